package dev.nadir.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchTest {
    @Test
    void nestedBatchesKeepTheirOrder() {
        List<Optional<Integer>> sums = Batch.run(
                20,
                i -> true,
                i -> Batch.run(i, j -> true, j -> j, done -> {}).stream()
                        .mapToInt(Optional::orElseThrow)
                        .sum(),
                done -> {});
        assertEquals(
                IntStream.range(0, 20)
                        .mapToObj(i -> Optional.of(i * (i - 1) / 2))
                        .toList(),
                sums);
    }

    @Test
    void aTaskThatMayNotMoveStaysOnTheCallersThread() {
        List<Optional<Thread>> threads = Batch.run(200, i -> i % 2 == 0, i -> Thread.currentThread(), done -> {});
        IntStream.range(0, 100)
                .forEach(i -> assertSame(
                        Thread.currentThread(), threads.get(2 * i + 1).orElseThrow()));
    }

    @Test
    void whatATaskThrowsReachesTheCaller() {
        assertThrows(ArithmeticException.class, () -> Batch.run(50, i -> true, i -> 1 / (i - 37), done -> {}));
    }

    @Test
    void anInterruptEndsRunningTasksAndStartsNoMore() {
        Thread caller = Thread.currentThread();
        List<Optional<Integer>> results = Batch.run(
                1000,
                i -> true,
                i -> {
                    caller.interrupt();
                    while (!Thread.currentThread().isInterrupted()) {
                        Thread.onSpinWait();
                    }
                    return i;
                },
                done -> {});
        assertTrue(Thread.interrupted());
        long started = results.stream().filter(Optional::isPresent).count();
        assertTrue(started >= 1 && started <= Runtime.getRuntime().availableProcessors());
    }
}
