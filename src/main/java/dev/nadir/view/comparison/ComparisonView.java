package dev.nadir.view.comparison;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.page.Tables;
import dev.nadir.view.plot.ChartOutput;
import dev.nadir.view.plot.Film;
import dev.nadir.view.run.Findings;
import dev.nadir.view.run.RunEntry;
import dev.nadir.view.run.RunRecord;
import dev.nadir.view.run.RunView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** The tables, charts and report of several runs: of methods on a problem, of a sweep, or of a benchmark. */
@Internal
public abstract sealed class ComparisonView implements Viewable permits MethodsView, BenchmarkView {
    /**
     * What the user has asked to see.
     *
     * @param times whether tables show seconds, which differ from run to run
     * @param byEvaluations whether convergence curves are drawn against evaluations and not iterations
     */
    public record Options(boolean times, boolean byEvaluations) {}

    final Options options;

    ComparisonView(Options options) {
        this.options = options;
    }

    /** A row for each run. */
    public Table table() {
        return Tables.of(sheet());
    }

    public abstract XYChart chart();

    /** The paths over shared contours. */
    public abstract XYChart path();

    /** The runs on one problem, as a race. */
    public Supplier<Film> race() {
        throw new IllegalStateException("A race is run on one problem. Use problem.compare(…).animate().");
    }

    /** The report without its charts. */
    public String text() {
        return page().text();
    }

    abstract Sheet sheet();

    abstract Page page();

    /** The charts of the report. */
    abstract List<Supplier<?>> charts();

    /** What each method spent to pass the common success test. */
    abstract Scores scores();

    public XYChart performanceProfile() {
        return Profiles.performance(scores());
    }

    public XYChart dataProfile() {
        return Profiles.data(scores());
    }

    @Override
    public List<Display> displays() {
        List<Display> outputs = new ArrayList<>(heading());
        outputs.add(page().display());
        outputs.addAll(ChartOutput.showAll(charts()));
        return outputs;
    }

    /** What stands above the table. */
    abstract List<Display> heading();

    /** Adds how each run ended, and if asked the {@code reasons} why it did not converge. */
    final Sheet withOutcomes(Sheet sheet, List<RunEntry> entries, boolean reasons) {
        RunEntry.addOutcomes(sheet, entries);
        sheet.words("order", row -> {
            RunView run = entries.get(row).run();
            return run == null ? "" : Findings.orderLabel(run);
        });
        if (options.times()) {
            sheet.reals("seconds", 3, RunEntry.column(entries, RunRecord::seconds));
        }
        return sheet.wordsIfAny(
                "note",
                row -> entries.get(row).warning() + (reasons ? entries.get(row).reason() : ""));
    }
}
