package dev.nadir.solver.constrained.qp;

import static dev.nadir.linalg.RandomArrays.symmetric;
import static dev.nadir.linalg.RandomArrays.vector;
import static dev.nadir.linalg.Vectors.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.solver.constrained.qp.QuadraticProgram.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The active-set search against the conditions of a minimum. */
class WorkingSetTest {
    private static final int N = 7;

    /** The program is indefinite, and has rows with a price inside a box that may not be left. */
    @ParameterizedTest
    @MethodSource("dev.nadir.linalg.RandomArrays#seeds")
    void noPointBesideTheEndOfTheActiveSetSearchIsLower(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < N; i++) {
            rows.add(Row.of(vector(random, N), i % 2 * random.nextDouble(-1, 1), i % 3 == 0, random.nextDouble(2)));
            rows.add(Row.of(unit(N, i), -1, false, QuadraticProgram.HARD));
            rows.add(Row.of(scale(-1, unit(N, i)), -1, false, QuadraticProgram.HARD));
        }
        QuadraticProgram program = new QuadraticProgram(symmetric(random, N), vector(random, N), rows, false);
        WorkingSet search = new WorkingSet(program, new double[N]).finish(() -> {});
        double[] d = search.point();
        assertTrue(maxNorm(d) <= 1 + 1e-12);
        double[] residual = add(program.gradient(), times(program.hessian(), d));
        for (int i = 0; i < rows.size(); i++) {
            accumulate(
                    residual,
                    search.multipliers()[i] * rows.get(i).length(),
                    rows.get(i).normal());
        }
        assertArrayEquals(new double[N], residual, 1e-10);
        for (int k = 0; k < 200; k++) {
            double[] near = Arrays.stream(along(d, 1e-5, vector(random, N)))
                    .map(v -> Math.max(-1, Math.min(1, v)))
                    .toArray();
            assertTrue(program.objective(near) + program.penalty(near)
                    >= program.objective(d) + program.penalty(d) - 1e-12);
        }
    }
}
