package dev.nadir.kernel.shell;

import dev.nadir.annotation.Internal;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicInteger;

/** The calls that are woven into compiled cells. Public only so that those classes can reach it. */
@Internal
public final class Guard {
    /** How many cell threads have been told to stop and are still alive. */
    static final AtomicInteger STOPPING = new AtomicInteger();

    /** Set while a cell is being stopped, so that the workers of its parallel streams stop with it. */
    static volatile boolean stopWorkers;

    private Guard() {}

    /** Runs on entry to each method and on each turn of a loop. */
    public static void check() {
        if (STOPPING.get() != 0) {
            Thread thread = Thread.currentThread();
            if (thread instanceof CellThread cell && cell.isStopped()) {
                thread.interrupt(); // a catch block may have cleared the flag, by which a solver knows an interrupt
                throw new Stopped();
            }
            if (stopWorkers && thread instanceof ForkJoinWorkerThread) {
                throw new Stopped();
            }
        }
    }

    /** Stands in for {@link System#exit}. */
    @SuppressWarnings("DoNotCallSuggester") // only woven code calls it
    public static void exit(int status) {
        throw new ExitBlocked(status);
    }

    /** Stands in for {@link Runtime#exit} and {@link Runtime#halt}. */
    public static void exit(Runtime runtime, int status) {
        exit(status);
    }

    /** An {@link Error}, so that {@code catch (Exception e)} lets it pass. */
    static final class Stopped extends Error {
        private static final long serialVersionUID = 1;

        Stopped() {
            super("The cell was stopped.");
        }
    }

    static final class ExitBlocked extends Error {
        private static final long serialVersionUID = 1;

        ExitBlocked(int status) {
            super("System.exit(" + status + ") ended the cell, not the kernel. Variables are kept.");
        }
    }
}
