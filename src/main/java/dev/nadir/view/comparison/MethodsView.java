package dev.nadir.view.comparison;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Status;
import dev.nadir.view.Display;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.page.Statement;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Film;
import dev.nadir.view.plot.Mark;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.run.ConvergenceChart;
import dev.nadir.view.run.PathChart;
import dev.nadir.view.run.Race;
import dev.nadir.view.run.RunEntry;
import dev.nadir.view.run.RunRecord;
import dev.nadir.view.run.RunView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/** Several methods on one problem, or one method with several values of an option. */
@Internal
public final class MethodsView extends ComparisonView {
    /**
     * What a sweep varies, with its value in each row.
     *
     * @param given whether that is a value of the problem, and not an option of the method
     */
    public record Sweep(String option, double[] values, boolean given) {}

    /** A sweep's report draws each run too, if there are no more than this. */
    private static final int MOST_CURVES = 7;

    private final Scores.Case problem;
    private final Statement statement;
    private final List<RunEntry> entries;
    private final List<RunView> runs;
    private final @Nullable Sweep sweep;

    public MethodsView(Statement statement, Scores.Case problem, @Nullable Sweep sweep, Options options) {
        super(options);
        this.statement = statement;
        this.problem = problem;
        this.entries = problem.entries();
        this.runs = RunEntry.runs(entries);
        this.sweep = sweep;
    }

    @Override
    Sheet sheet() {
        return sheet(true);
    }

    private Sheet sheet(boolean reasons) {
        Sheet sheet = new Sheet("", entries.size());
        if (sweep == null) {
            sheet.words("method", row -> entries.get(row).label());
        } else {
            double[] values = sweep.values();
            sheet.reals(sweep.option(), 6, row -> values[row]);
        }
        return withOutcomes(sheet, entries, reasons);
    }

    @Override
    List<Display> heading() {
        return List.of(statement.display());
    }

    @Override
    Page page() {
        // Whole sentences would make the table too wide, so they go below it.
        Page page = new Page().table(sheet(false));
        for (RunEntry entry : entries) {
            page.fact(entry.label() + ", " + entry.status(), entry.reason());
        }
        return page;
    }

    @Override
    List<Supplier<?>> charts() {
        List<Supplier<?>> charts = new ArrayList<>();
        if (runs.isEmpty()) {
            return charts;
        }
        charts.add(this::chart);
        if (sweep != null && !sweep.given() && runs.size() <= MOST_CURVES) {
            charts.add(this::curves);
        }
        RunView stopped = runs.stream().filter(RunView::interrupted).findFirst().orElse(runs.get(0));
        if (sweep == null && Backdrop.drawable(runs.get(0).result().model()) && !global()) {
            charts.add(() -> PathChart.together(entries, stopped.reportScene()));
        }
        return charts;
    }

    private boolean global() {
        return runs.stream().anyMatch(run -> run.result().method().isGlobal());
    }

    @Override
    public XYChart chart() {
        return sweep == null ? curves() : costs(sweep);
    }

    /** An iteration of one global method says nothing about one of another. */
    private XYChart curves() {
        return ConvergenceChart.together(entries, options.byEvaluations() || global());
    }

    @Override
    public XYChart path() {
        return PathChart.together(entries, first().scene());
    }

    @Override
    public Supplier<Film> race() {
        first();
        if (sweep != null && sweep.given()) {
            throw new IllegalStateException(
                    "Each value of " + sweep.option()
                            + " makes another problem, and a race is run on one. Move through them with interact(slider(…), …).");
        }
        return () -> Race.of(entries, options.byEvaluations() || global());
    }

    private RunView first() {
        if (runs.isEmpty()) {
            throw new IllegalStateException("No method ran, so there is no path. The table says why.");
        }
        return runs.get(0);
    }

    private XYChart costs(Sweep swept) {
        int[] rows = IntStream.range(0, entries.size())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> swept.values()[row]))
                .mapToInt(row -> row)
                .toArray();
        double[] x = Arrays.stream(rows).mapToDouble(row -> swept.values()[row]).toArray();
        if (swept.given()) {
            return optima(swept.option(), rows, x);
        }
        double[] evaluations = figures(rows, result -> (double) result.evaluations());
        double[] iterations = figures(rows, RunRecord::iterations);
        Figure figure = new Figure("Cost against " + swept.option(), swept.option(), "count", Figure.LOW);
        figure.getStyler().setXAxisLogarithmic(wide(x, 100));
        figure.getStyler().setYAxisLogarithmic(wide(evaluations, 30));
        if (Arrays.stream(x).allMatch(value -> value == Math.rint(value))) {
            figure.countAcross();
        }
        figure.track("evaluations", x, evaluations, 0);
        figure.track("iterations", x, iterations, 1);
        double[] unfinished = figures(rows, result -> result.converged() ? Double.NaN : (double) result.evaluations());
        if (Arrays.stream(unfinished).anyMatch(Double::isFinite)) {
            figure.points("did not converge", x, unfinished, Palette.TEXT, Mark.filled(Mark.Form.CROSS, 9));
        }
        return figure.done();
    }

    /** The optimum against the given value: an efficient frontier, or a Pareto front. */
    private XYChart optima(String name, int[] rows, double[] x) {
        Figure figure =
                new Figure((statement.maximize() ? "Maximum" : "Minimum") + " against " + name, name, "f", Figure.LOW);
        figure.getStyler().setXAxisLogarithmic(wide(x, 100));
        figure.track(
                        "optimum",
                        x,
                        figures(rows, result -> result.converged() ? statement.signed(result.value()) : Double.NaN),
                        0)
                .setShowInLegend(false);
        // A run that found no feasible point, or no end, has no value to show.
        double[] unfinished = figures(
                rows,
                result -> result.status() == Status.STALLED || result.status() == Status.LIMIT_REACHED
                        ? statement.signed(result.value())
                        : Double.NaN);
        if (Arrays.stream(unfinished).anyMatch(Double::isFinite)) {
            figure.points("did not converge", x, unfinished, Palette.TEXT, Mark.filled(Mark.Form.CROSS, 9));
        }
        return figure.done();
    }

    private double[] figures(int[] rows, ToDoubleFunction<RunRecord> figure) {
        return Arrays.stream(rows).mapToDouble(RunEntry.column(entries, figure)).toArray();
    }

    /** Whether the values are positive and span at least this ratio. */
    private static boolean wide(double[] values, double ratio) {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return range.getMin() > 0 && range.getMax() >= ratio * range.getMin();
    }

    @Override
    Scores scores() {
        return new Scores(List.of(problem), Scores.TOLERANCE);
    }
}
