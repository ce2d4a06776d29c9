package dev.nadir;

import static dev.nadir.Nadir.cauchy;
import static dev.nadir.Nadir.fit;
import static dev.nadir.Nadir.huber;
import static dev.nadir.Nadir.leastSquares;
import static dev.nadir.Nadir.maximumLikelihood;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.softL1;
import static dev.nadir.Nadir.sq;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.model.Derivatives;
import dev.nadir.view.Display;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What follows a fit, against the closed forms of linear regression and of simple likelihoods. */
class FitInferenceTest {
    private static final double[] X = {0, 1, 2, 3, 4};
    private static final double[] Y = {1, 3, 2, 5, 4};

    /** The line through X and Y is 1.4 + 0.8x, and leaves 3.6 of 10. So s² is 1.2, and Σ(x − 2)² is 10. */
    private static final double VARIANCE = 1.2;

    private static final double T_OF_THREE = 3.182446305;
    private static final double Z = 1.959963985;

    private static Solution line() {
        return fit("y = a + b*x").to(X, Y).quiet().solve();
    }

    private static String report(Solution solution) {
        return solution.displays().stream().map(Display::text).collect(Collectors.joining("\n"));
    }

    private static void refused(String words, Executable call) {
        String message =
                String.valueOf(assertThrows(RuntimeException.class, call).getMessage());
        assertTrue(message.contains(words), message);
    }

    @Test
    void aLineHasItsTextbookStatistics() {
        Solution s = line();
        assertArrayEquals(new double[] {-0.4, 0.8, -1, 1.2, -0.6}, s.residuals(), 1e-9);
        assertArrayEquals(new double[] {9.4, 0.6}, s.predict(10, -1), 1e-9);
        assertEquals(0.64, s.rSquared(), 1e-12);
        assertEquals(5 * Math.log(3.6 / 5) + 4, s.aic(), 1e-9);
        assertArrayEquals(new double[] {0.6 * VARIANCE, -0.2 * VARIANCE}, s.covariance()[0], 1e-9);
        assertEquals(3, s.estimate("a + 2*b").value(), 1e-9);
        assertEquals(Math.sqrt(VARIANCE / 5), s.estimate("a + 2*b").standardError(), 1e-9);
        double half = T_OF_THREE * Math.sqrt(VARIANCE / 10);
        assertArrayEquals(new double[] {0.8 - half, 0.8 + half}, s.profileInterval("b"), 1e-7);
        assertTrue(report(s).contains("R² = 0.64"), report(s));
    }

    @Test
    void aTableOfPredictionsHasBothBands() {
        Solution s = fit("y = a + b*t")
                .column("t", "Time (s)")
                .to(Map.of("Time (s)", X, "y", Y))
                .quiet()
                .solve();
        Table at = s.predict(Table.create(DoubleColumn.create("Time (s)", 2.0, 5.0)));
        assertEquals(
                5.4 + T_OF_THREE * Math.sqrt(VARIANCE * 1.1),
                at.doubleColumn("confidence to").getDouble(1),
                1e-7);
        assertEquals(
                3 - T_OF_THREE * Math.sqrt(VARIANCE * 1.2),
                at.doubleColumn("prediction from").getDouble(0),
                1e-7);
        assertEquals("Time (s)", s.fitChart().getXAxisTitle());
        refused("no column of numbers for t", () -> s.predict(Table.create(DoubleColumn.create("u", 2.0, 5.0))));
    }

    @Test
    void aLambdaAndASumOfSquaresAgreeWithTheFormula() {
        Solution code =
                fit((t, p) -> p[0] + p[1] * t).to(X, Y).from(0, 0).quiet().solve();
        Solution squares = leastSquares(p -> IntStream.range(0, 5)
                        .mapToDouble(i -> Y[i] - p[0] - p[1] * X[i])
                        .toArray())
                .from(0, 0)
                .quiet()
                .solve();
        assertEquals(Derivatives.EXACT, code.derivatives());
        assertEquals(List.of("p[0]", "p[1]"), code.variables());
        assertArrayEquals(line().standardErrors(), code.standardErrors(), 1e-9);
        assertArrayEquals(line().covariance()[1], squares.covariance()[1], 1e-9);
        assertArrayEquals(line().profileInterval("b"), code.profileInterval("p[1]"), 1e-7);
        assertEquals(2 * Math.sqrt(VARIANCE / 10), code.estimate("2*p[1]").standardError(), 1e-9);
        Solution held = code.problem().subjectTo("p[1] <= 0.5").solve();
        assertArrayEquals(new double[] {2, 0.5}, held.x(), 1e-8);
        assertTrue(report(held).contains("on a bound"));
        assertEquals(0.5, held.profileInterval("p[1]")[1]);
    }

    @Test
    void aProfileIntervalDoesNotDependOnHowAParameterIsWritten() {
        double[] direct = line().profileInterval("a");
        Solution s = fit("y = exp(c) + b*x").to(X, Y).from(1, 0).quiet().solve();
        assertTrue(direct[0] < 0);
        assertEquals(Double.NEGATIVE_INFINITY, s.profileInterval("c")[0]);
        assertEquals(Math.log(direct[1]), s.profileInterval("c")[1], 1e-7);
    }

    @Test
    void aProductIsDeterminedThoughItsFactorsAreNot() {
        Solution s = fit("y = a + b*c*x").to(X, Y).quiet().solve();
        assertEquals(Double.POSITIVE_INFINITY, s.estimate("b").standardError());
        assertEquals(Math.sqrt(VARIANCE / 10), s.estimate("b*c").standardError(), 1e-8);
    }

    @Test
    void eachLossIsItsDefinitionForFormulasAndLambdas() {
        List<Loss> losses = List.of(huber(2), softL1(2), cauchy(2));
        List<DoubleUnaryOperator> rho =
                List.of(z -> z <= 1 ? z : 2 * Math.sqrt(z) - 1, z -> 2 * (Math.sqrt(1 + z) - 1), Math::log1p);
        for (int k = 0; k < 3; k++) {
            double expected =
                    4 * Arrays.stream(Y).map(y -> sq(y - 1) / 4).map(rho.get(k)).sum();
            Problem formula =
                    fit("y = a + b*x").loss(losses.get(k)).to(X, Y).from(1, 0).quiet();
            Problem code = fit((t, p) -> p[0] + p[1] * t)
                    .loss(losses.get(k))
                    .to(X, Y)
                    .from(1, 0)
                    .quiet();
            assertEquals(expected, formula.valueAt(), 1e-12);
            assertEquals(expected, code.valueAt(), 1e-12);
            assertArrayEquals(formula.solve().standardErrors(), code.solve().standardErrors(), 1e-6);
        }
    }

    @Test
    void anOutlierPullsByDeltaAndIsNamed() {
        Solution mean = fit("y = m")
                .loss(huber(1))
                .to(Map.of("y", List.of(-0.5, 0, 0, 0.5, 1000)))
                .quiet()
                .solve();
        assertEquals(0.25, mean.x("m"), 1e-7);
        assertTrue(report(mean).contains("discounts 1 of 5 rows, at y = 1000"), report(mean));
        // Σψ² is 1.75 and ψ′ has the mean 0.8 and the variance 0.16, so Huber's correction is 1.05.
        assertEquals(1.05 * Math.sqrt(1.75 / 4 / 5) / 0.8, mean.standardErrors()[0], 1e-7);
        assertArrayEquals(
                line().standardErrors(),
                fit("y = a + b*x").loss(huber(9)).to(X, Y).quiet().solve().standardErrors(),
                1e-9);
    }

    @Test
    void aLikelihoodHasTheInverseOfItsInformation() {
        Solution normal = maximumLikelihood("sum(i = 0..4, -log(s) - (y[i] - m)^2/(2*s^2))")
                .given("y", Y)
                .from(1, 1)
                .quiet()
                .solve();
        assertArrayEquals(new double[] {Math.sqrt(0.4), Math.sqrt(0.2)}, normal.standardErrors(), 1e-7);
        assertEquals(4 - 2 * normal.value(), normal.aic(), 1e-12);
        // The profile of m is −(5/2)·ln(2 + (m − 3)²).
        assertEquals(3 + Math.sqrt(2 * Math.expm1(Z * Z / 5)), normal.profileInterval("m")[1], 1e-6);
        assertTrue(report(normal).contains("standard error"));
        Solution poisson = maximumLikelihood(p -> 15 * Math.log(p[0]) - 5 * p[0])
                .from(1)
                .quiet()
                .solve();
        assertEquals(Math.sqrt(0.6), poisson.standardErrors()[0], 1e-7);
        double low = poisson.profileInterval("x[0]")[0];
        assertEquals(Z * Z / 2, poisson.value() - poisson.problem().valueAt(low), 1e-6);
    }

    @Test
    void aCurvedConstraintCountsInALikelihood() {
        // On the circle this is 4·cos θ, whose information at θ = 0 is 4.
        Solution s = maximumLikelihood("4*u")
                .subjectTo("u^2 + v^2 = 1")
                .from(0.5, 0.5)
                .quiet()
                .solve();
        assertEquals(0.5, s.standardErrors()[1], 1e-6);
    }

    @Test
    void misuseIsRefusedWithItsRemedy() {
        refused("y has 2", () -> fit("y = a*x").to(X, new double[2]));
        refused("Map.of", () -> fit("y = a*u").to(X, Y));
        refused("must be a double[]", () -> fit("y = a*x").to(Map.of("x", X, "y", "text")));
        refused("from(", () -> fit((t, p) -> p[0] * t).to(X, Y).solve());
        refused("δ", () -> huber(0));
        refused("no variable z", () -> line().estimate("a + z"));
        refused("maximumLikelihood", () -> minimize("x^2").quiet().solve().covariance());
        refused("Only a fit", () -> maximumLikelihood("-x^2").quiet().solve().predict(1));
        refused(
                "a table",
                () -> fit("y = a*x + b*z")
                        .to(Map.of("x", X, "y", Y, "z", Y))
                        .quiet()
                        .solve()
                        .predict(1));
    }
}
