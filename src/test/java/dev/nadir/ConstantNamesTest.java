package dev.nadir;

import static dev.nadir.Nadir.findRoot;
import static dev.nadir.Nadir.fit;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.WordsTest.refuses;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The names e and pi are unknowns where the problem plainly uses them so. */
class ConstantNamesTest {
    private static final double[] T = {-2, -1, 0, 1, 2, 3, 4};
    private static final double[] QUARTIC =
            Arrays.stream(T).map(t -> 1 + t * (2 + t * (3 + t * (4 + t * 5)))).toArray();

    private static double optimum(Problem problem) {
        return problem.quiet().solve().value();
    }

    @Test
    void aFormulaWithNoOtherNameMakesAnUnknown() {
        assertEquals(20, optimum(maximize("x + 5e").subjectTo("x + e <= 4", "x >= 0", "0 <= e")), 1e-9);
        assertEquals(1, optimum(minimize("e").subjectTo("x - 1 <= e", "3 - x <= e")), 1e-9);
        assertEquals(4, optimum(maximize("pi").subjectTo("pi = 4q - q^2")), 1e-7);
        assertEquals(8, optimum(maximize("x + 2pi").subjectTo("x + pi <= 4", "x >= 0", "pi >= 0")), 1e-9);
        assertEquals(List.of("e"), minimize("(e - 1)^2").variables());
    }

    @Test
    void theLetterAfterCAndDIsAnUnknown() {
        assertEquals(0, optimum(minimize("(a - 1)^2 + b^2 + c^2 + d^2 + e^2")), 1e-12);
        Problem quartic = fit("y = a + b*t + c*t^2 + d*t^3 + e*t^4").to(T, QUARTIC);
        assertArrayEquals(new double[] {1, 2, 3, 4, 5}, quartic.quiet().solve().x(), 1e-7);
        assertEquals(5, quartic.given("d", 4).quiet().solve().x("e"), 1e-7);
        assertEquals(1 + 2 + 3 + 4 + 5, quartic.quiet().solve().predict(1)[0], 1e-7);
    }

    @Test
    void aDeclarationMakesAnUnknown() {
        assertEquals(7, optimum(maximize("2x + 5e").binary("x", "e")), 1e-9);
        assertEquals(List.of("pi", "x"), maximize("x*pi").integer("pi").variables());
        assertEquals(
                List.of("a", "e"),
                fit("y = a + e*t").to(T, QUARTIC).subjectTo("e >= 0").variables());
    }

    @Test
    void theNumberOfStartsOrEquationsTells() {
        Problem two = minimize("(x - e)^2 + (x + e - 2)^2");
        assertEquals(List.of("e", "x"), two.from(0, 0).variables());
        assertEquals(List.of("x"), two.from(0).variables());
        assertArrayEquals(
                new double[] {1, 2},
                findRoot("x + e = 3", "x - e = 1").quiet().solve().x(),
                1e-9);
        assertEquals(Math.E, findRoot("2x = x + e").quiet().solve().x("x"), 1e-9);
    }

    @Test
    void theConstantsStayWhereTheyPlainlyAre() {
        assertEquals(0, optimum(minimize("e^x - e*x")), 1e-12);
        assertEquals(Math.E, minimize("(x - e)^2").quiet().solve().x("x"), 1e-7);
        assertEquals(Math.E, optimum(maximize("x").subjectTo("x <= e")), 1e-9);
        assertEquals(Math.PI, optimum(maximize("x").subjectTo("-pi <= x <= pi")), 1e-9);
        assertEquals(
                List.of("x"),
                minimize("x^2 + a").subjectTo("a <= pi").given("a", 1).variables());
        assertEquals(List.of("x"), minimize("f(x) = e*x^2 + e").variables());
        assertEquals(
                List.of("a", "b", "c", "d"),
                fit("y = a*e^(-b*t) + c*e^(-d*t)").to(T, QUARTIC).variables());
    }

    @Test
    void ackleysFunctionIsZeroAtTheOrigin() {
        Problem ackley = minimize(
                        "-a*exp(-b*sqrt(sum(i = 1..d, x[i]^2)/d)) - exp(sum(i = 1..d, cos(c*x[i]))/d) + a + e")
                .given("a", 20)
                .given("b", 0.2)
                .given("c", 2 * Math.PI)
                .given("d", 2);
        assertEquals(0, ackley.valueAt(0, 0), 1e-14);
    }

    @Test
    void aPiThatMayBeEitherIsRefusedWithBothRemedies() {
        assertEquals(
                List.of("x"), minimize("sin(x) + pi/2").subjectTo("x <= pi").variables());
        refuses(minimize("pi^2 + y^2").subjectTo("pi = 1 + y/2")::variables, "Math.PI", "from(Map.of(\"pi\"");
    }

    @Test
    void besideAnUnknownEASignedExponentMayBeASum() {
        refuses(maximize("4d+5e+6f").subjectTo("e >= 0", "d + e + f <= 1")::variables, "5*e + 6", "5*10^(+6)");
        refuses(maximize("3E-2F").subjectTo("E + F <= 1")::variables, "3*E - 2");
        assertEquals(
                List.of("e", "x"), minimize("1e-9*x + e").subjectTo("e >= 1e-3").variables());
        assertEquals(List.of("x"), minimize("2e+3x + e^x").variables());
    }

    @Test
    void anEThatMayBeEitherIsRefusedWithBothRemedies() {
        for (Problem problem : List.of(
                minimize("(d - 1)^2 + 30e"),
                minimize("(x - 1)^2 + (e - 2)^2"),
                maximize("w*e - e^2/2").given("w", 3).subjectTo("x >= e"),
                minimize("e^x + e").subjectTo("e >= 0"))) {
            refuses(problem::variables, "exp(1)", "from(Map.of(\"e\"");
        }
        refuses(fit("y = a + b*t + e").to(Map.of("t", T, "y", QUARTIC))::variables, "exp(1)", "parameters(\"e\")");
    }
}
