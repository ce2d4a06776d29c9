package dev.nadir.bench;

import static dev.nadir.Nadir.*;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.analysis.PointKind;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Arrays;

/** Forty iterations of L-BFGS on chained Rosenbrock. Prints the seconds an iteration in a new JVM and in a later run, and the bytes in use. */
public final class LargeScale {
    private static final int ITERATIONS = 40;

    private LargeScale() {}

    public static void main(String[] arguments) {
        int n = Integer.parseInt(arguments[0]);
        long started = System.nanoTime();
        Solution s = problem(n).solve();
        PointKind kind = s.verdict().kind();
        double seconds = (System.nanoTime() - started) * 1e-9;
        System.out.println(s + ", " + kind);

        long[] live = {0};
        problem(n)
                .onIteration(iterate -> {
                    if (iterate.index() % 10 == 0) {
                        System.gc();
                        live[0] = Math.max(live[0], heapInUse());
                    }
                })
                .solve();
        started = System.nanoTime();
        kind = problem(n).solve().verdict().kind();
        double again = (System.nanoTime() - started) * 1e-9;
        System.out.println(kind + " " + seconds / s.iterations() + " " + again / s.iterations() + " " + live[0]);
    }

    private static Problem problem(int n) {
        double[] start = new double[n];
        Arrays.setAll(start, i -> i % 2 == 0 ? -1.2 : 1);
        return minimize("sum(i = 0..n-2, 100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)")
                .given("n", n)
                .from(start)
                .using(lbfgs().memory(10))
                .until(iterations(ITERATIONS))
                .quiet();
    }

    private static long heapInUse() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getUsage().getUsed())
                .sum();
    }
}
