package dev.nadir.bench;

import static dev.nadir.Nadir.minimize;

import dev.nadir.Solution;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** Measures the time and the peak live heap of a control problem, at 10,000 steps and at 100,000. */
public final class ControlScale {
    /** The live heap is sampled so often, by a full collection. */
    private static final int SAMPLING_MILLIS = 50;

    private ControlScale() {}

    public static void main(String[] arguments) {
        // The first size is run twice, so that its figures are not those of the compiler.
        solve(10_000);
        System.out.println("steps, seconds, seconds of this thread, iterations, status, peak live heap (MB)");
        for (int n : new int[] {10_000, 100_000}) {
            System.out.println(n + ", " + timed(n) + ", " + peakLiveHeap(n) / 1_000_000);
        }
    }

    private static String timed(int n) {
        long started = System.nanoTime();
        long own = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Solution run = solve(n);
        return String.format(
                Locale.ROOT,
                "%.2f, %.2f, %d, %s",
                (System.nanoTime() - started) / 1e9,
                (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - own) / 1e9,
                run.iterations(),
                run.status());
    }

    private static Solution solve(int n) {
        return minimize("h*sum(k = 0..n-1, x[k]^2 + u[k]^2)")
                .subjectTo("x[k+1] = x[k] + h*(u[k] - x[k]^3) for k = 0..n-1", "x[0] = 1", "u >= -0.4")
                .given("n", n)
                .given("h", 1.0 / n)
                .quiet()
                .solve();
    }

    /** From a run of its own, since the collections slow it. */
    private static long peakLiveHeap(int n) {
        CompletableFuture<Solution> run = CompletableFuture.supplyAsync(() -> solve(n));
        long peak = 0;
        while (!run.isDone()) {
            LockSupport.parkNanos(SAMPLING_MILLIS * 1_000_000L);
            System.gc();
            peak = Math.max(
                    peak,
                    ManagementFactory.getMemoryPoolMXBeans().stream()
                            .filter(pool -> pool.getType() == MemoryType.HEAP)
                            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                            .sum());
        }
        run.join();
        return peak;
    }
}
