package dev.nadir.view.run;

import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.KnownFigure;
import dev.nadir.solver.Result;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Statement;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Legend;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Thinning;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** The best value of a global search, and any bound on it, against evaluations. */
final class ProgressChart {
    private static final int MOST_PHASES = 4;

    private ProgressChart() {}

    static XYChart of(RunView run) {
        Result result = run.result();
        Statement statement = run.statement();
        List<double[]> best = bestSoFar(run);
        Figure figure =
                new Figure("Best value found by " + Phrases.method(result.method()), "evaluations", "f", Figure.LOW);
        figure.countAcross();
        shadePhases(figure, result.trace());
        figure.getStyler().setXAxisLogarithmic(result.evaluations() > 300);
        figure.track("best value", Figure.coordinates(best, 0), Figure.coordinates(best, 1), 0)
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step)
                .setMarker(Mark.filled(Mark.Form.DOT, 5).spaced(6));
        List<Iterate> bounded = Thinning.of(
                result.trace().stream()
                        .filter(row -> Double.isFinite(row.figure(KnownFigure.LOWER_BOUND.heading())))
                        .toList(),
                Thinning.CURVE);
        if (!bounded.isEmpty()) {
            figure.line(
                    TraceSheet.boundName(statement),
                    ConvergenceChart.column(bounded, row -> (double) row.evaluations()),
                    ConvergenceChart.column(
                            bounded, row -> statement.signed(row.figure(KnownFigure.LOWER_BOUND.heading()))),
                    Palette.BLUE);
        } else if (!best.isEmpty() && !statement.maximize()) {
            figure.getStyler().setYAxisLogarithmic(result.value() > 0 && best.get(0)[1] > 100 * result.value());
        }
        return figure.done();
    }

    /** Tints the evaluations that each phase spent, for a method that alternates between a few. */
    private static void shadePhases(Figure figure, List<Iterate> trace) {
        List<String> phases = trace.stream()
                .map(ProgressChart::phase)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        if (phases.size() < 2 || phases.size() > MOST_PHASES) {
            return;
        }
        IntFunction<Color> tint =
                index -> Palette.blend(Palette.series(index), Color.WHITE, index % 2 == 0 ? 0.7 : 0.88);
        phases.forEach(name -> figure.key(Legend.Entry.patch(name, tint.apply(phases.indexOf(name)))));
        figure.layer((g, frame) -> {
            for (int first = 1, last = 1; last < trace.size(); last++) {
                String phase = phase(trace.get(last));
                if (last + 1 == trace.size() || !phase(trace.get(last + 1)).equals(phase)) {
                    double from = frame.x((double) trace.get(first - 1).evaluations());
                    double to = frame.x((double) trace.get(last).evaluations());
                    g.setColor(phase.isEmpty() ? Color.WHITE : tint.apply(phases.indexOf(phase)));
                    g.fill(new Rectangle2D.Double(
                            from, frame.area().getY(), to - from, frame.area().getHeight()));
                    first = last + 1;
                }
            }
        });
    }

    private static String phase(Iterate row) {
        return row.figures().getOrDefault(KnownFigure.PHASE.heading(), "").toString();
    }

    /** Evaluations and value, wherever a feasible iterate improves on all before it, and at the end. */
    private static List<double[]> bestSoFar(RunView run) {
        Result result = run.result();
        List<double[]> steps = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (Iterate row : result.trace()) {
            if (row.value() < least && row.violation() <= Math.max(result.violation(), ConvergenceCriterion.FEASIBLE)) {
                least = row.value();
                steps.add(new double[] {
                    (double) row.evaluations(), run.statement().signed(least)
                });
            }
        }
        steps.add(new double[] {(double) result.evaluations(), run.statement().signed(result.value())});
        return Thinning.of(steps, Thinning.CURVE);
    }
}
