package dev.nadir.linalg;

import dev.nadir.annotation.Internal;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Passes over long vectors, on all cores. The chunks depend on the length alone and their sums are added in order, so
 * the digits do not depend on the number of threads.
 */
@Internal
public final class Chunks {
    /** 256 KB of each vector: long enough to be worth a task, and short enough to stay in a core's cache. */
    static final int LENGTH = 1 << 15;

    /** Work on one range of indices. */
    @FunctionalInterface
    public interface Pass {
        /** Works on the range, and sets the range's part of each sum. */
        void over(int from, int to, double[] sums);
    }

    /** Work on one range of indices that sums nothing. */
    @FunctionalInterface
    public interface Task {
        void over(int from, int to);
    }

    private Chunks() {}

    /** Runs a task over the indices below n. */
    public static void each(int n, Task task) {
        if (n <= LENGTH) {
            task.over(0, n);
        } else {
            sum(n, 0, (from, to, none) -> task.over(from, to));
        }
    }

    /** Sets each entry to a function of its index, which any thread may call. */
    public static void set(double[] entries, IntToDoubleFunction entry) {
        each(entries.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                entries[i] = entry.applyAsDouble(i);
            }
        });
    }

    /** Runs a pass over the indices below n, and returns its {@code count} sums. */
    public static double[] sum(int n, int count, Pass pass) {
        double[] total = new double[count];
        if (n <= LENGTH) {
            pass.over(0, n, total);
            return total;
        }
        double[][] parts = new double[(n - 1) / LENGTH + 1][count];
        IntStream.range(0, parts.length)
                .parallel()
                .forEach(k -> pass.over(k * LENGTH, Math.min(n, (k + 1) * LENGTH), parts[k]));
        for (double[] part : parts) {
            Vectors.accumulate(total, 1, part);
        }
        return total;
    }
}
