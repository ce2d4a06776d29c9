package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.dot;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.linalg.sparse.Assembly;
import dev.nadir.linalg.sparse.EntrySink;
import dev.nadir.solver.linear.DualSimplex.End;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PresolveTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Short rows of small whole numbers around a whole point, so that ties and every reduction abound. Some have no solution. */
    private static LinearProgram random(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(2, 30);
        int m = random.nextInt(1, 30);
        double unit = StrictMath.pow(10, random.nextInt(-6, 7));
        double[] units = random.ints(n + m, -2, 3)
                .mapToDouble(power -> StrictMath.pow(7, power))
                .toArray();
        double[] x = Arrays.copyOf(random.ints(n, -2, 3).asDoubleStream().toArray(), n + m);
        double[][] a = new double[m][n];
        for (int i = 0; i < m; i++) {
            for (int k = random.nextInt(6); k > 0; k--) {
                a[i][random.nextInt(n)] = random.nextInt(-3, 4);
            }
            x[n + i] = (random.nextInt(60) == 0 ? 1 : 0) - dot(a[i], Arrays.copyOf(x, n));
        }
        double[] rooms = {0, 0, 1, 3, INFINITY, random.nextBoolean() ? 5 : INFINITY};
        double[] lower = new double[n + m];
        double[] upper = new double[n + m];
        for (int j = 0; j < n + m; j++) {
            lower[j] = (x[j] - rooms[random.nextInt(rooms.length)]) * units[j] * unit;
            upper[j] = (x[j] + rooms[random.nextInt(rooms.length)]) * units[j] * unit;
        }
        Consumer<EntrySink> entries = sink -> IntStream.range(0, m * n)
                .forEach(k -> sink.add(k / n, k % n, a[k / n][k % n] * units[n + k / n] / units[k % n]));
        double[] cost = IntStream.range(0, n)
                .mapToDouble(j -> random.nextInt(-2, 3) / units[j] / unit)
                .toArray();
        return new LinearProgram(cost, 0, new Assembly(m, n).of(entries, entries), lower, upper);
    }

    private static DualSimplex simplex(LinearProgram program) {
        return new DualSimplex(program, new int[0], () -> {});
    }

    @Property(tries = 1000, seed = "3")
    void theEndIsTheSameAndTheRestoredBasisIsOptimal(@ForAll long seed) {
        LinearProgram program = random(seed);
        DualSimplex plain = simplex(program);
        End end = plain.solve(INFINITY);
        DualSimplex whole = simplex(program);
        Postsolve postsolve = Presolve.of(whole.basis, () -> {});
        long pivots = postsolve.solve(Long.MAX_VALUE, () -> {});
        assertEquals(end, whole.resume(postsolve.basic(), postsolve.x, pivots));
        if (end == End.OPTIMAL) {
            assertEquals(plain.objective(), whole.objective(), 1e-8);
            assertEquals(pivots, whole.pivots());
        } else if (end == End.UNBOUNDED) {
            assertTrue(dot(program.cost(), whole.ray()) < 0);
        } else {
            int[] conflict = whole.conflict();
            assertEquals(End.INFEASIBLE, simplex(only(program, conflict, -1)).solve(INFINITY));
            for (int side : conflict) {
                assertEquals(End.OPTIMAL, simplex(only(program, conflict, side)).solve(INFINITY));
            }
        }
    }

    /** The program without costs, and with only these bounds, less one. */
    private static LinearProgram only(LinearProgram program, int[] sides, int without) {
        double[] lower = Arrays.stream(program.lower()).map(any -> -INFINITY).toArray();
        double[] upper = Arrays.stream(program.lower()).map(any -> INFINITY).toArray();
        for (int side : sides) {
            if (side != without) {
                (side % 2 == 0 ? lower : upper)[side / 2] =
                        (side % 2 == 0 ? program.lower() : program.upper())[side / 2];
            }
        }
        return new LinearProgram(new double[program.n()], 0, program.rows(), lower, upper);
    }

    /** x₀ = 1 and xᵢ₊₁ = xᵢ + 1, so the sum of fifty is 1275. */
    @Test
    void aChainOfEquationsNeedsNoPivot() {
        Consumer<EntrySink> entries = sink -> IntStream.range(0, 50).forEach(i -> {
            sink.add(i, i, -1);
            sink.add(i, Math.max(0, i - 1), Math.min(i, 1));
        });
        double[] ones = DoubleStream.generate(() -> 1).limit(50).toArray();
        DualSimplex chain = simplex(new LinearProgram(
                ones,
                0,
                new Assembly(50, 50).of(entries, entries),
                IntStream.range(0, 100).mapToDouble(j -> j < 50 ? 0 : 1).toArray(),
                IntStream.range(0, 100).mapToDouble(j -> j < 50 ? 99 : 1).toArray()));
        assertEquals(End.OPTIMAL, chain.solvePresolved());
        assertEquals(1275, chain.objective(), 1e-9);
        assertEquals(0, chain.pivots());
    }
}
