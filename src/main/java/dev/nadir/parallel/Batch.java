package dev.nadir.parallel;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Numbered tasks that share nothing, so that their results do not depend on the number of threads. The caller works on
 * them too, and never waits for a helper to be free, so batches may nest.
 */
@Internal
public final class Batch<T> {
    private static final int HELPERS = Runtime.getRuntime().availableProcessors() - 1;
    private static final long LONGEST_WAIT_NANOS = 100_000_000;

    private final IntFunction<T> task;
    private final AtomicReferenceArray<T> results;
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger helping = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final Thread caller = Thread.currentThread();

    private Batch(int count, IntFunction<T> task) {
        this.task = task;
        results = new AtomicReferenceArray<>(count);
    }

    /**
     * The result of each task, in order; none for those that an interrupt kept from starting. What a task throws is
     * thrown here.
     *
     * @param anyThread which tasks may run on other threads than the caller's
     * @param progress told now and then, on the caller's thread, how many tasks are done
     */
    public static <T> List<Optional<T>> run(
            int count, IntPredicate anyThread, IntFunction<T> task, IntConsumer progress) {
        Batch<T> batch = new Batch<>(count, task);
        Runnable report = () -> progress.accept(batch.finished.get());
        batch.share(IntStream.range(0, count).filter(anyThread).toArray(), report);
        for (int i = 0; i < count && batch.wanted(); i++) {
            if (batch.results.get(i) == null) {
                batch.perform(i);
                report.run();
            }
        }
        if (batch.failure.get() instanceof Error error) {
            throw error;
        }
        if (batch.failure.get() instanceof RuntimeException thrown) {
            throw thrown;
        }
        return IntStream.range(0, count)
                .mapToObj(i -> Optional.ofNullable(batch.results.get(i)))
                .toList();
    }

    private boolean wanted() {
        return failure.get() == null && !caller.isInterrupted();
    }

    private void perform(int index) {
        try {
            results.set(index, task.apply(index));
            finished.incrementAndGet();
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
    }

    private void share(int[] tasks, Runnable report) {
        List<Future<?>> helpers = new ArrayList<>();
        try {
            for (int k = 0; k < Math.min(HELPERS, tasks.length - 1); k++) {
                helpers.add(Pool.THREADS.submit(() -> help(tasks)));
            }
            drain(tasks, report);
            next.set(tasks.length);
            // An interrupt is passed on, and the helpers are still awaited: a run that is cut short keeps its trace.
            while (helping.get() > 0) {
                if (caller.isInterrupted()) {
                    helpers.forEach(helper -> helper.cancel(true));
                }
                LockSupport.parkNanos(LONGEST_WAIT_NANOS);
                report.run();
            }
        } finally {
            next.set(tasks.length);
            helpers.forEach(helper -> helper.cancel(true));
        }
    }

    private void help(int[] tasks) {
        helping.incrementAndGet();
        try {
            Thread.currentThread().setContextClassLoader(caller.getContextClassLoader());
            drain(tasks, () -> {});
        } finally {
            helping.decrementAndGet();
            LockSupport.unpark(caller);
        }
    }

    private void drain(int[] tasks, Runnable afterEach) {
        for (int i = next.getAndIncrement(); i < tasks.length && wanted(); i = next.getAndIncrement()) {
            perform(tasks[i]);
            afterEach.run();
        }
    }

    /** The helpers, which start when they are first needed and end when idle. */
    private static final class Pool {
        static final ThreadPoolExecutor THREADS =
                new ThreadPoolExecutor(HELPERS, HELPERS, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                    Thread thread = new Thread(work, "nadir-batch");
                    thread.setDaemon(true);
                    return thread;
                });

        static {
            THREADS.allowCoreThreadTimeOut(true);
        }
    }
}
