package dev.nadir.proof;

import static dev.nadir.Nadir.branchAndBound;
import static dev.nadir.Nadir.intervalSearch;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scaling f, or adding a constant to it, changes neither the point nor the proof. */
class GapTest {
    /** The root of 4x³ − 16x + 3 in the lower well, by the trigonometric formula for a cubic. */
    private static final double WELL =
            4 / Math.sqrt(3) * Math.cos((Math.acos(-9 * Math.sqrt(3) / 64) + 2 * Math.PI) / 3);

    private static Solution proven(Problem problem) {
        Solution run = problem.quiet().solve();
        assertTrue(run.converged() && run.proven(), run.message());
        return run;
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-9, 0", "1e-40, 0", "1e12, 0", "1, 5e8", "1, -1e12", "1e-6, 1e3"})
    void inAnyUnits(double scale, double offset) {
        String f = offset + " + " + scale + "*(%s)";
        Problem wells = minimize(f.formatted("x^4 - 8x^2 + 3x")).from(2).using(intervalSearch());
        assertEquals(WELL, proven(wells.within(-4, 5)).x("x"), 0.02);
        assertEquals(WELL, proven(wells.within(-1e6, 1e6)).x("x"), 0.02);

        Problem curved = minimize(f.formatted("x^4 - 8x^2 + 3x + (y - x/3)^2"));
        assertEquals(-2, proven(curved.within(-4, 5).from(2, 1).integer("x")).x("x"));

        // At (3, 0) it is 1.85, and at the next best, (2, 0) and (3, −1), it is 2.05 and 2.45.
        Problem convex = minimize(f.formatted("(x - 2.6)^2 + (y - 1.3)^2 + x*y"));
        assertArrayEquals(new double[] {3, 0}, proven(convex.integer()).x());
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-9, 0", "1, 5e8"})
    void aShareThatIsSetLeavesOutTheConstant(double scale, double offset) {
        SplittableRandom random = new SplittableRandom(5);
        double[] value = random.doubles(12, 20, 100).toArray();
        double[] weight = random.doubles(12, 20, 100).toArray();
        double best = IntStream.range(0, 1 << 12)
                .filter(set -> total(weight, set) <= 250)
                .mapToDouble(set -> total(value, set))
                .max()
                .orElseThrow();
        Problem knapsack = maximize(offset + " + " + scale + "*v'*x")
                .subjectTo("w'*x <= 250")
                .given("v", value)
                .given("w", weight)
                .binary();
        assertEquals(best, (proven(knapsack).value() - offset) / scale, 1e-6);
        Solution rough = proven(knapsack.using(branchAndBound().gap(0.05)));
        assertTrue((rough.value() - offset) / scale >= best / 1.05);
        assertTrue((rough.bound() - offset) / scale >= best - 1e-6);
    }

    private static double total(double[] amounts, int set) {
        return IntStream.range(0, amounts.length)
                .mapToDouble(j -> (set >> j & 1) * amounts[j])
                .sum();
    }

    /** Sandgren's gear train, whose best ratio is 16·19/(43·49). */
    @Test
    void aTinyMinimumIsToldFromItsRivals() {
        Solution run = proven(minimize("(1/6.931 - a*b/(c*d))^2").within(12, 60).integer());
        assertEquals(Math.pow(1 / 6.931 - 304.0 / 2107, 2), run.value(), 1e-20);
    }

    @Test
    void wellsFarNarrowerThanTheBoxAreToldApart() {
        Problem narrow = minimize("(1e6x)^4 - 8(1e6x)^2 + 3e6x").within(-1, 1).from(2e-6);
        assertEquals(WELL, 1e6 * proven(narrow.using(intervalSearch())).x("x"), 1e-5);
    }

    @Test
    void aCurveOfMinimaIsProvenToSixDigits() {
        Solution run =
                proven(minimize("(x^2 + y^2)^2 - 2(x^2 + y^2)").within(-2, 3).using(intervalSearch()));
        assertTrue(-1 - 1.1e-6 <= run.bound() && run.bound() <= -1);
    }

    @Test
    void soItIsBesideAWholeNumber() {
        Problem ring = minimize("(x^2 + y^2)^2 - 2(x^2 + y^2) + (k - 0.4)^2")
                .within(-2, 3)
                .integer("k");
        assertEquals(-1 + 0.16, proven(ring).value(), 1e-9);
    }

    /** Powell's singular function. */
    @Test
    void aFlatMinimumOfZeroIsProven() {
        Problem singular =
                minimize("(x + 10y)^2 + 5(z - w)^2 + (y - 2z)^4 + 10(x - w)^4").within(-4, 5);
        assertEquals(0, proven(singular.using(intervalSearch())).value(), 1e-15);
    }
}
