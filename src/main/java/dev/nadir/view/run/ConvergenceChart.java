package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Result;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Probe;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.LogPlot;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.Thinning;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.XYChart;

/** How fast runs approach their goal, on a logarithmic scale. */
@Internal
public final class ConvergenceChart {
    private ConvergenceChart() {}

    /** One run: its value, its gradient and its violation. */
    static XYChart of(RunView run) {
        Result result = run.result();
        List<Iterate> rows = Thinning.of(result.trace(), Thinning.CURVE);
        double[] k = column(rows, Iterate::index);
        OptimalityGap gap = OptimalityGap.of(List.of(run));
        LogPlot plot = new LogPlot();
        plot.add(gap.name(), k, ownGap(gap, rows), 0);
        if (TraceSheet.showsGradient(run)) {
            // Norms that the method had no use for are computed now.
            Probe clock = new Probe(result.model().bounds(), Backdrop.REPORT_SECONDS);
            double[] norms = column(rows, row -> clock.spent() ? Double.NaN : row.gradientNorm());
            plot.add(TraceSheet.gradientName(result.model()), k, norms, 1);
        }
        if (rows.stream().anyMatch(row -> row.violation() > 0)) {
            plot.add("violation", k, column(rows, Iterate::violation), 2);
        }
        return plot.draw("Convergence of " + Phrases.method(result.method()), "iteration", plot.names());
    }

    /** One run, with a line at one of its iterates. */
    static XYChart marking(RunView run, Iterate marked) {
        Figure figure = (Figure) of(run);
        figure.layer((g, frame) -> {
            double x = frame.x(marked.index());
            g.setColor(Palette.MUTED);
            g.setStroke(Palette.dashed(1.4));
            g.draw(new Line2D.Double(x, frame.area().getY(), x, frame.area().getMaxY()));
        });
        return figure;
    }

    /** Runs on one problem, against the best value that any of them reached. */
    public static XYChart together(List<RunEntry> entries, boolean byEvaluations) {
        List<RunView> runs = RunEntry.runs(entries);
        OptimalityGap gap = runs.isEmpty() ? new OptimalityGap(0, "f") : OptimalityGap.of(runs);
        LogPlot plot = new LogPlot();
        for (int i = 0; i < entries.size(); i++) {
            RunView run = entries.get(i).run();
            if (run != null) {
                List<Iterate> rows = Thinning.of(run.result().trace(), Thinning.CURVE);
                double[] x = column(rows, byEvaluations ? row -> (double) row.evaluations() : Iterate::index);
                if (run.result().method().isGlobal()) {
                    plot.ofSearches();
                }
                plot.add(entries.get(i).label(), x, column(rows, gap::at), i);
            }
        }
        return plot.draw("Convergence", byEvaluations ? "evaluations" : "iteration", gap.name());
    }

    /** Runs that may be on different problems, each against its own best value. */
    public static XYChart apart(String title, List<RunEntry> entries) {
        List<RunView> runs = RunEntry.runs(entries);
        List<OptimalityGap> gaps =
                runs.stream().map(run -> OptimalityGap.of(List.of(run))).toList();
        LogPlot plot = new LogPlot();
        for (int i = 0; i < runs.size(); i++) {
            List<Iterate> rows = Thinning.of(runs.get(i).result().trace(), Thinning.CURVE);
            plot.add(entries.get(i).label(), column(rows, Iterate::index), ownGap(gaps.get(i), rows), i);
        }
        boolean alike = gaps.stream().map(OptimalityGap::name).distinct().count() == 1;
        return plot.draw(title, "iteration", alike ? gaps.get(0).name() : "distance of f from its limit");
    }

    /** The last gap is zero by definition when the run is its own yardstick, so it is left out of all but short runs. */
    private static double[] ownGap(OptimalityGap gap, List<Iterate> rows) {
        double[] gaps = column(rows, gap::at);
        int last = gaps.length - 1;
        if (gap.reference() != 0 && last > 2 && gaps[last] == 0 && gaps[last - 1] > 0) {
            gaps[last] = Double.NaN;
        }
        return gaps;
    }

    static double[] column(List<Iterate> rows, ToDoubleFunction<Iterate> figure) {
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = figure.applyAsDouble(rows.get(i));
        }
        return values;
    }
}
