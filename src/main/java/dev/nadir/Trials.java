package dev.nadir;

import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.view.CellReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes many independent runs, with a progress line, until they are done or the user interrupts. Runs share nothing, so
 * their results do not depend on the number of threads.
 */
final class Trials<T> {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final long MILLIS_BETWEEN_LINES = 250;

    private final String activity;
    private final IntFunction<T> task;
    private final AtomicReferenceArray<T> results;
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private long nextLine = System.nanoTime() + QUIET_NANOS;

    private Trials(String activity, int count, IntFunction<T> task) {
        this.activity = activity;
        this.task = task;
        results = new AtomicReferenceArray<>(count);
    }

    /**
     * The result of each task, in order; none for those that an interrupt kept from starting.
     *
     * @param anyThread which tasks may run on other threads than the caller's
     */
    static <T> List<Optional<T>> run(String activity, int count, IntPredicate anyThread, IntFunction<T> task) {
        Trials<T> trials = new Trials<>(activity, count, task);
        try {
            trials.share(IntStream.range(0, count).filter(anyThread).toArray());
            for (int i = 0; i < count && !Thread.currentThread().isInterrupted(); i++) {
                if (trials.results.get(i) == null) {
                    trials.perform(i);
                    trials.showProgress();
                }
            }
        } finally {
            CellReport.progress("");
        }
        return IntStream.range(0, count)
                .mapToObj(i -> Optional.ofNullable(trials.results.get(i)))
                .toList();
    }

    /** Whether runs on a problem may go side by side. The user's own code runs on one thread unless they allow more. */
    static boolean anyThread(Problem problem, Model model, @Nullable Method method) {
        RunOptions options = problem.options();
        return options.parallel()
                || (model.pure() && options.observers().isEmpty() && (method == null || !method.callsUser()));
    }

    private void perform(int index) {
        results.set(index, task.apply(index));
        finished.incrementAndGet();
    }

    private void share(int[] tasks) {
        int threads = Math.min(tasks.length, Runtime.getRuntime().availableProcessors());
        AtomicInteger next = new AtomicInteger();
        List<Thread> workers = new ArrayList<>();
        for (int i = 0; threads > 1 && i < threads && !Thread.currentThread().isInterrupted(); i++) {
            Thread worker = new Thread(() -> work(tasks, next), "nadir-trials");
            worker.setDaemon(true);
            worker.setUncaughtExceptionHandler((thread, thrown) -> failure.compareAndSet(null, thrown));
            worker.start();
            workers.add(worker);
        }
        await(workers);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private void work(int[] tasks, AtomicInteger next) {
        int i;
        while (!Thread.currentThread().isInterrupted()
                && failure.get() == null
                && (i = next.getAndIncrement()) < tasks.length) {
            perform(tasks[i]);
        }
    }

    /** Passes an interrupt on to the workers, and still waits for them, as their runs keep the trace so far. */
    private void await(List<Thread> workers) {
        boolean interrupted = false;
        try {
            for (Thread worker : workers) {
                while (worker.isAlive()) {
                    try {
                        worker.join(MILLIS_BETWEEN_LINES);
                        showProgress();
                    } catch (InterruptedException e) {
                        interrupted = true;
                        workers.forEach(Thread::interrupt);
                    }
                }
            }
        } finally {
            workers.forEach(Thread::interrupt);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void showProgress() {
        long now = System.nanoTime();
        if (now - nextLine >= 0) {
            nextLine = now + MILLIS_BETWEEN_LINES * 1_000_000;
            CellReport.progress(activity + ": " + finished.get() + " of " + results.length() + " runs done");
        }
    }
}
