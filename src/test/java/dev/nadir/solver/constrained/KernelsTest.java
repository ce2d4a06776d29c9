package dev.nadir.solver.constrained;

import static dev.nadir.model.Vectors.*;
import static org.junit.jupiter.api.Assertions.*;

import dev.nadir.analysis.Face;
import dev.nadir.analysis.Matrices;
import dev.nadir.analysis.Spectrum;
import dev.nadir.model.Bounds;
import dev.nadir.solver.constrained.QuadraticProgram.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The linear algebra under the constrained methods, against its defining equations on seeded random data. */
class KernelsTest {
    private static final int N = 7;

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    private static double[] vector(SplittableRandom random, int n) {
        return random.doubles(n, -1, 1).toArray();
    }

    private static double[][] symmetric(SplittableRandom random, int n) {
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                a[i][j] = random.nextDouble(-1, 1);
                a[j][i] = a[i][j];
            }
        }
        return a;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void thePivotsShowTheInertiaAndSolveTheSystem(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] a = symmetric(random, N);
        for (int i = 0; i < N; i++) {
            a[i][i] *= random.nextInt(2);
        }
        double[] b = vector(random, N);
        SymmetricIndefinite factors = new SymmetricIndefinite(copy(a), () -> {});
        assertEquals(Arrays.stream(Spectrum.of(a).values()).filter(v -> v < 0).count(), factors.negative());
        assertArrayEquals(b, times(a, factors.solve(b)), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aFaceStaysOrthogonalAsNormalsComeAndGo(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Face face = new Face(N, false);
        List<double[]> normals = new ArrayList<>();
        for (int k = 0; k < 5; k++) {
            normals.add(vector(random, N));
            assertTrue(face.add(k, normals.get(k)));
        }
        assertFalse(face.add(5, combine(2, normals.get(0), -3, normals.get(4))));
        face.remove(seed % 5);
        normals.remove(seed % 5);
        double[][] a = normals.toArray(double[][]::new);
        for (double[] tangent : face.tangents()) {
            assertArrayEquals(new double[4], times(a, tangent), 1e-14);
        }
        double[] v = vector(random, 4);
        assertArrayEquals(v, times(a, face.shortest(v)), 1e-12);
        assertArrayEquals(scale(-1, v), face.multipliers(Matrices.transposedTimes(a, v)), 1e-12);
    }

    /** The program is indefinite, and has rows with a price inside a box that may not be left. */
    @ParameterizedTest
    @MethodSource("seeds")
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
    @MethodSource("seeds")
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
    @MethodSource("seeds")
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
