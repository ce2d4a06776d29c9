package dev.nadir.solver.auto;

import static dev.nadir.Nadir.evaluations;
import static dev.nadir.Nadir.fit;
import static dev.nadir.Nadir.softL1;
import static dev.nadir.Nadir.sq;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Fit;
import dev.nadir.Problem;
import dev.nadir.Solution;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The default on noisy samples of known curves, with no start or a poor one. */
class DataStartsTest {
    private static Problem sampled(
            Fit model, int rows, double from, double to, double noise, DoubleUnaryOperator truth) {
        SplittableRandom random = new SplittableRandom(rows);
        double[] x = IntStream.range(0, rows)
                .mapToDouble(i -> from + (to - from) * i / (rows - 1))
                .toArray();
        double[] y = Arrays.stream(x)
                .map(v -> truth.applyAsDouble(v) + noise * (2 * random.nextDouble() - 1))
                .toArray();
        return model.to(x, y).quiet();
    }

    private static double bell(double x, double centre, double width) {
        return Math.exp(-sq((x - centre) / width) / 2);
    }

    @Test
    void findsAPeakInAnyUnits() {
        for (double unit : new double[] {1e-9, 1, 1e6}) {
            Solution s = sampled(
                            fit("y = a*exp(-(x - m)^2/(2*s^2)) + c"),
                            60,
                            400 * unit,
                            460 * unit,
                            1,
                            x -> 30 * bell(x / unit, 441, 2) + 7)
                    .solve();
            assertTrue(s.converged(), s.message());
            assertEquals(441, s.x("m") / unit, 0.2);
        }
    }

    @Test
    void findsANarrowPeakAmongManyRows() {
        Solution s = sampled(fit("y = a*exp(-((x - m)/s)^2)"), 3000, 0, 1000, 0.1, x -> bell(x, 777, 1))
                .solve();
        assertEquals(777, s.x("m"), 0.2);
    }

    @Test
    void findsAWaveAndNotItsAlias() {
        for (double w : new double[] {0.4, 1.3, 2.7}) {
            Solution s = sampled(fit("y = a*sin(w*x + p) + c"), 50, 0, 49, 0.2, x -> 2 * Math.sin(w * x + 1) + 9)
                    .solve();
            assertEquals(w, Math.abs(s.x("w")), 0.01);
        }
    }

    @Test
    void aFrequencyIsNotTakenForLinearWhereItIsSmall() {
        assertEquals(
                4e7,
                sampled(fit("y = sin(w*x)"), 80, 0, 1e-6, 0.1, x -> Math.sin(4e7 * x))
                        .solve()
                        .x("w"),
                1e5);
    }

    @Test
    void leavesAPoorStartOfALambdaOrARobustFit() {
        DoubleUnaryOperator wave = x -> Math.sin(5 * x);
        assertEquals(
                5,
                sampled(fit((t, p) -> Math.sin(p[0] * t)), 70, 0, 12, 0.1, wave)
                        .from(1)
                        .solve()
                        .x()[0],
                0.01);
        assertEquals(
                5,
                sampled(fit("y = sin(w*x)").loss(softL1(0.1)), 70, 0, 12, 0.1, wave)
                        .from(1)
                        .solve()
                        .x("w"),
                0.01);
    }

    @Test
    void keepsToTheBoundsAndTheLimit() {
        Problem wave = sampled(fit("y = sin(w*x)"), 70, 0, 12, 0.1, x -> Math.sin(5 * x))
                .from(1);
        assertTrue(wave.within(0, 3).solve().x("w") <= 3);
        assertTrue(wave.until(evaluations(60)).solve().evaluations() <= 60);
    }

    @Test
    void aFitThatExplainsNothingSaysSo() {
        Function<DoubleUnaryOperator, String> report = truth -> sampled(fit("y = a + b*x"), 200, 0, 1, 1, truth)
                .solve()
                .displays()
                .get(1)
                .text();
        assertTrue(report.apply(x -> 3).contains("explains next to nothing"));
        assertFalse(report.apply(x -> 3 * x).contains("explains next to nothing"));
    }
}
