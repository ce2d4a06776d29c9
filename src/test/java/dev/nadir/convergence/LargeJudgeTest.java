package dev.nadir.convergence;

import static dev.nadir.Nadir.iterations;
import static dev.nadir.Nadir.lbfgs;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.seconds;
import static dev.nadir.Nadir.sqp;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.analysis.PointKind;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cuts for many variables refuse points that are far off, and no others. */
class LargeJudgeTest {
    private static final int N = 2000;

    private static double[] all(double value) {
        double[] x = new double[N];
        Arrays.fill(x, value);
        return x;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e9})
    void aLargeConstantHidesNeitherTheWayLeftNorTheEnd(double constant) {
        Problem task = minimize("c + sum(i = 0..n-1, (1 + i)*(x[i] - 3)^2)")
                .given("c", constant)
                .given("n", N)
                .from(all(1))
                .using(lbfgs())
                .quiet();
        assertEquals(
                PointKind.NOT_STATIONARY,
                task.until(iterations(5)).solve().verdict().kind());
        Solution end = task.solve();
        assertTrue(end.converged(), end.message());
        assertEquals(PointKind.MINIMUM, end.verdict().kind());
        assertEquals(0, Vectors.maxNorm(Vectors.subtract(end.x(), all(3))), 3e-5);
    }

    /** Each of these falls for ever as all variables grow alike, by a slope that is below the rounding of any one of them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum(i = 1..n-1, (x[i] - x[i-1])^2) - sum(x)/n                          | 1 | 20000 | 0
            1 + sum(i = 1..n-1, (x[i] - x[i-1])^2) - 1e-9*x[0]                     | 1 | 60    | 1
            1 + sum(i = 1..n-1, (x[i] - x[i-1])^2) - 1e-9*x[0]                     | 0 | 400   | 1
            1e18 + sum(i = 1..n-1, (x[i] - x[i-1])^2) - sum(x)/n                   | 1 | 150   | 1e9
            1e18 + sum(i = 1..n-1, (x[i] - x[i-1])^2) - sum(x)/n                   | 1 | 3000  | 1e13
            sum(i = 1..n-1, sqrt(1 + (x[i] - x[i-1])^2)) - sum(x)/n                | 1 | 150   | 6e14
            sum(i = 1..n-1, (x[i] - x[i-1])^2) - sum(i = 0..n-1, log(1 + x[i]^2))/n | 0 | 150   | -6e14
            sum(i = 1..n-1, (x[i] - x[i-1])^2) - sum(i = 0..n-1, log(1 + x[i]^2))/n | 0 | 3000  | 6e14
            """)
    void manyHiddenSlopesThatAddUpAreNoMinimum(String objective, int gap, int n, double start) {
        double[] x = new double[n];
        Arrays.fill(x, start);
        Problem free = minimize(objective).given("n", n).from(x);
        Problem task = gap == 0 ? free : free.subjectTo("x[i-1] - x[i] <= " + gap + " for i = 1..n-1");
        Solution end = task.until(iterations(25)).quiet().solve();
        assertFalse(end.converged(), end.message());
    }

    /** On the feasible set each product is 0, so the slopes are the rounding of multipliers that cancel. */
    @ParameterizedTest
    @ValueSource(ints = {3, 10})
    void slopesThatCancelDoNotAddUp(int n) {
        Solution end = minimize("x'y")
                .subjectTo("x[i] - y[i] = 1 for i = 0..n-1", "sum(x) + sum(y) = n", "-1 <= x <= 1", "-1 <= y <= 1")
                .given("n", n)
                .using(sqp())
                .quiet()
                .solve();
        assertTrue(end.converged(), end.message());
    }

    @Test
    void aMinimumFarFromTheOriginIsStillOne() {
        Solution end = minimize("sum(i = 1..n-1, (x[i] - x[i-1])^2) + sum(i = 0..n-1, (x[i] - 1e12)^2)/n")
                .given("n", N)
                .subjectTo("x[i-1] - x[i] <= 1 for i = 1..n-1")
                .quiet()
                .solve();
        assertTrue(end.converged(), end.message());
        assertArrayEquals(all(1e12), end.x(), 1e4);
    }

    @Test
    void aQuadraticProgramThatStartsAtItsSolutionOfZeroConverges() {
        Solution end = minimize("x'x")
                .subjectTo("x[i-1] + x[i] >= 0 for i = 1..299")
                .quiet()
                .solve();
        assertTrue(end.converged(), end.message());
        assertEquals(0, end.value(), 1e-16);
    }

    /**
     * A string of n springs, tied at both ends, has the least eigenvalue 8 sin²(π/(2n + 2)), or 4.9e-8 here. Conjugate
     * gradients alone would need n products to meet it.
     */
    @ParameterizedTest
    @CsvSource({"0, true", "2e-8, true", "3e-8, false", "1e-3, false"})
    void theFaintestCurvatureOfASparseHessianDecides(double taken, boolean minimum) {
        int n = 20_000;
        Problem string = minimize("x[1]^2 + x[n]^2 + sum(i = 2..n, (x[i] - x[i-1])^2) - c*sum(i = 1..n, x[i]^2)")
                .given("n", n)
                .given("c", taken);
        assertEquals(minimum, string.classify(new double[n]).kind() == PointKind.MINIMUM);
    }

    @Test
    void aSingularSparseMinimumIsFoundToBeOne() {
        Solution end = minimize("(x[1] - x[2])^2 + (x[n-1] + x[n])^2 + sum(i = 1..n-2, (x[i] + x[i+1] + x[n])^4)")
                .given("n", 10_000)
                .from(Vectors.of(10_000, i -> i % 2 == 0 ? 1 : -1))
                .until(seconds(60))
                .quiet()
                .solve();
        assertTrue(end.converged() && end.value() < 1e-20, end.message());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-4})
    void aStepAboveTheToleranceIsRefusedAndOneBelowItIsNot(double offset) {
        Problem task = minimize("sum(i = 0..n-1, cosh(x[i] - 1))").given("n", N);
        assertEquals(PointKind.NOT_STATIONARY, task.classify(all(1 + offset)).kind());
        assertEquals(PointKind.MINIMUM, task.classify(all(1 + offset / 1000)).kind());
    }
}
