package dev.nadir;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.analysis.Definiteness;
import dev.nadir.analysis.PointKind;
import dev.nadir.analysis.Verdict;
import org.junit.jupiter.api.Test;

class ClassifyTest {
    @Test
    void theSecondOrderTestSortsStationaryPoints() {
        assertEquals(PointKind.MINIMUM, minimize("x^2 + y^2").classify(0, 0).kind());
        assertEquals(PointKind.MAXIMUM, minimize("-x^2 - y^2").classify(0, 0).kind());
        assertEquals(PointKind.SADDLE, minimize("x*y").classify(0, 0).kind());
        assertEquals(PointKind.SADDLE, minimize("x1^2 - x2^3").classify(0, 0).kind());
        assertEquals(
                PointKind.NOT_STATIONARY,
                minimize("1e-20*(x^2 + y^2)").classify(1, 0).kind());
        assertEquals(
                PointKind.MINIMUM,
                minimize("1e12*x^2 + 1e-12*y^2").classify(0, 0).kind());
    }

    @Test
    void aPointTypedWithSevenDigitsIsRecognised() {
        assertEquals(
                PointKind.MINIMUM,
                problem("fenton-eason").classify(1.743452, 2.029695).kind());
    }

    @Test
    void higherDerivativesDecideInOneVariable() {
        assertEquals(PointKind.SADDLE, minimize("x^3").classify(0).kind());
        assertEquals(PointKind.MINIMUM, minimize("x^4").classify(0).kind());
        assertEquals(PointKind.MAXIMUM, minimize("1 - (x - 2)^6").classify(2).kind());
    }

    @Test
    void aRunThatOnlyNearsADegeneratePointIsJudgedByThatPoint() {
        assertEquals(
                PointKind.SADDLE,
                minimize("x^3").from(1).using(newton()).solve().verdict().kind());
        assertEquals(
                PointKind.MINIMUM,
                minimize("x^4").from(1).using(newton()).solve().verdict().kind());
        assertEquals(
                PointKind.SADDLE,
                minimize("x^2 - y^3")
                        .from(1, -1)
                        .using(newton())
                        .solve()
                        .verdict()
                        .kind());
    }

    @Test
    void aMaximisationSpeaksOfTheObjectiveAsWritten() {
        Solution s = maximize("5 - (x - 1)^2").solve();
        assertEquals(PointKind.MAXIMUM, s.verdict().kind());
        assertArrayEquals(new double[] {-2}, s.verdict().eigenvalues(), 1e-15);
        assertEquals(5, s.value());
        assertEquals(4, s.trace().get(0).value());
    }

    @Test
    void minorsAgreeWithEigenvalues() {
        Verdict banana = problem("rosenbrock").classify(1, 1);
        assertArrayEquals(new double[] {802, 400}, banana.leadingMinors(), 1e-9);
        assertArrayEquals(new double[] {501 - Math.sqrt(250601), 501 + Math.sqrt(250601)}, banana.eigenvalues(), 1e-9);
        assertEquals(Definiteness.POSITIVE_DEFINITE, banana.definiteness());
        // Its leading minors are 0 and 0, so only the other principal minor shows the sign.
        assertEquals(
                Definiteness.NEGATIVE_SEMIDEFINITE,
                minimize("x^4 - y^2").classify(0, 0).definiteness());
        assertEquals(Definiteness.INDEFINITE, minimize("x*y").classify(0, 0).definiteness());
    }
}
