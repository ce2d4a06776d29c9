package dev.nadir.solver.integer;

import static dev.nadir.Nadir.iterations;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A binary z switches a real x on, by x ≤ M·z with an M far above any x. */
class BigMTest {
    private static final int N = 5;

    /** The cheapest supply comes from one source alone, as a second would add its fixed charge. */
    @ParameterizedTest
    @CsvSource({
        "z[j], 1e7, true",
        "(1 - z[j]), 1e7, true",
        "z[j], 1e12, false",
        "z[j], 1e15, false",
        "(1 - z[j]), 1e20, false"
    })
    void fixedChargesArePaid(String on, double m, boolean mustProve) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 30; trial++) {
            double[] price = random.doubles(N, 1, 9).toArray();
            double[] charge = random.doubles(N, 1, 30).toArray();
            double demand = random.nextDouble(0.2, 9);
            double least = IntStream.range(0, N)
                    .mapToDouble(j -> charge[j] + price[j] * demand)
                    .min()
                    .orElseThrow();
            Problem supply = minimize("sum(j = 0..4, price[j]*x[j] + charge[j]*" + on + ")")
                    .subjectTo("sum(x) >= demand", "x >= 0", "x[j] <= M*" + on + " for j = 0..4")
                    .given("price", price)
                    .given("charge", charge)
                    .given("demand", demand);
            Solution run = supply.given("M", m).binary("z").quiet().solve();
            assertTrue(run.proven() || !mustProve, run.message());
            assertTrue(run.bound() <= least * (1 + 1e-6), run.message());
            if (run.converged()) {
                assertEquals(least, run.value(), 1e-6 * least);
            }
        }
    }

    /** Only the whole point nearest to the centre is feasible. Elsewhere the least violation is at x = −∞, where no tangent shows it. */
    @Test
    void aCurvedConstraintStillPrunesWhereTheRealsHaveNoBounds() {
        Solution run = minimize("z[0] - 2z[1] + 3z[2] - x + y")
                .subjectTo("(z[0] - 1.1)^2 + (z[1] - 2.2)^2 + (z[2] - 0.8)^2 + exp(x) + y^2 <= 0.59", "-3 <= z <= 8")
                .integer("z")
                .until(iterations(40))
                .quiet()
                .solve();
        // With eˣ = 0.5 − y², the conditions give y² − 2y − 0.5 = 0.
        double y = 1 - Math.sqrt(1.5);
        assertTrue(run.proven(), run.message());
        assertEquals(y - Math.log(0.5 - y * y), run.value(), 1e-6);
    }

    /** Each x is either off, at the cost p², or equal to p, at the cost w. */
    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e12, 1e15})
    void aRelaxationThatTheLocalMethodFailsIsNotPruned(double m) {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 8; trial++) {
            double[] p = random.doubles(4, 1, 9).toArray();
            double[] w = random.doubles(4, 5, 45).toArray();
            double least = IntStream.range(0, 4)
                    .mapToDouble(j -> Math.min(p[j] * p[j], w[j]))
                    .sum();
            Solution run = minimize("sum(j = 0..3, (x[j] - p[j])^2 + w[j]*z[j])")
                    .subjectTo("-M*z[j] <= x[j] <= M*z[j] for j = 0..3")
                    .given("p", p)
                    .given("w", w)
                    .given("M", m)
                    .binary("z")
                    .quiet()
                    .solve();
            assertTrue(run.proven(), run.message());
            assertEquals(least, run.value(), 1e-6 * least);
        }
    }
}
