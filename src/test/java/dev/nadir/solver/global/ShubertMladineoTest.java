package dev.nadir.solver.global;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Solution;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Status;
import dev.nadir.solver.global.search.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ShubertMladineoTest {
    private static void assertBoundRisesTo(double minimum, double gap, Solution s) {
        double last = Double.NEGATIVE_INFINITY;
        for (Iterate iterate : s.trace()) {
            double bound = iterate.figure("lower bound");
            if (!Double.isNaN(bound)) {
                assertTrue(bound >= last - 1e-12 && bound <= minimum, "at " + iterate);
                last = bound;
            }
        }
        assertTrue(s.converged(), s.message());
        assertEquals(minimum, last, gap);
    }

    @Test
    void theBoundRisesToTheMinimumFromBelow() {
        assertBoundRisesTo(
                -1.899599349,
                1e-4,
                problem("two-sines")
                        .using(shubertMladineo(4.34).gap(1e-4))
                        .quiet()
                        .solve());
        assertBoundRisesTo(
                -2,
                0.05,
                minimize("sin(x) + cos(2*y)")
                        .within(-2, 3)
                        .using(shubertMladineo(Math.sqrt(5)).gap(0.05))
                        .quiet()
                        .solve());
    }

    @Test
    void theSawToothIsLeastWhereTwoConesCross() {
        SawToothEnvelope teeth = new SawToothEnvelope(4);
        teeth.add(new Sample(new double[] {0}, 1));
        assertEquals(1, teeth.lowest(1).u()[0]);
        teeth.add(new Sample(new double[] {1}, 3));
        // 1 − 4u = 3 − 4(1 − u) at u = 1/4.
        assertEquals(0.25, teeth.lowest(1).u()[0]);
        assertEquals(0, teeth.lowest(1).bound());
    }

    @Test
    void theConesBoundIsNowhereAboveTheEnvelopeAndNearItAtTheNextSample() {
        SplittableRandom random = new SplittableRandom(3);
        ConeEnvelope cones = new ConeEnvelope(new double[] {3, 3});
        List<Sample> samples = new ArrayList<>();
        double[] u = {0.3, 0.9};
        for (int k = 0; k < 40; k++) {
            samples.add(new Sample(u, Math.sin(2 * u[0] + u[1])));
            cones.add(samples.get(k));
            double best = samples.stream().mapToDouble(Sample::value).min().orElseThrow();
            Envelope.Lowest lowest = cones.lowest(best);
            for (int probe = 0; probe < 200; probe++) {
                assertTrue(lowest.bound() <= envelope(samples, random.doubles(2).toArray()));
            }
            u = lowest.u();
            assertTrue(envelope(samples, u) - lowest.bound() <= 0.1 * (best - lowest.bound()) + 1e-12);
        }
    }

    private static double envelope(List<Sample> samples, double[] u) {
        return samples.stream()
                .mapToDouble(s -> s.value() - 3 * Vectors.distance(s.u(), u))
                .max()
                .orElseThrow();
    }

    @Test
    void aConstantThatTheSamplesRefuteIsReported() {
        for (String f : List.of("sin(x) + sin(10*x/3)", "3*sin(x) + y")) {
            Solution s = minimize(f)
                    .within(2.7, 7.5)
                    .using(shubertMladineo(0.2))
                    .quiet()
                    .solve();
            assertEquals(Status.STALLED, s.status());
            assertTrue(s.message().contains("too small"), s.message());
        }
    }

    @Test
    void anExactConstantIsNotRefutedByRounding() {
        Solution s = minimize("abs(0.1*x - 0.07)")
                .within(-3, 11)
                .using(shubertMladineo(0.1))
                .quiet()
                .solve();
        assertTrue(s.converged(), s.message());
        assertEquals(0.7, s.x()[0], 1e-9);
    }
}
