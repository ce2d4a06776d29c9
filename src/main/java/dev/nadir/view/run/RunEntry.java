package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Result;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Sheet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One row of a comparison: a run, or the reason why there is none.
 *
 * @param status how it ended, in a word or two
 * @param reason why there is no run, or why it did not converge; otherwise empty
 */
@Internal
public record RunEntry(String label, @Nullable RunView run, String status, String reason) {
    public static RunEntry of(String label, RunView run) {
        return new RunEntry(
                label,
                run,
                Phrases.status(run.result().status()),
                run.result().converged() ? "" : run.result().message());
    }

    public static RunEntry without(String label, String status, String reason) {
        return new RunEntry(label, null, status, reason);
    }

    /** A few words when the run converged to something other than it sought. */
    public String warning() {
        return run == null ? "" : Findings.warning(run);
    }

    /** Adds the columns that every table of runs has. */
    public static void addOutcomes(Sheet sheet, List<RunEntry> entries) {
        sheet.words("status", row -> entries.get(row).status)
                .reals(
                        "value",
                        8,
                        column(
                                entries,
                                run -> run.statement().signed(run.result().value())))
                .counts("iterations", column(entries, run -> run.result().iterations()))
                .counts("evaluations", column(entries, run ->
                        (double) run.result().evaluations()));
        if (runs(entries).stream()
                .map(RunView::result)
                .map(Result::model)
                .anyMatch(m -> !m.constraints().isEmpty())) {
            sheet.reals("violation", 3, column(entries, run -> run.result().violation()));
        }
    }

    /** A figure of each run; NaN where there is no run. */
    public static IntToDoubleFunction column(List<RunEntry> entries, ToDoubleFunction<RunView> figure) {
        return row -> {
            RunView run = entries.get(row).run;
            return run == null ? Double.NaN : figure.applyAsDouble(run);
        };
    }

    public static List<RunView> runs(List<RunEntry> entries) {
        return entries.stream()
                .filter(entry -> entry.run != null)
                .map(RunEntry::run)
                .toList();
    }
}
