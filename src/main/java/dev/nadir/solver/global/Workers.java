package dev.nadir.solver.global;

import dev.nadir.solver.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;

/**
 * Does batches of independent tasks, on all cores once a batch has proved slow enough to repay them. Each task has its
 * own fork of the run either way, so the clock decides only where the work is done, and never a digit.
 */
final class Workers {
    /** Waking the other threads costs a good part of this. */
    private static final long WORTHWHILE_NANOS = 500_000;

    private static final long PAUSE_NANOS = 20_000;

    private final Run run;
    private final boolean allowed;
    private long nanosPerTask;

    Workers(Run run, boolean allowed) {
        this.run = run;
        this.allowed = allowed;
    }

    /** The results in the order of the inputs; empty for a task that a limit or an interrupt cut short. */
    <T, R> List<Optional<R>> map(List<T> inputs, long evaluationsEach, BiFunction<Run, T, R> task) {
        int count = inputs.size();
        List<Run> forks = new ArrayList<>();
        List<CompletableFuture<Optional<R>>> results = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            forks.add(run.fork(evaluationsEach));
            results.add(new CompletableFuture<>());
        }
        IntConsumer work = i -> results.get(i)
                .completeAsync(() -> forks.get(i).attempt(fork -> task.apply(fork, inputs.get(i))), Runnable::run);
        AtomicInteger next = new AtomicInteger();
        boolean shared = allowed && run.parallel() && nanosPerTask * count > WORTHWHILE_NANOS;
        int helpers = shared ? Math.min(count, Runtime.getRuntime().availableProcessors()) - 1 : 0;
        for (int k = 0; k < helpers; k++) {
            ForkJoinPool.commonPool().execute(() -> drain(next, count, work, results));
        }
        long started = System.nanoTime();
        int done = drain(next, count, work, results);
        nanosPerTask = done == 0 ? nanosPerTask : (System.nanoTime() - started) / done;
        List<Optional<R>> finished = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            finished.add(await(results.get(i)));
            run.join(forks.get(i));
        }
        return finished;
    }

    /** Takes tasks until none is left or one has thrown, and says how many it did. */
    private static int drain(
            AtomicInteger next, int count, IntConsumer work, List<? extends CompletableFuture<?>> results) {
        int done = 0;
        for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            work.accept(i);
            done++;
            if (results.get(i).isCompletedExceptionally()) {
                next.set(count);
            }
        }
        return done;
    }

    private static <R> R await(CompletableFuture<R> result) {
        // Waiting in join() would clear this thread's interrupt for a while, and the other tasks would miss it.
        while (!result.isDone()) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        try {
            return result.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException thrown ? thrown : wrapped;
        }
    }
}
