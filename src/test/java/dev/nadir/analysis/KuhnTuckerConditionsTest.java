package dev.nadir.analysis;

import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.problem;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import java.util.List;
import org.junit.jupiter.api.Test;

class KuhnTuckerConditionsTest {
    private static KuhnTucker at(Problem problem, double... x) {
        return problem.classify(x).kuhnTucker().orElseThrow();
    }

    @Test
    void theCircleHasAMinimumAMaximumAndNoOtherCandidate() {
        KuhnTucker low = at(problem("circle"), -1, -1);
        assertEquals(PointKind.MINIMUM, low.kind());
        assertArrayEquals(new double[] {0.5}, low.multipliers(), 1e-14);
        assertArrayEquals(new double[] {1}, low.eigenvalues(), 1e-14);
        assertTrue(low.regular() && low.strictlyComplementary());
        assertEquals(PointKind.MAXIMUM, at(problem("circle"), 1, 1).kind());
        assertEquals(PointKind.NOT_STATIONARY, at(problem("circle"), 1, -1).kind());
        assertFalse(at(problem("circle"), 0, 0).feasible());
    }

    @Test
    void aPointMayBeTypedWithSixDigits() {
        Problem disc = minimize("x + y").subjectTo("x^2 + y^2 <= 1");
        assertEquals(PointKind.MINIMUM, at(disc, -0.707107, -0.707107).kind());
        assertEquals(PointKind.NOT_STATIONARY, at(disc, -0.7, -0.7).kind());
    }

    @Test
    void theSignsFollowTheRelationAsWritten() {
        assertEquals(-2, at(minimize("x^2").subjectTo("x = 1"), 1).multipliers()[0], 1e-14);
        assertEquals(2, at(minimize("x^2").subjectTo("1 = x"), 1).multipliers()[0], 1e-14);
        assertEquals(1, at(minimize("x^2").subjectTo("2*x >= 2"), 1).multipliers()[0], 1e-14);
        assertEquals(5, at(maximize("x*y").subjectTo("x + y = 10"), 5, 5).multipliers()[0], 1e-13);
        assertArrayEquals(
                new double[] {0, 2},
                at(minimize("(x - 2)^2").subjectTo("0 <= x <= 1"), 1).multipliers(),
                1e-14);
    }

    @Test
    void rosenAndSuzukisMultipliersAreThePublishedOnes() {
        assertArrayEquals(
                new double[] {1, 0, 2}, problem("hs43").quiet().solve().multipliers(), 1e-7);
    }

    /** Moving the right side of c ≤ b or c = b by δ changes the optimum by −λδ. */
    @Test
    void aMultiplierIsThePriceOfItsConstraint() {
        Problem moved = minimize("x1*x4*(x1 + x2 + x3) + x3")
                .subjectTo("25 - x1*x2*x3*x4 <= b[0]", "x1^2 + x2^2 + x3^2 + x4^2 = 40 + b[1]", "1 - x1 <= b[2]")
                .within(0, 5)
                .from(1, 5, 4, 1.3)
                .quiet();
        Solution centre = moved.given("b", new double[3]).solve();
        for (int i = 0; i < 3; i++) {
            double[] b = new double[3];
            b[i] = 1e-3;
            double up = moved.given("b", b).solve().value();
            b[i] = -1e-3;
            double down = moved.given("b", b).solve().value();
            assertEquals((down - up) / 2e-3, centre.multipliers()[i], 1e-4);
        }
    }

    @Test
    void theTableListsEveryRelationAndThenTheActiveBounds() {
        Problem problem =
                minimize("x + 2*y").subjectTo("x + y >= 1", "x - y <= 5").within(0, 9);
        List<KuhnTucker.Row> rows = at(problem, 1, 0).rows();
        assertEquals(
                List.of("x + y >= 1", "x - y <= 5", "y >= 0"),
                rows.stream().map(KuhnTucker.Row::text).toList());
        assertEquals(
                List.of(true, false, true),
                rows.stream().map(KuhnTucker.Row::active).toList());
        assertEquals(-4, rows.get(1).value());
        assertEquals(1, rows.get(2).multiplier(), 1e-14);
    }

    @Test
    void aNegativeMultiplierIsShownAndBlamed() {
        KuhnTucker corner = at(minimize("x - 3*y").subjectTo("x >= 0", "y >= 0", "x + y <= 1"), 0, 0);
        assertEquals(PointKind.NOT_STATIONARY, corner.kind());
        assertArrayEquals(new double[] {1, -3, 0}, corner.multipliers(), 1e-14);
        assertTrue(corner.explanation(false).contains("y >= 0 is -3"), corner.explanation(false));
    }

    @Test
    void theCurvatureOfAConstraintDecidesBetweenMinimumAndSaddle() {
        Problem parabola = minimize("(x - 1)^2 + y^2").subjectTo("x <= y^2/k");
        assertEquals(PointKind.MINIMUM, at(parabola.given("k", 4), 0, 0).kind());
        assertEquals(PointKind.SADDLE, at(parabola.given("k", 1), 0, 0).kind());
        assertEquals(PointKind.INCONCLUSIVE, at(parabola.given("k", 2), 0, 0).kind());
    }

    /** Both Hessians are indefinite, but only the second is negative somewhere in the quadrant. */
    @Test
    void withoutStrictComplementarityOnlyTheConeCounts() {
        KuhnTucker copositive = at(minimize("x^2 + y^2 + 3*x*y").subjectTo("x >= 0", "y >= 0"), 0, 0);
        assertEquals(PointKind.MINIMUM, copositive.kind());
        assertFalse(copositive.strictlyComplementary());
        assertEquals(
                PointKind.SADDLE,
                at(minimize("x^2 + y^2 - 3*x*y").subjectTo("x >= 0", "y >= 0"), 0, 0)
                        .kind());
    }

    @Test
    void anEdgeOfSolutionsOfALinearProgramIsMinimal() {
        assertEquals(
                PointKind.MINIMUM,
                at(minimize("x + y").subjectTo("x + y >= 1").within(0, 1), 0.3, 0.7)
                        .kind());
    }

    @Test
    void dependentGradientsGetMultipliersThatAreNotNegative() {
        KuhnTucker vertex = at(minimize("x + 3*y").subjectTo("x >= 0", "x + y >= 0", "y >= 0"), 0, 0);
        double[] lambda = vertex.multipliers();
        assertFalse(vertex.regular());
        assertEquals(PointKind.MINIMUM, vertex.kind());
        assertEquals(1, lambda[0] + lambda[1], 1e-14);
        assertEquals(3, lambda[1] + lambda[2], 1e-14);
        assertTrue(lambda[0] >= 0 && lambda[1] >= 0 && lambda[2] >= 0);
    }

    @Test
    void aFaintSlopeOrAFaintViolationIsStillOne() {
        assertEquals(
                PointKind.NOT_STATIONARY,
                at(minimize("1e-12*(x + y)").subjectTo("x^2 + y^2 = 2"), 1, -1).kind());
        assertFalse(at(minimize("x + y").subjectTo("1e-12*(x^2 + y^2) = 2e-12"), -2, -2)
                .feasible());
    }

    @Test
    void aMaximisationIsExplainedInItsOwnWords() {
        Verdict verdict = maximize("x*y").subjectTo("x + y = 10").classify(5, 5);
        assertEquals(PointKind.MAXIMUM, verdict.kind());
        assertTrue(verdict.toString().contains("local maximum"), verdict.toString());
    }
}
