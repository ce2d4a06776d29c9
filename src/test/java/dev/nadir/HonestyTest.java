package dev.nadir;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.analysis.GradientCheck;
import dev.nadir.analysis.PointKind;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Differences;
import dev.nadir.model.VectorLambda;
import dev.nadir.solver.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Converged means converged, and everything else has its own name. */
class HonestyTest {
    private static List<Problem> withEachMethod(Problem problem) {
        return List.of(
                problem,
                problem.using(bfgs()),
                problem.using(lbfgs()),
                problem.using(trustRegion()),
                problem.using(conjugateGradient()));
    }

    @Test
    void theTestSurvivesScalesAndOffsets() {
        for (double k : new double[] {1e-30, 1e-8, 1, 1e8, 1e30}) {
            for (double u : new double[] {1e-6, 1, 1e6}) {
                for (double offset : new double[] {0, 1e6}) {
                    Problem p = minimize("k*(c + 100*(y/u - (x/u)^2)^2 + (1 - x/u)^2)")
                            .given("k", k)
                            .given("u", u)
                            .given("c", offset)
                            .from(-1.2 * u, u);
                    for (Problem each : withEachMethod(p)) {
                        Solution s = each.solve();
                        String what = s.method() + " with k = " + k + ", u = " + u + ", c = " + offset + ": " + s
                                + s.message();
                        assertTrue(s.converged(), what);
                        assertArrayEquals(new double[] {u, u}, s.x(), 1e-5 * u, what);
                    }
                }
            }
        }
    }

    @Test
    void aMethodThatComparesValuesAdmitsWhenAnOffsetBlindsIt() {
        Solution s = minimize("1e14 + (x - 1)^2 + (y - 2)^2")
                .from(3.3, 4.1)
                .using(nelderMead())
                .solve();
        assertEquals(Status.STALLED, s.status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "-x^2", "-exp(x)", "x^3", "-log(x)", "-sqrt(x)", "1e-9*x", "log(x^2)"})
    void anEndlessFallIsUnbounded(String formula) {
        assertEquals(Status.UNBOUNDED, minimize(formula).from(1).solve().status());
    }

    @Test
    void aDeepWellIsNot() {
        assertTrue(minimize("-1e40*exp(-x^2)").from(8).solve().converged());
        Solution far = minimize("(x - 1e25)^2").from(1).solve();
        assertTrue(far.converged(), far.message());
        assertEquals(1e25, far.x("x"), 1e17);
    }

    @Test
    void aPoleOrAPlateauIsNoSuccess() {
        assertFalse(minimize("-1/x^2").from(1).using(nelderMead()).solve().converged());
        Problem far = maximize("exp(-(x - 50)^2)").from(0);
        assertEquals(Status.STALLED, far.using(bfgs()).solve().status());
        assertEquals(50, far.solve().x("x"), 1e-7);
        assertTrue(minimize("max(0, x)^2").from(3).using(nelderMead()).solve().converged());
    }

    @Test
    void theDefaultLeavesPointsThatOnlyLookLikeMinima() {
        assertEquals(0, minimize("min(x^2, (x - 2)^2)").from(1).solve().value(), 1e-15);
        assertEquals(
                -0.25,
                minimize("(y - x^2)*(y - 3*x^2) + x^8").from(0, 0).solve().value(),
                1e-12);
    }

    @Test
    void differencesLengthenAStepThatRoundingSwallows() {
        assertEquals(-6, minimize(x -> (float) (sq(x[0] - 3) + 1)).gradientAt(0)[0], 0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp(-x)", "1/x", "1 + exp(-x)", "-atan(x)"})
    void anInfimumAtInfinityIsNoSuccess(String formula) {
        for (Problem each : withEachMethod(minimize(formula).from(1))) {
            Solution s = each.solve();
            assertFalse(s.converged(), s.method() + " " + s);
        }
    }

    @Test
    void norIsOneAlongAConstraint() {
        Solution s = minimize("exp(-x)").subjectTo("x + y = 1").from(0, 1).solve();
        assertFalse(s.converged(), s.toString());
    }

    @Test
    void aNamedMethodStaysOnASaddleAndTheDefaultLeavesIt() {
        Problem p = minimize("x^2 + (y^2 - 1)^2").from(1, 0);
        assertEquals(PointKind.SADDLE, p.using(bfgs()).solve().verdict().kind());
        assertEquals(0, p.solve().value(), 1e-15);
        assertEquals(0, p.from(0, 0).solve().value(), 1e-15);
        assertEquals(-27.0 / 256, minimize("x^4 + x^3").from(0).solve().value(), 1e-15);
        assertEquals(-1, minimize("-exp(-(x - 3)^2)").from(100).solve().value(), 1e-15);
        assertEquals(0, minimize("sum(i = 0..299, (x[i]^2 - 1)^2)").solve().value(), 1e-12);
    }

    @Test
    void aKinkIsFoundButNotCalledStationary() {
        Solution s = minimize("abs(x - pi) + 2*abs(y - x^2)").from(0.3, 2).solve();
        assertTrue(s.value() < 1e-6, s.toString());
        assertTrue(s.status() == Status.STALLED || s.value() == 0);
    }

    @Test
    void aMinimumOfTheResidualsIsNoRoot() {
        Solution s = findRoot("x^2 + 1 = 0").from(3).solve();
        assertEquals(Status.STALLED, s.status());
        assertTrue(s.message().contains("no root"), s.message());
    }

    @Test
    void aWrongGradientIsNamedAndNeverBelieved() {
        Problem p = minimize("(x - 1)^2 + (y - 2)^2").from(5, 5);
        for (VectorLambda wrong : List.<VectorLambda>of(x -> new double[] {2 * (x[0] - 1), -2 * (x[1] - 2)}, x ->
                new double[] {2 * (x[0] - 1), 2 * (x[1] - 3)})) {
            Solution s = p.withGradient(wrong).using(bfgs()).solve();
            assertEquals(Status.STALLED, s.status());
            assertTrue(s.message().contains("component 1 (y)") && !s.message().contains("component 0"), s.message());
            assertEquals(
                    List.of("y"),
                    p.withGradient(wrong).checkGradient().wrong().stream()
                            .map(GradientCheck.Component::variable)
                            .toList());
        }
        Problem right = p.withGradient(x -> new double[] {2 * (x[0] - 1), 2 * (x[1] - 2)});
        assertTrue(right.solve().converged() && right.checkGradient(1, 2).passed());
        assertEquals(Derivatives.SUPPLIED, right.derivatives());
    }

    @Test
    void differencesConvergeAndAreCounted() {
        long[] calls = {0};
        Problem p = minimize(x -> {
                    calls[0]++;
                    return 100 * sq(x[1] - x[0] * x[0]) + sq(1 - x[0]);
                })
                .from(-1.2, 1)
                .differences(Differences.CENTRAL)
                .quiet();
        for (Problem each : withEachMethod(p)) {
            calls[0] = 0;
            Solution s = each.solve();
            assertTrue(s.converged(), s.method() + s.message());
            assertArrayEquals(new double[] {1, 1}, s.x(), 1e-5);
            assertEquals(calls[0], s.evaluations());
        }
    }

    @Test
    void differencesHaveTheirOrdersOfAccuracy() {
        Problem p = minimize("exp(x)");
        assertEquals(Math.E, p.differences(Differences.FORWARD).gradientAt(1)[0], 1e-7);
        assertEquals(Math.E, p.differences(Differences.CENTRAL).gradientAt(1)[0], 1e-10);
        assertEquals(Math.E, p.within(1, 2).differences(Differences.CENTRAL).gradientAt(1)[0], 1e-9);
    }
}
