package dev.nadir.solver.constrained.bounds;

import static dev.nadir.linalg.RandomArrays.symmetric;
import static dev.nadir.linalg.RandomArrays.vector;
import static dev.nadir.linalg.Vectors.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.linalg.Matrices;
import dev.nadir.model.Bounds;
import dev.nadir.solver.constrained.common.Lagrangian;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The compact form against the full BFGS matrix. */
class CompactBfgsTest {
    private static final int N = 7;

    private record Both(CompactBfgs compact, double[][] full) {}

    /** Five pairs into a memory of three, and the same three by the BFGS formula. */
    private static Both bfgs(SplittableRandom random) {
        double[][] hessian = Matrices.shifted(symmetric(random, N), 4);
        CompactBfgs compact = new CompactBfgs(N, 3);
        List<double[]> steps =
                IntStream.range(0, 5).mapToObj(k -> vector(random, N)).toList();
        steps.forEach(s -> assertTrue(compact.update(s.clone(), times(hessian, s))));
        double[][] full = Matrices.shifted(new double[N][N], compact.theta());
        for (double[] s : steps.subList(2, 5)) {
            double[] y = times(hessian, s);
            double[] bs = times(full, s);
            Lagrangian.addSquare(full, 1 / dot(s, y), y);
            Lagrangian.addSquare(full, -1 / dot(s, bs), bs);
        }
        return new Both(compact, full);
    }

    @ParameterizedTest
    @MethodSource("dev.nadir.linalg.RandomArrays#seeds")
    void theCompactFormSolvesWithTheBfgsMatrix(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Both b = bfgs(random);
        int[] free = {0, 2, 3, 6};
        double[] r = vector(random, N);
        double[] d = r.clone();
        assertTrue(b.compact.solveAmong(new boolean[] {true, false, true, true, false, false, true}, d));
        assertArrayEquals(
                Matrices.select(scale(b.compact.theta(), r), free), Matrices.select(times(b.full, d), free), 1e-10);
    }

    @ParameterizedTest
    @MethodSource("dev.nadir.linalg.RandomArrays#seeds")
    void theCauchyPointIsTheFirstMinimumOnTheBentPath(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Both b = bfgs(random);
        Bounds box = Bounds.of(
                random.doubles(N, -0.3, 0).toArray(), random.doubles(N, 0, 0.3).toArray());
        double[] g = vector(random, N);
        double[] best = new double[N];
        double least = 0;
        for (double t = 1e-4; t < 50; t += 1e-4) {
            double[] x = box.project(scale(-t, g));
            double value = dot(g, x) + dot(x, times(b.full, x)) / 2;
            if (value >= least) {
                break;
            }
            best = x;
            least = value;
        }
        double[][] inverse = b.compact.middleInverse().orElseThrow();
        assertArrayEquals(
                best, CauchyPoint.of(new double[N], g, box, b.compact, inverse).x(), 2e-4);
    }
}
