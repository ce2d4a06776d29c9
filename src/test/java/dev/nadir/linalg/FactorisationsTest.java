package dev.nadir.linalg;

import static dev.nadir.linalg.RandomArrays.symmetric;
import static dev.nadir.linalg.RandomArrays.vector;
import static dev.nadir.linalg.Vectors.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The factorisations against their defining equations. */
class FactorisationsTest {
    private static final int N = 7;

    @ParameterizedTest
    @MethodSource("dev.nadir.linalg.RandomArrays#seeds")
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
    @MethodSource("dev.nadir.linalg.RandomArrays#seeds")
    void aFaceStaysOrthogonalAsNormalsComeAndGo(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        UpdatedQr face = new UpdatedQr(N, false);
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
}
