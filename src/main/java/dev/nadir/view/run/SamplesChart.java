package dev.nadir.view.run;

import dev.nadir.model.Bounds;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Result;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Window;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Thinning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.knowm.xchart.XYChart;

/** The samples of a global search, by phase, and its minima, over the curve or the contours. */
final class SamplesChart {
    private static final int MOST_SAMPLES = 1500;

    /** Across the window, and up it. */
    private static final int CELLS = 120;

    private SamplesChart() {}

    static XYChart of(RunView run, Backdrop backdrop) {
        Result result = run.result();
        Map<String, List<double[]>> phases = new LinkedHashMap<>();
        for (Detail.Samples samples : run.details(Detail.Samples.class)) {
            List<double[]> points = phases.computeIfAbsent(samples.phase(), phase -> new ArrayList<>());
            for (int i = 0; i < samples.points().length; i++) {
                points.add(backdrop.place(samples.points()[i], samples.values()[i]));
            }
        }
        if (phases.isEmpty()) {
            phases.put(
                    "iterates",
                    result.trace().stream()
                            .filter(Iterate::hasX)
                            .map(row -> backdrop.place(row.x(), row.value()))
                            .toList());
        }
        List<double[]> all = phases.values().stream().flatMap(List::stream).toList();
        List<double[]> teeth = backdrop.plane() ? List.of() : sawTooth(run, all);
        Window window = PathChart.window(List.of(run), backdrop);
        Figure figure = backdrop.draw("Samples of " + Phrases.method(result.method()), window, teeth);
        if (!teeth.isEmpty()) {
            figure.line(
                            TraceSheet.boundName(run.statement()),
                            Figure.coordinates(teeth, 0),
                            Figure.coordinates(teeth, 1),
                            Palette.GREEN)
                    .setLineStyle(Palette.solid(1.1));
        }
        int style = 0;
        for (Map.Entry<String, List<double[]>> phase : phases.entrySet()) {
            List<double[]> points = Thinning.of(
                    apart(phase.getValue(), window, backdrop.plane()), Math.max(100, MOST_SAMPLES / phases.size()));
            double size = points.size() > 300 ? 3 : points.size() > 60 ? 3.8 : 6;
            figure.points(phase.getKey(), points, Palette.series(style), Mark.filled(Mark.Form.series(style++), size));
        }
        List<double[]> minima = run.details(Detail.Minimum.class).stream()
                .map(minimum -> backdrop.place(minimum.x(), minimum.value()))
                .toList();
        String kind = run.statement().maximize() ? "local maxima" : "local minima";
        figure.points(kind, Thinning.of(minima, MOST_SAMPLES), Palette.TEXT, Mark.hollow(Mark.Form.DIAMOND, 6));
        figure.points(
                "best found",
                List.of(backdrop.place(result.x(), result.value())),
                Palette.TEXT,
                Mark.filled(Mark.Form.STAR, 10));
        return figure.done();
    }

    /** The first sample in each small cell of the window, as the others would hide behind it. */
    private static List<double[]> apart(List<double[]> points, Window window, boolean plane) {
        Set<Long> taken = new HashSet<>();
        List<double[]> kept = new ArrayList<>();
        for (double[] point : points) {
            long column = (long) (CELLS * window.across().fraction(point[0]));
            long row = plane ? (long) (CELLS * window.up().fraction(point[1])) : 0;
            if (taken.add(column * 2 * CELLS + row)) {
                kept.add(point);
            }
        }
        return kept;
    }

    /** The corners of max over i of fᵢ − L·|x − xᵢ|, for samples as they are placed in the picture. */
    private static List<double[]> sawTooth(RunView run, List<double[]> samples) {
        List<Detail.LowerBound> bounds = run.details(Detail.LowerBound.class);
        if (bounds.isEmpty()) {
            return List.of();
        }
        double slope = run.statement().signed(bounds.get(bounds.size() - 1).lipschitz());
        List<double[]> sorted = samples.stream()
                .filter(point -> Double.isFinite(point[1]))
                .sorted(Comparator.comparingDouble(point -> point[0]))
                .toList();
        Bounds box = run.result().model().withSimpleBounds().bounds();
        List<double[]> corners = new ArrayList<>();
        for (int i = 0; i < sorted.size(); i++) {
            double[] right = sorted.get(i);
            if (i == 0) {
                corners.add(down(right, box.lower(0), slope));
            } else {
                double[] left = sorted.get(i - 1);
                double meet = (left[0] + right[0]) / 2 + (left[1] - right[1]) / (2 * slope);
                corners.add(down(left, Math.max(left[0], Math.min(right[0], meet)), slope));
            }
            corners.add(right);
            if (i == sorted.size() - 1) {
                corners.add(down(right, box.upper(0), slope));
            }
        }
        return corners;
    }

    private static double[] down(double[] sample, double x, double slope) {
        return new double[] {x, sample[1] - slope * Math.abs(x - sample[0])};
    }
}
