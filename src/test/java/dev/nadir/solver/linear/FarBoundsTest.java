package dev.nadir.solver.linear;

import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A huge bound costs the other variables no digits, and still holds. */
class FarBoundsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e8, 1e12, 1e15, 1e20, 1e300})
    void oneThatIsNotMetChangesNothing(double huge) {
        Problem meeting = maximize("3x + 5y").subjectTo("x + y = 3.3", "x - y = 1.1", "3x + y = 7.7");
        assertArrayEquals(
                new double[] {2.2, 1.1}, solved(meeting.within(-huge, huge)).x(), 1e-14);

        Problem conflict = maximize("x + y").subjectTo("x + y <= 3", "x + y >= 3.001");
        assertEquals(
                Status.INFEASIBLE, conflict.within(-huge, huge).quiet().solve().status());

        // Large enough for the presolve. The sums of neighbours are at least 0.1, 0.2, …, and x[0] is level.
        Problem chain = minimize("sum(x)").subjectTo("x[i] + x[i+1] >= (i + 1)/10 for i = 0..298");
        assertEquals(150 * 150 / 10.0, solved(chain.within(-huge, huge)).value(), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e8, 1e12, 1e18})
    void oneThatIsMetHolds(double huge) {
        Problem alone = maximize("3x + 5y + z").subjectTo("x <= 4", "2y <= 12", "3x + 2y <= 18", "z >= x");
        assertArrayEquals(
                new double[] {2, 6, huge}, solved(alone.within(-huge, huge)).x(), 1e-9);

        Problem large = maximize("sum(x) + z")
                .subjectTo("x[i] + x[i+1] <= 1 for i = 0..298", "x >= 0", "z >= x[0]", "z + x[1] <= " + huge);
        assertEquals(huge + 150, solved(large).value(), 1e-12 * huge);

        Problem beyond = maximize("x").subjectTo("x <= 1e12*y", "y + z <= 3", "z >= 0", "x <= " + huge);
        assertEquals(Math.min(huge, 3e12), solved(beyond).value(), 1e-3);
    }

    @Test
    void aBudgetInDollarsBesideACountIsSolved() {
        Problem mixed = maximize("x + 2y + z")
                .subjectTo("0.3x + 0.7y <= 1e13", "0.1x + 0.2y = 0.3w", "y <= x", "w >= 0", "z <= 1", "y >= 0");
        assertEquals(1e13 / 0.3 + 1, solved(mixed).value(), 1);
    }

    @Test
    void roundingInAReducedCostFixesNoVariable() {
        Problem free = minimize("2a + 6b + 5c - 6d")
                .subjectTo(
                        "-3a + b + 2c + d >= 11",
                        "4a + b + c - 3d >= -1.5",
                        "-3a + 3b + c - d >= 0",
                        "4a - b + 3c + d >= 26")
                .subjectTo("b >= 0", "c >= 0", "d >= 0");
        // (21, 34.5, 0, 40) is feasible.
        assertTrue(solved(free.integer("a", "c", "d")).value() <= 9 + 1e-9);
    }

    private static Solution solved(Problem problem) {
        Solution run = problem.quiet().solve();
        assertTrue(run.converged() && run.proven(), run.message());
        return run;
    }
}
