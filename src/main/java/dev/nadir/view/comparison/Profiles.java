package dev.nadir.view.comparison;

import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Scale;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** For each method, the share of problems that it solves within a budget, as the budget grows. */
final class Profiles {
    private Profiles() {}

    /** Dolan and Moré (2002): the budget is a multiple of what the best method needed. */
    static XYChart performance(Scores scores) {
        return draw(scores, "Performance profile", "evaluations, as a multiple of the fewest", scores::ratio);
    }

    /** Moré and Wild (2009): the budget counts simplex gradients, of n + 1 evaluations each. */
    static XYChart data(Scores scores) {
        return draw(
                scores,
                "Data profile",
                "evaluations ÷ (n + 1)",
                (problem, method) -> scores.cost(problem, method)
                        / (scores.cases().get(problem).dimension() + 1));
    }

    private static XYChart draw(Scores scores, String title, String xTitle, ToDoubleBiFunction<Integer, Integer> need) {
        List<String> methods = scores.methods();
        int problems = scores.cases().size();
        double[][] needs = new double[methods.size()][];
        Arrays.setAll(
                needs,
                method -> IntStream.range(0, problems)
                        .mapToDouble(problem -> need.applyAsDouble(problem, method))
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray());
        var range = Arrays.stream(needs).flatMapToDouble(Arrays::stream).summaryStatistics();
        double from = Math.min(1, range.getMin());
        double to = 1.5 * Math.max(2, range.getMax());
        Figure figure = new Figure(title, xTitle, "share of problems solved", 260);
        figure.across(new Scale(from / 1.05, to, true));
        figure.up(new Scale(-0.03, 1.03, false));
        for (int method = 0; method < needs.length; method++) {
            double[] own = needs[method];
            double[] x = DoubleStream.concat(DoubleStream.of(from, to), Arrays.stream(own))
                    .sorted()
                    .distinct()
                    .toArray();
            double[] y = Arrays.stream(x)
                    .map(budget ->
                            (double) Arrays.stream(own).filter(v -> v <= budget).count() / problems)
                    .toArray();
            figure.track(methods.get(method), x, y, method)
                    .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step)
                    .setMarker(Mark.filled(Mark.Form.series(method), 5.5).spaced(30));
        }
        return figure.done();
    }
}
