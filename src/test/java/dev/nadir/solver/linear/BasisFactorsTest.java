package dev.nadir.solver.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasisFactorsTest {
    private final SplittableRandom random = new SplittableRandom(4);

    /** Small whole entries make many sets of columns dependent. */
    private ScaledProgram draw(int m, int n, double density) {
        List<LinearProgram.Cut> rows = Stream.generate(() -> new LinearProgram.Cut(
                        Vectors.of(n, j -> random.nextDouble() < density ? random.nextInt(-2, 3) : 0), 1))
                .limit(m)
                .toList();
        SparseMatrix none = new SparseMatrix(new int[1], new int[0], new double[0]);
        return new ScaledProgram(
                new LinearProgram(new double[n], 0, none, new double[n], Vectors.of(n, j -> 1)).with(0, rows));
    }

    private void assertSolves(ScaledProgram program, BasisFactors factors) {
        int m = factors.head.length;
        assertEquals(m, Arrays.stream(factors.head).distinct().count());
        double[] b = random.doubles(m, -1, 1).toArray();
        double[] x = b.clone();
        factors.etas.solve(x);
        double[] product = new double[m];
        IntStream.range(0, m).forEach(r -> program.columns.addTo(product, x[r], factors.head[r]));
        assertArrayEquals(b, product, 1e-10 * Vectors.maxNorm(x));
        double[] y = b.clone();
        factors.etas.solveTransposed(y);
        assertArrayEquals(b, Vectors.of(m, r -> program.columns.dot(factors.head[r], y)), 1e-10 * Vectors.maxNorm(y));
    }

    /** The columns that are asked for may be too few, or dependent. */
    @ParameterizedTest
    @CsvSource({"3, 0.9", "8, 0.3", "40, 0.08", "40, 0.7", "150, 0.03"})
    void theFactorsSolveWithTheBasisAndItsTranspose(int m, double density) {
        for (int trial = 0; trial < 20; trial++) {
            ScaledProgram program = draw(m, 2 * m, density);
            BasisFactors factors = new BasisFactors(program, () -> {});
            factors.factorise(random.ints(0, trial % 2 == 0 ? 2 * m : 3 * m)
                    .distinct()
                    .limit(m - trial % 3)
                    .toArray());
            assertSolves(program, factors);
            for (int update = 0; update < 10; update++) {
                int entering = random.nextInt(3 * m);
                double[] column = new double[m];
                program.columns.addTo(column, 1, entering);
                factors.etas.solve(column);
                IntStream.range(0, m)
                        .filter(r -> Math.abs(column[r]) > Math.max(1e-6, 0.5 * Vectors.maxNorm(column)))
                        .findFirst()
                        .ifPresent(r -> factors.update(r, entering, column));
                assertSolves(program, factors);
            }
        }
    }
}
