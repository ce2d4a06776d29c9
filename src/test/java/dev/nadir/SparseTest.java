package dev.nadir;

import static dev.nadir.Nadir.findRoot;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.analysis.PointKind;
import dev.nadir.solver.Status;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Large problems whose solutions are known in closed form. */
class SparseTest {
    private static final Problem CONTROL = minimize("h*sum(k = 0..n-1, x[k]^2 + u[k]^2)")
            .subjectTo("x[k+1] = x[k] + h*u[k] for k = 0..n-1", "x[0] = 1")
            .given("n", 4000)
            .given("h", 1 / 4000.0);

    private static Solution solved(Problem problem) {
        Solution run = problem.quiet().solve();
        assertEquals(Status.CONVERGED, run.status(), run.message());
        return run;
    }

    @Test
    void theRegulatorCostsTanhOfItsHorizon() {
        Solution run = solved(CONTROL);
        assertEquals(Math.tanh(1), run.value(), 2e-4);
        assertEquals(PointKind.MINIMUM, run.verdict().kind());
        // The cost is quadratic in the first state, which is the last relation.
        assertEquals(-2 * run.value(), run.multipliers()[4000], 1e-7);
        assertTrue(run.verdict().kuhnTucker().orElseThrow().regular());
        assertEquals(PointKind.MINIMUM, CONTROL.classify(run.x()).kind());
        double[] beside = run.x();
        beside[7] += 1e-3;
        assertEquals(PointKind.NOT_STATIONARY, CONTROL.classify(beside).kind());
    }

    @Test
    void theLargestPolygonInACircleIsRegularInAnyUnits() {
        for (double unit : new double[] {1e-6, 1, 1e6}) {
            Solution run = solved(maximize("s*sum(i = 0..299, sin(t[i]))")
                    .subjectTo("sum(t) = 2*pi", "t >= 0")
                    .given("s", unit)
                    .from(IntStream.range(0, 300)
                            .mapToDouble(i -> 0.01 * (1 + i % 5))
                            .toArray()));
            assertEquals(2 * Math.PI / 300, run.x()[17], 1e-6);
        }
    }

    @Test
    void dependentRowsAndAFaceOfSolutionsDoNoHarm() {
        Solution run = solved(minimize("sum(i = 0..19, j = 0..19, (i + j)*x[i][j])")
                .subjectTo(
                        "sum(j = 0..19, x[i][j]) = 1 for i = 0..19",
                        "sum(i = 0..19, x[i][j]) = 1 for j = 0..19",
                        "x >= 0"));
        assertEquals(380, run.value(), 1e-6);
        assertFalse(run.verdict().kuhnTucker().orElseThrow().regular());
    }

    @Test
    void aSymmetricStartDoesNotEndOnItsSaddle() {
        assertEquals(
                -0.25,
                solved(minimize("y^4 - y^2 + sum(i = 0..299, x[i]^2)").subjectTo("x[i] = x[i+1] for i = 0..298"))
                        .value(),
                1e-8);
    }

    @Test
    void troubleIsNamed() {
        Problem chain = minimize("sum(i = 0..299, x[i]^2)")
                .subjectTo("x[i+1] >= x[i] + 1 for i = 0..298")
                .quiet();
        Solution none = chain.subjectTo("x[299] - x[0] <= 100").solve();
        assertEquals(Status.INFEASIBLE, none.status(), none.message());
        assertEquals(
                Status.UNBOUNDED,
                minimize("x[0]")
                        .subjectTo("x[i+1] >= x[i] + 1 for i = 0..298")
                        .quiet()
                        .solve()
                        .status());
        assertFalse(minimize("sum(i = 0..149, log(1 + exp(x[i] + y[i])) - x[i] - y[i])")
                .subjectTo("x = y")
                .quiet()
                .solve()
                .converged());
        assertFalse(minimize("sum(i = 0..299, exp(-x[i]))")
                .subjectTo("x[i] = x[i+1] for i = 0..298")
                .quiet()
                .solve()
                .converged());
    }

    @Test
    void aBoundaryValueProblemIsARoot() {
        // u″ = 6u² on [0, 1] has the solution 1/(1 + t)².
        Solution run =
                solved(findRoot("u[i-1] - 2*u[i] + u[i+1] = 6*u[i]^2/n^2 for i = 1..n-1", "u[0] = 1", "u[n] = 1/4")
                        .given("n", 4000));
        assertEquals(4 / 9.0, run.values("u")[2000], 1e-7);
    }

    @Test
    void constraintsWrittenOneByOneAndLambdasAreSparseToo() {
        Problem squares = minimize(x -> {
                    double sum = 0;
                    for (double entry : x) {
                        sum += entry * entry;
                    }
                    return sum;
                })
                .from(new double[1200]);
        String[] pairs = IntStream.range(0, 600)
                .mapToObj(i -> "x[" + 2 * i + "] + 2*x[" + (2 * i + 1) + "] >= 5")
                .toArray(String[]::new);
        assertEquals(3000, solved(squares.subjectTo(pairs)).value(), 1e-4);
    }

    @Test
    void aLargeLassoHasItsZeros() {
        double[] b = IntStream.range(0, 1500).mapToDouble(i -> i % 3 * 1.5).toArray();
        Solution run = solved(minimize("norm(x - b)^2/2 + 2*norm1(x)").given("b", b));
        assertArrayEquals(Arrays.stream(b).map(entry -> Math.max(0, entry - 2)).toArray(), run.x(), 1e-7);
    }
}
