package dev.nadir.view.cell;

import dev.nadir.annotation.Internal;
import dev.nadir.parallel.Batch;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Makes many independent runs, with a progress line, until they are done or the user interrupts. */
@Internal
public final class ParallelRuns {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final long NANOS_BETWEEN_LINES = 250_000_000;

    private long nextLine = System.nanoTime() + QUIET_NANOS;

    private ParallelRuns() {}

    /** The result of each task, as from {@link Batch#run}. */
    public static <T> List<Optional<T>> run(String activity, int count, IntPredicate anyThread, IntFunction<T> task) {
        ParallelRuns runs = new ParallelRuns();
        try {
            return Batch.run(count, anyThread, task, done -> runs.show(activity, done, count));
        } finally {
            CellReport.progress("");
        }
    }

    private void show(String activity, int done, int count) {
        long now = System.nanoTime();
        if (now - nextLine >= 0) {
            nextLine = now + NANOS_BETWEEN_LINES;
            CellReport.progress(activity + ": " + done + " of " + count + " runs done");
        }
    }
}
