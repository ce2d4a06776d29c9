package dev.nadir;

import dev.nadir.model.Model;
import dev.nadir.parallel.Batch;
import dev.nadir.solver.Method;
import dev.nadir.view.CellReport;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Makes many independent runs, with a progress line, until they are done or the user interrupts. */
final class Trials {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final long NANOS_BETWEEN_LINES = 250_000_000;

    private long nextLine = System.nanoTime() + QUIET_NANOS;

    private Trials() {}

    /** The result of each task, as from {@link Batch#run}. */
    static <T> List<Optional<T>> run(String activity, int count, IntPredicate anyThread, IntFunction<T> task) {
        Trials runs = new Trials();
        try {
            return Batch.run(count, anyThread, task, done -> runs.show(activity, done, count));
        } finally {
            CellReport.progress("");
        }
    }

    /** Whether runs on a problem may go side by side. The user's own code runs on one thread unless they allow more. */
    static boolean anyThread(Problem problem, Model model, @Nullable Method method) {
        RunOptions options = problem.options();
        return options.parallel()
                || (model.pure() && options.observers().isEmpty() && (method == null || !method.callsUser()));
    }

    private void show(String activity, int done, int count) {
        long now = System.nanoTime();
        if (now - nextLine >= 0) {
            nextLine = now + NANOS_BETWEEN_LINES;
            CellReport.progress(activity + ": " + done + " of " + count + " runs done");
        }
    }
}
