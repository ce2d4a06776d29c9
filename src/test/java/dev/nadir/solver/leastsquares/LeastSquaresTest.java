package dev.nadir.solver.leastsquares;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.fitting.Quantiles;
import dev.nadir.linalg.ReducedJacobian;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Differences;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    private static final Problem BANANA = leastSquares(x -> new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]})
            .from(-1.2, 1)
            .quiet();

    @Test
    void gaussNewtonTakesTheTextbooksFullSteps() {
        // The second equation gives x = 1, and the linearised first one y = 1.44 − 2.4·2.2.
        Solution s = BANANA.using(gaussNewton()).solve();
        assertArrayEquals(new double[] {1, -3.84}, s.trace().get(1).x(), 1e-12);
        assertArrayEquals(new double[] {1, 1}, s.trace().get(2).x(), 1e-12);
        assertTrue(s.converged());
    }

    @Test
    void dampedMethodsNeverRise() {
        for (Method method : List.of(
                gaussNewton().lineSearch(armijo()),
                levenbergMarquardt(),
                levenbergMarquardt().unscaled())) {
            Solution s = BANANA.using(method).solve();
            assertArrayEquals(new double[] {1, 1}, s.x(), 1e-8, method.name());
            for (int k = 1; k < s.trace().size(); k++) {
                assertTrue(s.trace().get(k).value() <= s.trace().get(k - 1).value() + 1e-30);
            }
        }
    }

    @Test
    void theIteratesDoNotDependOnTheVariablesUnits() {
        List<Iterate> plain = BANANA.using(levenbergMarquardt()).solve().trace();
        List<Iterate> scaled = leastSquares(x -> new double[] {10 * (x[1] * 1e9 - x[0] * x[0] / 1e12), 1 - x[0] / 1e6})
                .from(-1.2e6, 1e-9)
                .using(levenbergMarquardt())
                .quiet()
                .solve()
                .trace();
        for (int k = 0; k < 8; k++) {
            assertEquals(plain.get(k).value(), scaled.get(k).value(), 1e-9);
        }
    }

    @Test
    void bentStepsFollowACurvedValleyInFarFewerEvaluations() {
        Problem valley = leastSquares(x -> new double[] {1e4 * (x[1] - x[0] * x[0]), 1 - x[0]})
                .from(-1.2, 1.44)
                .quiet();
        Solution bent = valley.using(levenbergMarquardt().accelerated()).solve();
        assertArrayEquals(new double[] {1, 1}, bent.x(), 1e-7);
        assertTrue(2 * bent.evaluations()
                < valley.using(levenbergMarquardt()).solve().evaluations());
    }

    @Test
    void lauchlisMatrixIsSolvedThoughItsNormalEquationsAreSingular() {
        Solution s = leastSquares(x -> new double[] {x[0] + x[1] - 3, 1e-9 * (x[0] - 1), 1e-9 * (x[1] - 2)})
                .from(5, 5)
                .using(gaussNewton())
                .quiet()
                .solve();
        assertArrayEquals(new double[] {1, 2}, s.x(), 1e-6);
    }

    @Test
    void theTriangleKeepsTheNormOfTheLinearModelAcrossBlocks() {
        SplittableRandom random = new SplittableRandom(1);
        int m = 2500;
        double[] jacobian = random.doubles(3L * m, -1, 1).toArray();
        IntStream.range(0, m).forEach(i -> jacobian[3 * i] = 0);
        double[] r = random.doubles(m, -1, 1).toArray();
        double[] s = {0.3, -0.2, 0.7};
        double[] moved = IntStream.range(0, m)
                .mapToDouble(i -> r[i] + jacobian[3 * i + 1] * s[1] + jacobian[3 * i + 2] * s[2])
                .toArray();
        assertEquals(
                Vectors.dot(r, r) - Vectors.dot(moved, moved),
                ReducedJacobian.of(jacobian, r, 3, () -> {}).decrease(s),
                1e-9);
    }

    @Test
    void boundsAreKeptFromAStartOnThem() {
        // With x ≤ 1/2 the first residual can still vanish, at y = 1/4.
        for (Problem problem :
                List.of(BANANA, BANANA.using(levenbergMarquardt()), BANANA.differences(Differences.CENTRAL))) {
            Solution s = problem.within(new double[] {-1.2, -1}, new double[] {0.5, 1})
                    .onIteration(i -> assertTrue(i.x()[0] <= 0.5 && i.x()[1] <= 1))
                    .solve();
            assertTrue(s.converged(), s.message());
            assertArrayEquals(new double[] {0.5, 0.25}, s.x(), 1e-8);
        }
    }

    @Test
    void theDefaultCopesWithLargeResiduals() {
        // Brown and Dennis's problem; Moré, Garbow and Hillstrom give 85822.2.
        Solution s = leastSquares(x -> {
                    double[] r = new double[20];
                    for (int i = 0; i < r.length; i++) {
                        double t = (i + 1) / 5.0;
                        r[i] = Math.pow(x[0] + t * x[1] - Math.exp(t), 2)
                                + Math.pow(x[2] + x[3] * Math.sin(t) - Math.cos(t), 2);
                    }
                    return r;
                })
                .from(25, 5, -5, -1)
                .quiet()
                .solve();
        assertTrue(s.converged(), s.message());
        assertEquals(85822.2, s.value(), 0.05);
    }

    @Test
    void theDefaultLeavesAMaximumThatTheJacobianCannotSee() {
        Solution s = leastSquares(x -> new double[] {x[0] * x[0] - 4, x[0]})
                .from(0)
                .quiet()
                .solve();
        assertEquals(Math.sqrt(3.5), Math.abs(s.x()[0]), 1e-7);
    }

    @Test
    void aMinimumWithAZeroJacobianIsNoPlateau() {
        Solution s = leastSquares(x -> new double[] {x[0] * x[0] + 1})
                .from(3)
                .quiet()
                .solve();
        assertTrue(s.converged(), s.message());
        assertEquals(0, s.x()[0], 1e-6);
    }

    @Test
    void theDefaultGetsPastAMinimumThatIsNoRoot() {
        // Freudenstein and Roth's equations trap descent at ‖F‖² = 48.98.
        Problem system = findRoot("x + ((5 - y)*y - 2)*y = 13", "x + ((y + 1)*y - 14)*y = 29")
                .from(0.5, -2)
                .quiet();
        assertEquals(Status.STALLED, system.using(levenbergMarquardt()).solve().status());
        assertArrayEquals(new double[] {5, 4}, system.solve().x(), 1e-8);
        assertEquals(
                Status.STALLED, findRoot("x^2 + 1 = 0").from(1).quiet().solve().status());
    }

    @Test
    void aPlainObjectiveIsRefused() {
        var thrown = assertThrows(
                IllegalArgumentException.class,
                () -> minimize("x^2").using(gaussNewton()).solve());
        assertTrue(thrown.getMessage().contains("leastSquares"));
    }

    @Test
    void quantilesAgreeWithAnotherLibrary() {
        for (int nu : new int[] {1, 2, 3, 4, 7, 30, 1001, 100_000}) {
            for (double level : new double[] {0.5, 0.95, 0.999}) {
                double expected = new TDistribution(nu, 1e-12).inverseCumulativeProbability((1 + level) / 2);
                assertEquals(expected, Quantiles.quantile(level, nu), 1e-7 * expected);
            }
        }
        assertEquals(1.959963985, Quantiles.normalQuantile(0.95), 1e-9);
    }
}
