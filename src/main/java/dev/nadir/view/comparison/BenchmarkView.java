package dev.nadir.view.comparison;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.run.RunEntry;
import dev.nadir.view.run.RunRecord;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/** Several methods on several problems. */
@Internal
public final class BenchmarkView extends ComparisonView {
    /** More reasons than this for missing runs are left to the full table. */
    private static final int MOST_REASONS = 5;

    private final Scores scores;
    private final List<Scores.Case> cases;
    private final List<String> methods;
    private final List<RunEntry> entries;

    public BenchmarkView(List<Scores.Case> cases, double tolerance, Options options) {
        super(options);
        this.cases = cases;
        scores = new Scores(cases, tolerance);
        methods = scores.methods();
        entries = cases.stream().flatMap(problem -> problem.entries().stream()).toList();
    }

    @Override
    Sheet sheet() {
        int width = methods.size();
        Sheet sheet = new Sheet("", entries.size())
                .words("problem", row -> cases.get(row / width).name())
                .counts("n", row -> variables(row / width))
                .words("method", row -> methods.get(row % width))
                .words("solved", row -> solved(row / width, row % width) ? "yes" : "no")
                .counts(
                        "evaluations to solve",
                        row -> solved(row / width, row % width) ? scores.cost(row / width, row % width) : Double.NaN);
        return withOutcomes(sheet, entries, true);
    }

    private boolean solved(int problem, int method) {
        return Double.isFinite(scores.cost(problem, method));
    }

    @Override
    List<Display> heading() {
        return List.of();
    }

    @Override
    Page page() {
        Sheet totals = new Sheet(
                        Phrases.count(methods.size(), "method") + " on " + Phrases.count(cases.size(), "problem"),
                        methods.size())
                .words("method", methods::get)
                .counts("solved", method -> count(problem -> solved(problem, method)))
                .counts("cheapest", method -> count(problem -> scores.ratio(problem, method) == 1))
                .counts(
                        "converged",
                        method -> count(problem ->
                                converged(cases.get(problem).entries().get(method))));
        if (options.times()) {
            totals.reals("seconds", 3, this::seconds);
        }
        Sheet costs = new Sheet("Evaluations to solve", cases.size())
                .words("problem", row -> cases.get(row).name())
                .counts("n", this::variables);
        IntStream.range(0, methods.size())
                .forEach(method -> costs.add(new Sheet.Words(methods.get(method), true, row -> cell(row, method))));
        Page page = new Page().table(totals).fact("Solved", scores.test()).table(costs);
        entries.stream()
                .filter(entry -> entry.record() == null)
                .map(RunEntry::reason)
                .distinct()
                .limit(MOST_REASONS)
                .forEach(page::line);
        return page;
    }

    private double count(IntPredicate problems) {
        return (double) IntStream.range(0, cases.size()).filter(problems).count();
    }

    private static boolean converged(RunEntry entry) {
        return entry.record() != null && entry.record().converged();
    }

    private double seconds(int method) {
        return RunEntry.records(cases.stream()
                        .map(problem -> problem.entries().get(method))
                        .toList())
                .mapToDouble(RunRecord::seconds)
                .sum();
    }

    private String cell(int problem, int method) {
        RunEntry entry = cases.get(problem).entries().get(method);
        if (solved(problem, method)) {
            return Long.toString((long) scores.cost(problem, method));
        }
        return converged(entry) ? "worse point" : entry.status();
    }

    @Override
    List<Supplier<?>> charts() {
        return List.of(this::performanceProfile, this::dataProfile);
    }

    @Override
    public XYChart chart() {
        return performanceProfile();
    }

    @Override
    public XYChart path() {
        throw new IllegalStateException(
                "Paths share the contours of one problem, and a benchmark has many. Use problem.compare(…).path().");
    }

    @Override
    Scores scores() {
        return scores;
    }

    /** NaN for a model of which there is no record. */
    private double variables(int problem) {
        int n = cases.get(problem).dimension();
        return n > 0 ? n : Double.NaN;
    }
}
