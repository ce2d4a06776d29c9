package dev.nadir.solver.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.SparseMatrix;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CrossoverTest {
    /** More rows than variables meet at x, and all have a price, as at the centre of a dual face. So x is the one optimum. */
    @Test
    void pricesInsideADualFaceArePushedToABasis() {
        SplittableRandom random = new SplittableRandom(9);
        for (int trial = 0; trial < 100; trial++) {
            int n = random.nextInt(2, 12);
            double[] x = random.doubles(n, 1, 5).toArray();
            List<LinearProgram.Cut> rows = Stream.generate(
                            () -> random.doubles(n, -1, 1).toArray())
                    .limit(2L * n)
                    .map(a -> new LinearProgram.Cut(a, Vectors.dot(a, x)))
                    .toList();
            double[] prices = random.doubles(2L * n, 0.5, 2).toArray();
            double[] cost = new double[n];
            for (int i = 0; i < prices.length; i++) {
                Vectors.accumulate(cost, -prices[i], rows.get(i).coefficients());
            }
            SparseMatrix none = new SparseMatrix(new int[1], new int[0], new double[0]);
            LinearProgram program =
                    new LinearProgram(cost, 0, none, new double[n], Vectors.of(n, j -> 1e20)).with(0, rows);
            DualSimplex simplex = new DualSimplex(program, new int[0], () -> {});
            assertEquals(DualSimplex.End.OPTIMAL, Crossover.solve(simplex, x, prices, () -> {}));
            assertArrayEquals(x, simplex.x(), 1e-7);
        }
    }
}
