package dev.nadir.solver.global.search;

import dev.nadir.parallel.Batch;
import dev.nadir.solver.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;

/**
 * Does batches of independent tasks, on all cores once a batch has proved slow enough to repay them. Each task has its
 * own fork of the run either way, so the clock decides only where the work is done, and never a digit.
 */
final class ForkedRuns {
    /** Waking the other threads costs a good part of this. */
    private static final long WORTHWHILE_NANOS = 500_000;

    private final Run run;
    private final boolean allowed;
    private long nanosPerTask;

    ForkedRuns(Run run, boolean allowed) {
        this.run = run;
        this.allowed = allowed;
    }

    /** The results in the order of the inputs; empty for a task that a limit or an interrupt cut short. */
    <T, R> List<Optional<R>> map(List<T> inputs, long evaluationsEach, BiFunction<Run, T, R> task) {
        int count = inputs.size();
        List<Run> forks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            forks.add(run.fork(evaluationsEach));
        }
        boolean shared = allowed && run.parallel() && nanosPerTask * count > WORTHWHILE_NANOS;
        LongAdder nanos = new LongAdder();
        List<Optional<Optional<R>>> results = Batch.run(
                count,
                i -> shared,
                i -> {
                    long started = System.nanoTime();
                    Optional<R> result = forks.get(i).attempt(fork -> task.apply(fork, inputs.get(i)));
                    nanos.add(System.nanoTime() - started);
                    return result;
                },
                done -> {});
        nanosPerTask = count == 0 ? nanosPerTask : nanos.sum() / count;
        forks.forEach(run::join);
        return results.stream().map(started -> started.orElse(Optional.empty())).toList();
    }
}
