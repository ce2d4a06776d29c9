package dev.nadir.solver.auto;

import static dev.nadir.Nadir.iterations;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Status;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseDefaultTest {
    /** Idle constraints give it over 5,000 rows. Its optimal face has many vertices, all whole. */
    private static final Problem PATH = maximize("sum(i = 0..399, x[i])")
            .subjectTo("x[i] + x[i+1] <= 1 for i = 0..398", "x[0] + x[1] <= 1 + k for k = 1..4700", "x >= 0")
            .quiet();

    @Test
    void aLargeLinearProgramEndsOnAVertex() {
        Solution run = PATH.solve();
        assertTrue(run.converged(), run.message());
        assertEquals("crossover", run.trace().get(run.iterations()).note());
        assertEquals(200, run.value(), 1e-12);
        assertArrayEquals(Arrays.stream(run.x()).map(Math::rint).toArray(), run.x(), 1e-12);

        Solution cut = PATH.until(iterations(run.iterations() - 1)).solve();
        assertEquals(200, cut.value(), 1e-5);
        assertTrue(cut.violation() < 1e-7 && cut.values("x")[200] > 0.1 && cut.values("x")[200] < 0.9);
    }

    @Test
    void aLargeLinearProgramHasItsConflictOrRay() {
        Solution none = PATH.subjectTo("x[5] + x[6] + x[7] + x[8] >= 2.5").solve();
        assertTrue(none.status() == Status.INFEASIBLE && none.proven(), none.message());
        assertTrue(
                none.message().contains("(i = 5)")
                        && none.message().contains("(i = 7)")
                        && !none.message().contains("(i = 6)"),
                none.message());
        String ray = maximize("x + y")
                .subjectTo("x - 2y = 0", "x - y >= -k for k = 0..5000")
                .quiet()
                .solve()
                .message();
        assertTrue(ray.contains("ray (x = 1, y = 0.5)"), ray);
    }

    /**
     * Each of 300 terms has all 300 variables, so a list of their Hessians' entries has 13 million, at 16 bytes each. As
     * A = I + 11′, the residuals vanish at x = 1.
     */
    @Test
    void manyTermsInTheSameVariablesAreNotListedOneByOne() {
        int n = 300;
        double[][] a = new double[n][];
        Arrays.setAll(a, i -> Vectors.of(n, j -> i == j ? 2 : 1));
        Problem task = minimize("sum(i = 0..n-1, (sum(j = 0..n-1, A[i][j]*x[j]) - n - 1)^2)")
                .subjectTo("sum(x) <= 2n")
                .given("n", n)
                .given("A", a)
                .quiet();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        Solution run = task.solve();
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertArrayEquals(Vectors.of(n, j -> 1), run.x(), 1e-6);
        assertTrue(bytes < 16 * 13_000_000, bytes + " bytes");
    }

    /** Each of the 150² shipments costs the same, so a vast face is optimal, on which most pivots are tiny. */
    @ParameterizedTest
    @ValueSource(strings = {"", " + x[1][1]^2"})
    void aVastOptimalFaceDoesNotFillTheFactors(String more) {
        Solution run = minimize("sum(i = 1..150, j = 1..150, x[i][j])" + more)
                .subjectTo(
                        "sum(j = 1..150, x[i][j]) = 1 for i = 1..150",
                        "sum(i = 1..150, x[i][j]) = 1 for j = 1..150",
                        "x >= 0")
                .quiet()
                .solve();
        assertEquals(150, run.value(), 1e-7);
        assertTrue(run.proven());
    }

    /** A beam's condition number grows as n⁴, and the last term fills the Hessian. The minimum is 0, at x = 1. */
    @ParameterizedTest
    @ValueSource(doubles = {5, Double.POSITIVE_INFINITY})
    void aSlowMethodWithoutAMatrixGivesWayToNewton(double bound) {
        int n = 300;
        Solution run = minimize(
                        "(x[1] - 1)^2 + sum(i = 2..n-1, (x[i-1] - 2*x[i] + x[i+1])^2) + (sum(i = 1..n, x[i])/n - 1)^2")
                .given("n", n)
                .within(-bound, bound)
                .from(new SplittableRandom(1).doubles(n, 2, 3).toArray())
                .quiet()
                .solve();
        assertTrue(run.converged(), run.message());
        assertTrue(Double.isNaN(run.trace().get(1).figure("μ")));
        assertTrue(run.trace().stream().anyMatch(row -> row.figure("μ") >= 0));
        assertArrayEquals(Vectors.of(n, j -> 1), run.x(), 1e-3);
    }

    /** f falls from 1e42, and each well's floor is −1. */
    @Test
    void newtonsStepsGoOnHoweverFarTheyHaveCome() {
        Solution run = minimize("sum(i = 1..300, x[i]^4 - 2*x[i]^2)")
                .from(Vectors.of(300, j -> 1e10 + j))
                .quiet()
                .solve();
        assertTrue(
                run.converged()
                        && run.trace().stream().allMatch(row -> row.note().isEmpty()),
                run.message());
        assertEquals(-300, run.value(), 1e-9);
    }

    /** The point of a circle that is nearest to (3, 4) is 4 away. */
    @Test
    void aStartAtWhichConstraintsHaveNoSlopeIsLeft() {
        Solution run = minimize("sum(i = 1..100, (x[i] - 3)^2 + (y[i] - 4)^2)")
                .subjectTo("x[i]^2 + y[i]^2 = 1 for i = 1..100")
                .from(new double[200])
                .quiet()
                .solve();
        assertTrue(run.converged() && run.trace().get(1).note().contains("no slope"));
        assertEquals(1600, run.value(), 1e-4);
    }
}
