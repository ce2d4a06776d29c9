package dev.nadir.view.run;

import dev.nadir.model.Bounds;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Curve;
import dev.nadir.view.contour.Probe;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Scale;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.XYChart;

/** The pictures of a fit: the data with the model, and the residuals. */
final class FitCharts {
    private static final int MOST_ROWS = 2000;

    private final FitData fit;
    private final int[] rows;
    private final double[] fitted;
    private final double[] observed;

    FitCharts(FitData fit) {
        this.fit = fit;
        int count = fit.observed().length;
        rows = new int[Math.min(count, MOST_ROWS)];
        // A random row of each stretch, as a fixed stride could fall in step with a periodic signal.
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = (int) random.nextLong((long) i * count / rows.length, (i + 1L) * count / rows.length);
        }
        fitted = shown(fit.fitted().get());
        observed = shown(fit.observed());
    }

    private double[] shown(double[] column) {
        return Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    }

    /** With one predictor, the curve through the data; otherwise the data against the model's values. */
    XYChart data() {
        DoubleUnaryOperator model = fit.curve();
        double[] x = across();
        Figure figure = new Figure("Data and fitted model", acrossName(), fit.response(), 270);
        figure.points("data", x, observed, Palette.BLUE, mark());
        var range = Arrays.stream(x).filter(Double::isFinite).summaryStatistics();
        Curve.sample(
                        model == null ? DoubleUnaryOperator.identity() : model,
                        new Scale(range.getMin(), range.getMax(), false),
                        new Probe(Bounds.none(1), Backdrop.REQUEST_SECONDS))
                .ifPresent(curve -> {
                    figure.up(curve.range(observed));
                    figure.line(model == null ? "perfect fit" : "fit", curve.x(), curve.y(), Palette.VERMILION)
                            .setLineStyle(Palette.solid(1.9));
                });
        return finished(figure);
    }

    XYChart residuals() {
        double[] residuals = new double[rows.length];
        Arrays.setAll(residuals, i -> observed[i] - fitted[i]);
        Figure figure = new Figure("Residuals", acrossName(), "data − fit", 140);
        figure.points("residuals", across(), residuals, Palette.BLUE, mark()).setShowInLegend(false);
        double largest = Arrays.stream(residuals)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        figure.up(Scale.around(-1.05 * largest, 1.05 * largest, false));
        figure.layer((g, frame) -> {
            g.setColor(Palette.VERMILION);
            g.setStroke(Palette.outline(1.2));
            g.draw(frame.line(new double[] {frame.across().min(), frame.across().max()}, new double[2]));
        });
        return finished(figure);
    }

    private double[] across() {
        return fit.curve() == null ? fitted : shown(fit.columns()[0]);
    }

    private String acrossName() {
        return fit.curve() == null
                ? "fitted " + fit.response()
                : fit.predictors().get(0);
    }

    private Mark mark() {
        return Mark.filled(Mark.Form.DOT, rows.length > 400 ? 2.4 : rows.length > 80 ? 4 : 6);
    }

    private XYChart finished(Figure figure) {
        if (rows.length < fit.observed().length) {
            figure.caption(rows.length + " of " + fit.observed().length + " rows are drawn");
        }
        return figure.done();
    }
}
