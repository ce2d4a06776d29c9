package dev.nadir.graph;

import static dev.nadir.Nadir.fit;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverflowTest {
    private static final double LOG_2 = Math.log(2);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "log(1 + exp(x))",
                "log1p(exp(x))",
                "log(e^x + 1)",
                "x - log(exp(x)/(1 + exp(x)))",
                "-log(1/(1 + exp(x)))",
                "log(sum(i = 0..1, exp(i*x)))",
                "log(sum(i = 0..2 if i < 2, exp(i*x)))",
                "log(1 + 2^(x/log(2)))",
                "log10(1 + exp(x))*log(10)",
                "x/2 + log(2*cosh(x/2))",
                "log((1 + exp(x))^2)/2"
            })
    void theSoftplusHasItsValueAndDerivativesEverywhere(String formula) {
        Problem f = minimize(formula);
        for (double x : new double[] {-1e6, -800, -129, -3, 0, 2, 127, 129, 400, 710, 9000, 1e12}) {
            double logistic = 1 / (1 + Math.exp(-x));
            double softplus = Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
            assertEquals(softplus, f.valueAt(x), 1e-14 * Math.max(1, Math.abs(x)), "at " + x);
            assertEquals(logistic, f.gradientAt(x)[0], 1e-14, "at " + x);
            assertEquals(logistic * (1 - logistic), f.hessianAt(x)[0][0], 1e-14, "at " + x);
        }
    }

    @Test
    void moderateValuesKeepEveryBit() {
        Problem f = minimize("log(1 + exp(x))/2 + exp(x)/(3 + exp(2x))");
        new SplittableRandom(1)
                .doubles(200, -60, 60)
                .forEach(x -> assertEquals(
                        StrictMath.log(1 + StrictMath.exp(x)) / 2 + StrictMath.exp(x) / (3 + StrictMath.exp(2 * x)),
                        f.valueAt(x)));
    }

    /** log(e^(c + x) + e^(c − 2x)) is least where e³ˣ = 2. */
    @ParameterizedTest
    @ValueSource(doubles = {900, -900, 1e5})
    void aSumOfExponentialsIsMinimisedInEveryPlace(double c) {
        Problem rows = minimize("t").subjectTo("log(exp(c + x[i]) + exp(c - 2x[i])) <= t for i = 0..2");
        Problem loops = minimize("sum(k = 0..1, log(sum(i = 0..1, exp(c*(1 - 2k) + (1 - 3i)*x[k]))))");
        Problem lambda = minimize(x -> StrictMath.log(StrictMath.exp(c + x[0]) + StrictMath.exp(c - 2 * x[0])))
                .from(0);
        double above = Math.log(3) - 2 * LOG_2 / 3;
        assertEquals(c + above, converged(rows.given("c", c)).value(), 1e-6);
        assertEquals(2 * above, converged(loops.given("c", c)).value(), 1e-9);
        assertEquals(LOG_2 / 3, converged(lambda).x()[0], 1e-5);
    }

    @Test
    void aQuotientIsFiniteAsFarAsDoublesGo() {
        Problem quotient = minimize("exp(2x)/(1 + exp(x))");
        assertEquals(1, quotient.valueAt(700) / Math.exp(700), 1e-14);
        assertEquals(1, quotient.valueAt(-350) / Math.exp(-700), 1e-14);
    }

    @Test
    void aFitReachesRowsFarOut() {
        double[] y = {Math.log1p(Math.exp(-2)), LOG_2, Math.log1p(Math.exp(2)), 6000};
        Problem hinge = fit("y = log(1 + exp(k*(t - c)))").to(Map.of("t", new double[] {0, 1, 2, 3001}, "y", y));
        assertArrayEquals(new double[] {1, 2}, converged(hinge.from(0, 1)).x(), 1e-8);
    }

    private static Solution converged(Problem problem) {
        Solution run = problem.quiet().solve();
        assertTrue(run.converged(), run.message());
        return run;
    }
}
