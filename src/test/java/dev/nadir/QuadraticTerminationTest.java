package dev.nadir;

import static dev.nadir.Nadir.*;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.descent.Beta;
import dev.nadir.solver.descent.DescentMethod;
import dev.nadir.solver.descent.QuasiNewton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** On a convex quadratic with exact searches, conjugate methods end in n steps. */
class QuadraticTerminationTest {
    private static final int N = 5;

    static double[][] positiveDefinite(SplittableRandom random, int n) {
        double[][] q = Vectors.identity(n);
        for (int k = 0; k < n; k++) {
            double[] v = random.doubles(n, -1, 1).toArray();
            for (int i = 0; i < n; i++) {
                accumulate(q[i], v[i], v);
            }
        }
        return q;
    }

    static Stream<DescentMethod> conjugateMethods() {
        return Stream.concat(
                Arrays.stream(Beta.values()).map(beta -> conjugateGradient(beta)),
                Stream.of(
                        bfgs(),
                        dfp(),
                        broydenFamily(0.3),
                        sr1(),
                        mcCormick(),
                        pearson(),
                        zoutendijk(),
                        oren(),
                        huang(0.5, 1, 2, 3, 1),
                        lbfgs().memory(2),
                        memoryGradient(),
                        conjugateDirections(),
                        conjugateDirections().recursion()));
    }

    private static double errorAfter(Method method, int steps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] q = positiveDefinite(random, N);
        double[] solution = random.doubles(N, -2, 2).toArray();
        Solution s = quadratic(q, scale(-1, times(q, solution)))
                .using(method)
                .until(iterations(steps))
                .solve();
        return Vectors.distance(solution, s.x());
    }

    @ParameterizedTest
    @MethodSource("conjugateMethods")
    void endsInNStepsAndNoSooner(DescentMethod method) {
        for (long seed = 0; seed < 20; seed++) {
            assertEquals(0, errorAfter(method.lineSearch(exactSearch()), N, seed), 1e-9);
            assertTrue(errorAfter(method.lineSearch(exactSearch()), N - 2, seed) > 1e-6);
        }
    }

    @Test
    void newtonEndsInOneStepAndPowellInNRounds() {
        for (long seed = 0; seed < 20; seed++) {
            assertEquals(0, errorAfter(newton(), 1, seed), 1e-12);
            assertEquals(0, errorAfter(powell(), N, seed), 1e-5);
        }
    }

    @Test
    void broydensUpdateOf1965DoesNot() {
        assertTrue(errorAfter(broyden1965().lineSearch(exactSearch()), N, 1) > 1e-6);
    }

    @Test
    void dfpAndBfgsEndWithTheInverseHessian() {
        double[][] q = positiveDefinite(new SplittableRandom(7), N);
        for (QuasiNewton known : List.of(dfp(), bfgs())) {
            List<double[][]> estimates = new ArrayList<>();
            Method watched = quasiNewton("watched", (h, s, y) -> {
                        estimates.add(known.update().next(h, s, y));
                        return estimates.get(estimates.size() - 1);
                    })
                    .lineSearch(exactSearch());
            quadratic(q, new double[] {1, -2, 3, 4, -5}).using(watched).solve();
            for (int i = 0; i < N; i++) {
                assertArrayEquals(Vectors.unit(N, i), times(estimates.get(N - 1), q[i]), 1e-8);
            }
        }
    }

    @Test
    void updatesMeetTheSecantEquation() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 50; trial++) {
            double[][] h = positiveDefinite(random, N);
            double[] s = random.doubles(N, -1, 1).toArray();
            double[] y = times(positiveDefinite(random, N), s);
            for (QuasiNewton method :
                    List.of(bfgs(), dfp(), broydenFamily(0.4), sr1(), mcCormick(), pearson(), broyden1965(), oren())) {
                assertArrayEquals(s, times(method.update().next(h, s, y), y), 1e-10, method.name());
            }
            assertArrayEquals(new double[N], times(zoutendijk().update().next(h, s, y), y), 1e-10);
            assertArrayEquals(
                    scale(0.5, s), times(huang(0.5, 1, 2, 3, 1).update().next(h, s, y), y), 1e-10);
            assertTrue(Spectrum.of(Vectors.symmetricPart(bfgs().update().next(h, s, y)))
                            .least()
                    > 0);
        }
    }

    @Test
    void limitedMemoryIsBfgsFromAScaledIdentity() {
        Problem wood = problem("wood");
        List<Iterate> trace =
                wood.using(lbfgs().memory(3)).until(iterations(8)).solve().trace();
        IntFunction<double[]> s =
                k -> subtract(trace.get(k + 1).x(), trace.get(k).x());
        IntFunction<double[]> y = k -> subtract(
                wood.gradientAt(trace.get(k + 1).x()),
                wood.gradientAt(trace.get(k).x()));
        double gamma = dot(s.apply(6), y.apply(6)) / dot(y.apply(6), y.apply(6));
        double[][] h =
                Arrays.stream(Vectors.identity(4)).map(row -> scale(gamma, row)).toArray(double[][]::new);
        for (int k = 4; k <= 6; k++) {
            h = bfgs().update().next(h, s.apply(k), y.apply(k));
        }
        assertArrayEquals(
                scale(
                        -trace.get(8).step(),
                        times(h, wood.gradientAt(trace.get(7).x()))),
                s.apply(7),
                1e-10);
    }

    @Test
    void directionsThatAreNotConjugateDoNotEnd() {
        Problem p = quadratic(new double[][] {{2, 1}, {1, 2}}, new double[] {-3, -3})
                .until(iterations(2));
        assertTrue(p.using(conjugateDirections().given(new double[] {1, 0}, new double[] {1, -2}))
                .solve()
                .converged());
        assertFalse(p.using(conjugateDirections().given(new double[] {1, 0}, new double[] {0, 1}))
                .solve()
                .converged());
    }
}
