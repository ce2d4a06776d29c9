package dev.nadir.view.run;

import dev.nadir.linalg.Matrices;
import dev.nadir.model.Bounds;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Curve;
import dev.nadir.view.contour.Probe;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Legend;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Scale;
import java.awt.Color;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/** The pictures of a fit: the data with the model, and the residuals. */
final class FitCharts {
    private static final int MOST_ROWS = 2000;

    private final FitData.Observations fit;
    private final FitData.@Nullable Course course;
    private final String level;
    private final int[] rows;
    private final double[] fitted;
    private final double[] observed;

    FitCharts(FitData data) {
        if (data.observations() == null) {
            throw new IllegalStateException(FitData.NO_DATA);
        }
        fit = data.observations();
        course = fit.course();
        level = data.level();
        int count = fit.observed().length;
        rows = new int[Math.min(count, MOST_ROWS)];
        // A random row of each stretch, as a fixed stride could fall in step with a periodic signal.
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = (int) random.nextLong((long) i * count / rows.length, (i + 1L) * count / rows.length);
        }
        fitted = shown(fit.fitted());
        observed = shown(fit.observed());
    }

    private double[] shown(double[] column) {
        return Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    }

    /** With one predictor, the curve through the data; otherwise the data against the model's values. */
    XYChart data() {
        DoubleUnaryOperator model = course == null ? null : course.curve();
        double[] x = across();
        Figure figure = new Figure("Data and fitted model", acrossName(), fit.response(), 270);
        scatter(figure, "data", observed, true);
        var range = Arrays.stream(x).filter(Double::isFinite).summaryStatistics();
        Curve.sample(
                        model == null ? DoubleUnaryOperator.identity() : model,
                        new Scale(range.getMin(), range.getMax(), false),
                        new Probe(Bounds.none(1), Backdrop.REQUEST_SECONDS))
                .ifPresent(curve -> {
                    double[] halfWidths =
                            course == null ? new double[0] : course.band().apply(curve.x());
                    figure.up(widened(curve.range(observed), curve, halfWidths));
                    figure.line(model == null ? "perfect fit" : "fit", curve.x(), curve.y(), Palette.VERMILION)
                            .setLineStyle(Palette.solid(1.9));
                    band(figure, curve, halfWidths);
                });
        return finished(figure);
    }

    XYChart residuals() {
        double[] residuals = new double[rows.length];
        Arrays.setAll(residuals, i -> observed[i] - fitted[i]);
        Figure figure = new Figure("Residuals", acrossName(), "data − fit", 140);
        scatter(figure, "residuals", residuals, false);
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
        return course == null ? fitted : shown(course.values());
    }

    private String acrossName() {
        return course == null ? "fitted " + fit.response() : course.header();
    }

    /** The rows that a robust loss discounts are hollow. */
    private void scatter(Figure figure, String name, double[] y, boolean keyed) {
        double[] x = across();
        double size = rows.length > 400 ? 2.4 : rows.length > 80 ? 4 : 6;
        IntPredicate discounted = i -> Arrays.binarySearch(fit.discounted(), rows[i]) >= 0;
        int[] kept = IntStream.range(0, rows.length).filter(discounted.negate()).toArray();
        int[] others = IntStream.range(0, rows.length).filter(discounted).toArray();
        figure.points(
                        name,
                        Matrices.select(x, kept),
                        Matrices.select(y, kept),
                        Palette.BLUE,
                        Mark.filled(Mark.Form.DOT, size))
                .setShowInLegend(keyed);
        if (others.length > 0) {
            figure.points(
                            "discounted",
                            Matrices.select(x, others),
                            Matrices.select(y, others),
                            Palette.SLATE,
                            Mark.hollow(Mark.Form.DOT, size + 1))
                    .setShowInLegend(keyed);
        }
    }

    /** Makes room for the band, unless that would dwarf the data. */
    private static Scale widened(Scale range, Curve curve, double[] halfWidths) {
        double room = (range.max() - range.min()) / 4;
        double[] edges = IntStream.range(0, halfWidths.length)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(curve.y()[i] - halfWidths[i], curve.y()[i] + halfWidths[i]))
                .filter(edge -> edge > range.min() - room && edge < range.max() + room)
                .toArray();
        return new Scale(
                Math.min(range.min(), Arrays.stream(edges).min().orElse(range.min())),
                Math.max(range.max(), Arrays.stream(edges).max().orElse(range.max())),
                false);
    }

    /** Shades the confidence band, wherever it is finite. */
    private void band(Figure figure, Curve curve, double[] halfWidths) {
        int[] at = IntStream.range(0, halfWidths.length)
                .filter(i -> Double.isFinite(curve.y()[i] + halfWidths[i]))
                .toArray();
        if (at.length < 2) {
            return;
        }
        Color shade = Palette.translucent(Palette.VERMILION, 0.18);
        figure.key(Legend.Entry.patch(level + " confidence band", shade));
        figure.layer((g, frame) -> {
            double[] x = new double[2 * at.length];
            double[] y = new double[x.length];
            for (int k = 0; k < x.length; k++) {
                // Out along the upper edge, and back along the lower.
                int i = at[Math.min(k, x.length - 1 - k)];
                double edge = curve.y()[i] + (k < at.length ? halfWidths[i] : -halfWidths[i]);
                x[k] = curve.x()[i];
                y[k] = Math.max(frame.up().min(), Math.min(frame.up().max(), edge));
            }
            g.setColor(shade);
            g.fill(frame.line(x, y));
        });
    }

    private XYChart finished(Figure figure) {
        if (rows.length < fit.observed().length) {
            figure.caption(rows.length + " of " + fit.observed().length + " rows are drawn");
        }
        return figure.done();
    }
}
