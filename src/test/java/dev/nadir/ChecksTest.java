package dev.nadir;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.analysis.PointKind;
import dev.nadir.solver.Method;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ChecksTest {
    private static final Problem BOWL =
            minimize("(x - 1)^2 + 9*(y - 2)^2").from(0, 0).quiet();
    private static final Method DOWNHILL =
            descent("mine", at -> Arrays.stream(at.gradient()).map(g -> -g).toArray());

    private static void misses(Executable check, String... parts) {
        String message = assertThrows(AssertionError.class, check).getMessage();
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }

    @Test
    void aPassIsWordsAndNeverABareNumber() {
        assertEquals(
                "✓ bowl: status CONVERGED; a point within 1e-9 of (1, 2); at most 1 iteration",
                check("bowl", BOWL.using(newton()).solve())
                        .converged()
                        .near(1e-9, 1, 2)
                        .withinIterations(1)
                        .toString());
    }

    @Test
    void aMissOfASolutionSaysWhatWasExpectedAndFound() {
        Solution solved = BOWL.using(newton()).solve();
        misses(() -> check("bowl", solved).near(0.1, 1, 3), "bowl: expected", "(1, 3)", "found (1, 2)", "off by 1");
        misses(() -> check("bowl", solved).near(0.1, 1), "length 2 and not 1");
        misses(() -> check("bowl", solved).valueNear(0.1, 5), "of 5", "found 0");
        misses(() -> check("bowl", solved).kind(PointKind.SADDLE), "SADDLE", "found MINIMUM");
        misses(() -> check("bowl", solved).withinEvaluations(1), "at most 1 evaluation,");
        misses(() -> check("bowl", solved).withinIterations(0), "found 1");
        misses(
                () -> check("cut", BOWL.using(DOWNHILL).until(iterations(1)).solve())
                        .converged(),
                "found LIMIT_REACHED");
        misses(() -> check("none", (Solution) null), "found null");
    }

    @Test
    void nanMeetsNoExpectation() {
        misses(() -> check("v", Double.NaN).near(1e300, 0), "found NaN");
        misses(() -> check("v", Double.NaN).atMost(1));
        misses(() -> check("v", new double[] {2, Double.NaN}).atLeast(1));
        misses(() -> check("v", new double[0]).atLeast(1));
        misses(() -> check("v", 1 > Double.parseDouble("NaN")), "found false");
    }

    @Test
    void boundsAndTolerancesAreInclusive() {
        assertTrue(
                check("v", 1.5).near(0.5, 1).atLeast(1.5).atMost(1.5).toString().startsWith("✓"));
        misses(() -> check("v", Math.nextUp(1.5)).near(0.5, 1));
    }

    @Test
    void aCheckThatCouldNotFailIsTheTeachersMistake() {
        assertThrows(IllegalArgumentException.class, () -> check("v", 1).near(1));
        assertThrows(IllegalArgumentException.class, () -> check("v", 1).near(Double.POSITIVE_INFINITY, 1));
    }

    @Test
    void aGradientThatIsRightOnlyAtTheStartIsCaught() {
        Problem problem = minimize("x^3 + log(y)").from(1, 0.1);
        assertTrue(check("g", x -> new double[] {3 * x[0] * x[0], 1 / x[1]})
                .isGradientOf(problem)
                .toString()
                .startsWith("✓"));
        misses(() -> check("g", x -> new double[] {3 * x[0], 1 / x[1]}).isGradientOf(problem), "∂f/∂x");
        misses(() -> check("g", x -> new double[] {3}).isGradientOf(problem), "length 2");
    }

    @Test
    void aMethodIsJudgedByItsRuns() {
        Method reference = steepestDescent().lineSearch(exactSearch());
        Method mine = descent("mine", at -> new double[] {-at.gradient()[0], -at.gradient()[1]})
                .lineSearch(exactSearch());
        assertTrue(check("m", mine)
                .solves(BOWL)
                .descendsOn(BOWL)
                .follows(reference, BOWL, 3)
                .toString()
                .startsWith("✓"));

        Method uphill = descent("uphill", at -> at.gradient());
        misses(() -> check("m", uphill).solves(BOWL), "expected a solution");
        misses(() -> check("m", uphill).descendsOn(BOWL), "no progress");
        misses(() -> check("m", uphill).follows(reference, BOWL, 3), "iterate 1");
        misses(() -> check("m", mine).follows(newton(), BOWL, 3), "iterate 1 at (1, 2)");
        misses(() -> check("m", mine).solves(BOWL.withOptimum(-1)), "the optimum is -1");
        misses(() -> check("m", newton()).descendsOn(problem("rosenbrock")), "iteration 2", "1411.845");
        misses(() -> check("m", mine).on(BOWL).withinIterations(1), "m: expected at most 1 iteration");
    }
}
