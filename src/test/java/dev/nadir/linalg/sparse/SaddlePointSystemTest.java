package dev.nadir.linalg.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SaddlePointSystemTest {
    private static SparseMatrix rows(double[][] full, int from, int to, int width) {
        Consumer<EntrySink> list = sink -> {
            for (int i = from; i < to; i++) {
                for (int j = 0; j < Math.min(width, i + 1); j++) {
                    sink.add(i - from, j, full[i][j]);
                }
            }
        };
        return new Assembly(to - from, width).of(list, list);
    }

    @Property(tries = 300, seed = "3")
    void itHasTheInertiaOfTheEigenvaluesAndSolves(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 45);
        int m = random.nextInt(n + 1);
        double density = random.nextDouble(0.3);
        double[][] full = new double[n + m][n + m];
        for (int i = 0; i < n + m; i++) {
            for (int j = 0; j < Math.min(n, i + 1); j++) {
                // A variable that a row holds may have no curvature, which calls for pivots of order 2.
                boolean present = i == j ? j >= m : i - n == j || random.nextDouble() < density;
                full[i][j] = present ? random.nextDouble(0.5, 2) * (random.nextBoolean() ? 1 : -1) : 0;
                full[j][i] = full[i][j];
            }
        }
        SparseMatrix hessian = rows(full, 0, n, n);
        SparseMatrix jacobian = rows(full, n, n + m, n);
        SaddlePointSystem system = new SaddlePointSystem(hessian, jacobian, j -> false, () -> {});
        system.set(hessian, 1, jacobian, random.doubles(n + m).map(any -> 1).toArray());
        assertTrue(system.factorise(new double[n + m], 0));
        assertEquals(
                Arrays.stream(Spectrum.of(full).values())
                        .filter(value -> value < 0)
                        .count(),
                system.negative());
        double[] x = random.doubles(n + m, -1, 1).toArray();
        assertArrayEquals(x, system.solve(Vectors.times(full, x)), 1e-6);
    }

    /** Two full blocks, each I + 11′, go to a thread each. */
    @Test
    void aLimitEndsTheWorkOfBothThreadsAndSpoilsNothing() {
        int n = 600;
        Consumer<EntrySink> blocks = sink -> {
            for (int i = 0; i < n; i++) {
                for (int j = i - i % (n / 2); j <= i; j++) {
                    sink.add(i, j, i == j ? 2 : 1);
                }
            }
        };
        SparseMatrix hessian = new Assembly(n, n).of(blocks, blocks);
        AtomicInteger polls = new AtomicInteger();
        SaddlePointSystem system = new SaddlePointSystem(hessian, SparseMatrix.zero(0), j -> false, () -> {
            if (polls.incrementAndGet() == 3) {
                throw new IllegalStateException("time is up");
            }
        });
        double[] ones = Vectors.of(n, i -> 1);
        system.set(hessian, 1, SparseMatrix.zero(0), ones);
        assertThrows(IllegalStateException.class, () -> system.factorise(new double[n], 0));
        assertTrue(system.factorise(new double[n], 0));
        assertArrayEquals(ones, system.solve(Vectors.scale(1 + n / 2.0, ones)), 1e-10);
    }

    @Test
    void theOrderingKeepsAGridAndAnArrowSparse() {
        int side = 60;
        int hub = side * side;
        EntryList edges = new EntryList();
        for (int i = 0; i < hub; i++) {
            edges.add(hub, i, 1);
            if (i % side > 0) {
                edges.add(i, i - 1, 1);
            }
            if (i >= side) {
                edges.add(i, i - side, 1);
            }
        }
        AssemblyTree tree = new AssemblyTree(
                hub + 1, edges.triplets().rows(), edges.triplets().columns());
        assertEquals(hub, tree.order[hub]);
        // The band of the natural order takes side⁴ operations.
        assertTrue(tree.work[tree.size()] < Math.pow(side, 4) / 2);
    }
}
