package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import dev.nadir.view.page.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;

/** Curves of magnitudes on a logarithmic scale. An exact zero has no place there, and is marked on a floor below. */
@Internal
public final class LogPlot {
    private record Curve(String name, double[] x, double[] y, int style) {}

    private final List<Curve> curves = new ArrayList<>();

    private boolean searches;

    /** Draws steps over a logarithmic axis: a global search gains by leaps, and most in its first evaluations. */
    public void ofSearches() {
        searches = true;
    }

    /** Adds a curve in the {@code style}-th colour and marks, unless it has no finite value. */
    public void add(String name, double[] x, double[] y, int style) {
        if (IntStream.range(0, y.length).anyMatch(i -> Double.isFinite(y[i]))) {
            curves.add(new Curve(name, x, y, style));
        }
    }

    /** The curves' names, for an axis that they share. */
    public String names() {
        return Phrases.list(curves.stream().map(Curve::name).toList());
    }

    public XYChart draw(String title, String xTitle, String yTitle) {
        Figure figure = new Figure(title, xTitle, yTitle, Figure.LOW);
        figure.getStyler().setYAxisLogarithmic(true);
        figure.countAcross();
        boolean stretched = searches || lopsided();
        figure.getStyler().setXAxisLogarithmic(stretched);
        double floor = floor();
        List<double[]> zeros = new ArrayList<>();
        for (Curve curve : curves) {
            double[] x = curve.x().clone();
            double[] y = curve.y().clone();
            // A logarithmic axis has no place for iteration 0.
            y[0] = stretched && x[0] == 0 ? Double.NaN : y[0];
            for (int i = 0; i < y.length; i++) {
                // Of a stretch of zeros only the ends are marked.
                if (y[i] <= 0 && (i == 0 || i == y.length - 1 || curve.y()[i - 1] > 0 || y[i + 1] > 0)) {
                    zeros.add(new double[] {x[i], floor});
                }
                y[i] = y[i] <= 0 ? floor : y[i];
            }
            figure.track(curve.name(), x, y, curve.style())
                    .setXYSeriesRenderStyle(searches ? XYSeriesRenderStyle.Step : XYSeriesRenderStyle.Line);
        }
        if (curves.stream().allMatch(curve -> curve.x().length == 1)) {
            figure.across(Scale.around(
                    0,
                    1 + curves.stream().mapToDouble(curve -> curve.x()[0]).max().orElse(0),
                    false));
        }
        if (!zeros.isEmpty()) {
            figure.points("exactly 0", zeros, Palette.TEXT, Mark.hollow(Mark.Form.WEDGE, 7));
        }
        return figure.done();
    }

    /** Whether the longest curve would press the shortest against the axis, on a linear scale. */
    private boolean lopsided() {
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (Curve curve : curves) {
            double end = curve.x()[curve.x().length - 1];
            shortest = Math.min(shortest, end);
            longest = Math.max(longest, end);
        }
        return longest > 300 && longest > 50 * shortest;
    }

    private double floor() {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (Curve curve : curves) {
            for (double value : curve.y()) {
                if (value > 0 && Double.isFinite(value)) {
                    least = Math.min(least, value);
                    greatest = Math.max(greatest, value);
                }
            }
        }
        if (greatest == 0) {
            return 1e-16;
        }
        double decades = StrictMath.log10(greatest) - StrictMath.log10(least);
        return Math.max(Double.MIN_VALUE, least / StrictMath.pow(10, Math.max(2, decades / 8)));
    }
}
