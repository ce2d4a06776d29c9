package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.page.Sheet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a comparison: a run, or the reason why there is none.
 *
 * @param record present whenever there was a run, even one of which nothing else is left
 * @param status how it ended, in a word or two
 * @param reason why there is no run, or why it did not converge; otherwise empty
 */
@Internal
public record RunEntry(
        String label, @Nullable RunView run, @Nullable RunRecord record, String status, String reason) {
    public static RunEntry of(String label, RunView run) {
        return of(label, run, RunRecord.of(run));
    }

    public static RunEntry of(String label, @Nullable RunView run, RunRecord record) {
        return new RunEntry(
                label, run, record, Phrases.status(record.status()), record.converged() ? "" : record.message());
    }

    public static RunEntry without(String label, String status, String reason) {
        return new RunEntry(label, null, null, status, reason);
    }

    /** A few words when the run converged to something other than it sought. */
    public String warning() {
        return run == null ? "" : Findings.warning(run);
    }

    /** Adds the columns that every table of runs has. */
    public static void addOutcomes(Sheet sheet, List<RunEntry> entries) {
        sheet.words("status", row -> entries.get(row).status)
                .reals("value", 8, column(entries, run -> run.maximize() ? 0 - run.value() : run.value()))
                .counts("iterations", column(entries, RunRecord::iterations))
                .counts("evaluations", column(entries, run -> (double) run.evaluations()));
        if (records(entries).anyMatch(RunRecord::constrained)) {
            sheet.reals("violation", 3, column(entries, RunRecord::violation));
        }
    }

    /** A figure of each run; NaN where there is no run. */
    public static IntToDoubleFunction column(List<RunEntry> entries, ToDoubleFunction<RunRecord> figure) {
        return row -> {
            RunRecord run = entries.get(row).record;
            return run == null ? Double.NaN : figure.applyAsDouble(run);
        };
    }

    public static List<RunView> runs(List<RunEntry> entries) {
        return entries.stream()
                .filter(entry -> entry.run != null)
                .map(RunEntry::run)
                .toList();
    }

    public static Stream<RunRecord> records(List<RunEntry> entries) {
        return entries.stream().map(RunEntry::record).filter(Objects::nonNull);
    }
}
