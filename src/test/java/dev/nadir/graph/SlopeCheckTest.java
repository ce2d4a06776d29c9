package dev.nadir.graph;

import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the chain rule meets 0·∞, a derivative is right or NaN. */
class SlopeCheckTest {
    private static void assertRightOrNaN(double expected, double found) {
        assertTrue(Double.isNaN(found) || found == expected, found + " for " + expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cos(sqrt(x))              | -0.5
            cosh(sqrt(x)) + 2x        | 2.5
            sqrt(x)*sin(sqrt(x))      | 1
            exp(-sqrt(x)) + sqrt(x)   | 0.5
            x^0.25*x^0.75             | 1
            (x^3)^(1/3)               | 1
            1/(1 + 1/x)               | 1
            acos(1 - x)^2             | 2
            sum(i = 1..9, cos(sqrt(i*x))) | -22.5
            """)
    void aSlopeThatTheChainRuleLosesIsNotTakenForZero(String formula, double slope) {
        assertRightOrNaN(slope, minimize(formula).gradientAt(0)[0]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x*sqrt(x)                  | 0
            sqrt(x)^2                  | 1
            sqrt(x)^3                  | 0
            x*cos(sqrt(x))             | 1
            sqrt(x^2)                  | 0
            sqrt(abs(x))               | 0
            sqrt(max(0, x - 1)) + x    | 1
            if(x > 1, cos(sqrt(x)), x) | 1
            cos(sqrt(0*x)) + x         | 1
            sqrt(x)                    | Infinity
            """)
    void aZeroThatIsRightStands(String formula, double slope) {
        assertEquals(slope, minimize(formula).gradientAt(0)[0], 0);
    }

    @Test
    void onlyTheEntriesInDoubtGo() {
        assertArrayEquals(
                new double[] {Double.NaN, 3, 0, Double.POSITIVE_INFINITY},
                minimize("cos(sqrt(w)) + 3x + sqrt(abs(y)) + sqrt(z)").gradientAt(0, 0, 0, 0));
        assertArrayEquals(new double[2], minimize("cos(sqrt(x^2 + y^2))").gradientAt(0, 0), 0);
    }

    @Test
    void soItIsWithCurvatures() {
        assertRightOrNaN(-1, minimize("cos(sqrt(x^2 + y^2))").hessianAt(0, 0)[0][0]);
        assertRightOrNaN(1.0 / 12, minimize("cos(sqrt(x))").hessianAt(0)[0][0]);
        assertEquals(2, minimize("sqrt(x^2 + y^2)^2").hessianAt(0, 0)[0][0]);
    }

    /** The slope at the bound is −1/4, and with the lost half it would seem to be 1/4. */
    @Test
    void aBoundIsNotTakenForAMinimum() {
        Solution run =
                minimize("cos(sqrt(x)) + x/4").subjectTo("x >= 0").quiet().solve();
        double root = Math.sqrt(run.x("x"));
        assertTrue(run.converged() && root > 1);
        assertEquals(root / 2, Math.sin(root), 1e-7);
    }
}
