package dev.nadir.view;

import dev.nadir.model.Bounds;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Optimality;
import dev.nadir.solver.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** The pictures of a global search. */
final class SearchCharts {
    private static final int MOST_SAMPLES = 1500;

    private SearchCharts() {}

    /** The best value so far, and any bound on it, against evaluations. */
    static XYChart progress(RunView run) {
        Result result = run.result();
        Statement statement = run.statement();
        List<double[]> best = bestSoFar(run);
        Figure figure =
                new Figure("Best value found by " + Phrases.method(result.method()), "evaluations", "f", Figure.LOW);
        figure.countAcross();
        figure.getStyler().setXAxisLogarithmic(result.evaluations() > 300);
        figure.track("best value", Figure.coordinates(best, 0), Figure.coordinates(best, 1), 0)
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step)
                .setMarker(Mark.filled(Mark.Form.DOT, 5).spaced(6));
        List<Iterate> bounded = Thinning.of(
                result.trace().stream()
                        .filter(row -> Double.isFinite(row.figure(TraceSheet.LOWER_BOUND)))
                        .toList(),
                Thinning.CURVE);
        if (!bounded.isEmpty()) {
            figure.line(
                    TraceSheet.boundName(statement),
                    ConvergenceChart.column(bounded, row -> (double) row.evaluations()),
                    ConvergenceChart.column(bounded, row -> statement.signed(row.figure(TraceSheet.LOWER_BOUND))),
                    Ink.BLUE);
        } else if (!best.isEmpty() && !statement.maximize()) {
            figure.getStyler().setYAxisLogarithmic(result.value() > 0 && best.get(0)[1] > 100 * result.value());
        }
        return figure.done();
    }

    /** Evaluations and value, wherever a feasible iterate improves on all before it, and at the end. */
    private static List<double[]> bestSoFar(RunView run) {
        Result result = run.result();
        List<double[]> steps = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (Iterate row : result.trace()) {
            if (row.value() < least && row.violation() <= Math.max(result.violation(), Optimality.FEASIBLE)) {
                least = row.value();
                steps.add(new double[] {
                    (double) row.evaluations(), run.statement().signed(least)
                });
            }
        }
        steps.add(new double[] {(double) result.evaluations(), run.statement().signed(result.value())});
        return Thinning.of(steps, Thinning.CURVE);
    }

    /** The samples, by phase, and the minima, over the curve or the contours. */
    static XYChart samples(RunView run, Scene scene) {
        Result result = run.result();
        Map<String, List<double[]>> phases = new LinkedHashMap<>();
        for (Detail.Samples samples : run.details(Detail.Samples.class)) {
            List<double[]> points = phases.computeIfAbsent(samples.phase(), phase -> new ArrayList<>());
            for (int i = 0; i < samples.points().length; i++) {
                points.add(scene.place(samples.points()[i], samples.values()[i]));
            }
        }
        if (phases.isEmpty()) {
            phases.put(
                    "iterates",
                    result.trace().stream()
                            .filter(Iterate::hasX)
                            .map(row -> scene.place(row.x(), row.value()))
                            .toList());
        }
        List<double[]> all = phases.values().stream().flatMap(List::stream).toList();
        List<double[]> teeth = scene.plane() ? List.of() : sawTooth(run, all);
        Figure figure = scene.draw(
                "Samples of " + Phrases.method(result.method()), PathChart.window(List.of(run), scene), teeth);
        if (!teeth.isEmpty()) {
            figure.line(
                            TraceSheet.boundName(run.statement()),
                            Figure.coordinates(teeth, 0),
                            Figure.coordinates(teeth, 1),
                            Ink.GREEN)
                    .setLineStyle(Ink.solid(1.1));
        }
        int style = 0;
        for (Map.Entry<String, List<double[]>> phase : phases.entrySet()) {
            List<double[]> points = Thinning.of(phase.getValue(), Math.max(100, MOST_SAMPLES / phases.size()));
            double size = points.size() > 400 ? 2.6 : points.size() > 60 ? 3.6 : 5;
            figure.points(phase.getKey(), points, Ink.series(style), Mark.filled(Mark.Form.series(style++), size));
        }
        List<double[]> minima = run.details(Detail.Minimum.class).stream()
                .map(minimum -> scene.place(minimum.x(), minimum.value()))
                .toList();
        String kind = run.statement().maximize() ? "local maxima" : "local minima";
        figure.points(kind, Thinning.of(minima, MOST_SAMPLES), Ink.TEXT, Mark.hollow(Mark.Form.DIAMOND, 6));
        figure.points(
                "best found",
                List.of(scene.place(result.x(), result.value())),
                Ink.TEXT,
                Mark.filled(Mark.Form.STAR, 10));
        return figure.done();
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
