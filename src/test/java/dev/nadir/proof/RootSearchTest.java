package dev.nadir.proof;

import static dev.nadir.Nadir.findRoot;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.StationaryPoints;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RootSearchTest {
    private static void assertAll(int count, StationaryPoints found) {
        assertEquals(count, found.points().size(), found.toString());
        assertTrue(found.complete(), found.toString());
    }

    /** The cubic is multiplied out, so that its terms cancel. */
    @Test
    void everyRootOfAPolynomialIsFoundHoweverFarOut() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 40; trial++) {
            double[] r = DoubleStream.generate(() -> random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(0, 25)))
                    .limit(3)
                    .sorted()
                    .toArray();
            StationaryPoints found = findRoot("x^3 - a*x^2 + b*x = c")
                    .given("a", r[0] + r[1] + r[2])
                    .given("b", r[0] * r[1] + r[0] * r[2] + r[1] * r[2])
                    .given("c", r[0] * r[1] * r[2])
                    .roots();
            assertAll(3, found);
            for (int k = 0; k < 3; k++) {
                assertEquals(1, found.points().get(k)[0] / r[k], 1e-9);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            50*q - 0.001*q^2 = 100000 + 10*q | 2
            x^2 + 1                          | 0
            x = 1e40                         | 1
            exp(x) = x^2                     | 1
            2^x = x^2                        | 3
            x*exp(-x/1e6) = 1000             | 2
            log(x) = x/1e7                   | 2
            sqrt(x) = 1 + x/1e5              | 2
            x^0.3 = 1 + x/1e5                | 2
            abs(x - 1) = x/2 + 3e4           | 2
            (x - 3e5)/(x^2 + 1)              | 1
            x + y = 3e5; x*y = 2e10          | 2
            x + y = 3; x + 1.000001y = 4     | 1
            x^2 - y^2 = 1e10; x = 2y         | 2
            """)
    void withoutBoundsTheListIsOfAllSpace(String equations, int count) {
        assertAll(count, findRoot(equations.split(";", -1)).roots());
    }

    @Test
    void soIsThatOfStationaryPoints() {
        StationaryPoints peak = maximize("q*(500 - 0.01*q) - 2000 - 40*q").stationaryPoints();
        assertAll(1, peak);
        assertEquals(23_000, peak.points().get(0)[0], 1e-8);
        assertAll(9, minimize("(x^2 + y - 11)^2 + (x + y^2 - 7)^2").stationaryPoints());
        assertAll(1, minimize("100*(y - x^2)^2 + (1 - x)^2").stationaryPoints());
        assertAll(1, maximize("x*y").subjectTo("x + y = 100000").stationaryPoints());
        assertAll(
                1, minimize("500/q + q/1e9").within(0, Double.POSITIVE_INFINITY).stationaryPoints());
    }

    @ParameterizedTest
    @ValueSource(strings = {"sin(x/1000)", "x*cos(x/1e6) = 1e5", "sin(log(1 + x^2))"})
    void rootsWithoutEndAreNeverComplete(String equation) {
        StationaryPoints found = findRoot(equation).roots();
        assertFalse(found.complete());
        assertTrue(found.toString().contains("more may lie outside"), found.toString());
    }

    /** The levels of a finite well. Each branch of the tangent within the domain holds one. */
    @Test
    void aSimpleRootBesideAPoleIsListed() {
        StationaryPoints found =
                findRoot("tan(sqrt(2E)) + sqrt(E/(40 - E))").within(0, 50).roots();
        assertArrayEquals(
                new double[] {0, 1, 2, 3},
                found.points().stream()
                        .mapToDouble(e -> (Math.sqrt(2 * e[0]) + Math.asin(Math.sqrt(e[0] / 40))) / Math.PI)
                        .toArray(),
                1e-12);
    }

    @Test
    void aPointOnAnExcludedEdgeIsNotListed() {
        assertAll(1, findRoot("x^2 = x").subjectTo("x > 0").roots());
        assertAll(0, findRoot("x^2 = 2").subjectTo("x^4 < 4").roots());
        assertAll(1, minimize("(x - 1)^2").subjectTo("x < 3").stationaryPoints());
        assertAll(0, minimize("(x - 5)^2").subjectTo("x < 3").stationaryPoints());
    }

    /** In real numbers each constant is 1, and in doubles 0. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "(1 + 1e-17 - 1)*1e17",
                "(1e16 + 1 - 1e16)",
                "(1 - exp(-1e-20))*1e20",
                "1e-200*1e-200*1e200*1e200",
                "(1.00000000000000001 - 1)*1e17"
            })
    void aConstantLostToRoundingIsNotTakenForZero(String one) {
        StationaryPoints found = findRoot("x = " + one).within(-2, 2).roots();
        assertTrue(!found.complete() || Math.abs(found.points().get(0)[0] - 1) < 1e-9, found.toString());
        assertFalse(minimize("-x^2*" + one).convexity().proven());
    }

    @Test
    void aConstantThatRoundsToOneStillLeavesAProof() {
        assertAll(2, minimize("x^3/3 - 0.1*10*x").stationaryPoints());
    }
}
