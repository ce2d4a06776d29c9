package dev.nadir;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.analysis.Order;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Figures from the textbooks, or derived by hand. */
class KnownAnswersTest {
    @Test
    void steepestDescentZigZagsAtThePredictedRate() {
        Solution s = problem("zig-zag")
                .using(steepestDescent().lineSearch(exactSearch()))
                .solve();
        for (int k = 0; k <= 30; k++) {
            double factor = Math.pow(0.8, k);
            assertArrayEquals(
                    new double[] {9 * factor, k % 2 == 0 ? factor : -factor},
                    s.trace().get(k).x(),
                    1e-12);
        }
        assertEquals(Order.Kind.LINEAR, s.order().kind());
        assertEquals(0.8, s.order().rate(), 1e-6);
        assertEquals(0.8, s.order().predictedRate(), 1e-12);
    }

    private static Solution unitSteps(IntToDoubleFunction step) {
        Method method = descent("unit", at -> new double[] {-Math.signum(at.gradient()[0])})
                .lineSearch(stepRule(step));
        return minimize("x^2").from(2).using(method).solve();
    }

    @Test
    void stepsThatAreTooLongJumpForEver() {
        Solution s = unitSteps(k -> 2 + 3 * Math.pow(2, -k - 1));
        for (int k = 0; k <= 20; k++) {
            assertEquals(
                    Math.pow(-1, k) * (1 + Math.pow(2, -k)), s.trace().get(k).x()[0], 1e-15);
        }
        assertEquals(Status.STALLED, s.status());
    }

    @Test
    void stepsThatAreTooShortStopShort() {
        Solution s = unitSteps(k -> Math.pow(2, -k - 1));
        for (int k = 0; k <= 20; k++) {
            assertEquals(1 + Math.pow(2, -k), s.trace().get(k).x()[0], 1e-15);
        }
        assertEquals(Status.STALLED, s.status());
    }

    @Test
    void newtonOnRosenbrockTakesFullSteps() {
        Solution s = problem("rosenbrock").using(newton()).solve();
        assertArrayEquals(
                new double[] {-1.175280899, 1.380674157}, s.trace().get(1).x(), 1e-9);
        assertEquals(1411.845179, s.trace().get(2).value(), 1e-6);
        assertEquals(1.85e-11, s.trace().get(5).value(), 1e-13);
        assertEquals(Order.Kind.QUADRATIC, s.order().kind());
    }

    @Test
    void newtonDivergesFromAfar() {
        // x₊ = −x³, so it converges only from |x| < 1.
        Problem p = minimize("sqrt(1 + x^2)").using(newton());
        assertEquals(Status.CONVERGED, p.from(0.9).solve().status());
        assertEquals(Status.DIVERGED, p.from(1.1).solve().status());
        assertEquals(1.1, p.from(1.1).solve().x("x"));
        assertTrue(findRoot("x^3 - 2*x + 2")
                .from(0)
                .using(newton())
                .solve()
                .message()
                .contains("two points"));
        assertTrue(p.from(5).using(newton().lineSearch(armijo())).solve().converged());
    }

    @Test
    void newtonFindsRootsAsHeronDid() {
        Solution s = findRoot("x^2 = 2").from(1).using(newton()).solve();
        assertEquals(3.0 / 2, s.trace().get(1).x()[0], 1e-15);
        assertEquals(17.0 / 12, s.trace().get(2).x()[0], 1e-15);
        assertEquals(577.0 / 408, s.trace().get(3).x()[0], 1e-15);
        assertTrue(s.converged());
    }

    @Test
    void fentonAndEasonAndWoodHaveTheirPublishedMinima() {
        Solution fenton = problem("fenton-eason").solve();
        assertEquals(1.744152006, fenton.value(), 1e-9);
        assertArrayEquals(new double[] {1.743452, 2.029695}, fenton.x(), 1e-6);
        assertArrayEquals(new double[] {1, 1, 1, 1}, problem("wood").solve().x(), 1e-7);
    }

    @Test
    void goldenSectionAndBisectionShrinkByTheirRatios() {
        Problem p = minimize("exp(x) - 2*x").within(0, 2);
        List<Iterate> golden = p.using(goldenSection()).solve().trace();
        List<Iterate> halves = p.using(bisection()).solve().trace();
        for (int k = 1; k < 20; k++) {
            assertEquals(2 * Math.pow((Math.sqrt(5) - 1) / 2, k), golden.get(k).figure("width"), 1e-9);
            assertEquals(2 * Math.pow(0.5, k), halves.get(k).figure("width"), 1e-15);
        }
        assertTrue(p.using(brent()).solve().evaluations() < golden.size() / 2);
    }

    @Test
    void intervalMethodsFindInteriorAndEndPoints() {
        for (Method method : List.of(goldenSection(), bisection(), brent())) {
            Solution inside = minimize("x - log(x)").within(0, 5).using(method).solve();
            assertTrue(inside.converged(), method + inside.message());
            assertEquals(1, inside.x("x"), 1e-7);
            Solution end = minimize("-x^2").within(-1, 2).using(method).solve();
            assertTrue(end.converged(), method + end.message());
            assertEquals(2, end.x("x"));
        }
    }

    @Test
    void theTrustRegionTakesTheHardCase() {
        // From (1, 0) the gradient has no part along y. With ν = 2, sₓ = −2/(2 + 2), and y fills the ball.
        Iterate first = minimize("x^2 - y^2")
                .from(1, 0)
                .using(trustRegion())
                .until(iterations(1))
                .solve()
                .trace()
                .get(1);
        assertEquals(0.5, first.x()[0], 1e-12);
        assertEquals(Math.sqrt(0.75), Math.abs(first.x()[1]), 1e-12);
        assertEquals("hard case", first.note());
    }

    @Test
    void marquardtStartsFromTenThousandAndHalves() {
        List<Iterate> trace = minimize("x^2").from(1).using(marquardt()).solve().trace();
        assertEquals(1 - 2 / (2 + 1e4), trace.get(1).x()[0], 1e-15);
        assertEquals(5e3, trace.get(2).figure("λ"));
    }

    @Test
    void nelderMeadExpandsAsPrinted() {
        // The vertices 0 and 1 reflect to 2, the best yet, and expand to 1 + γ.
        Problem p = minimize("(x - 10)^2").from(0);
        assertEquals(3, p.using(nelderMead().size(1)).solve().trace().get(1).x()[0]);
        assertEquals(
                4,
                p.using(nelderMead().size(1).expansion(3))
                        .solve()
                        .trace()
                        .get(1)
                        .x()[0]);
        // From 0 and 1 towards 2.1 the expansion fails, and the reflection is kept.
        assertEquals(
                2,
                minimize("(x - 2.1)^2")
                        .from(0)
                        .using(nelderMead().size(1))
                        .solve()
                        .trace()
                        .get(1)
                        .x()[0]);
    }

    @Test
    void theRegularSimplexKeepsItsShape() {
        for (Iterate iterate : problem("wood")
                .using(regularSimplex().size(1))
                .until(iterations(30))
                .solve()
                .trace()
                .subList(1, 30)) {
            double[][] corners = ((Detail.Simplex) iterate.detail().orElseThrow()).after();
            for (int i = 1; i < corners.length; i++) {
                assertEquals(
                        Vectors.distance(corners[0], corners[1]), Vectors.distance(corners[i - 1], corners[i]), 1e-9);
            }
        }
    }

    @Test
    void newtonIsOnlyLinearAtADegenerateMinimum() {
        Order order = minimize("x^4").from(1).using(newton()).solve().order();
        assertEquals(Order.Kind.LINEAR, order.kind());
        assertEquals(2.0 / 3, order.rate(), 1e-9);
    }

    @Test
    void theOrderTellsTheOtherKindsApart() {
        assertEquals(
                Order.Kind.SUPERLINEAR,
                problem("rosenbrock").using(bfgs()).solve().order().kind());
        assertEquals(
                Order.Kind.SUBLINEAR,
                minimize("x^4")
                        .from(1)
                        .using(steepestDescent().lineSearch(fixedStep(0.05)))
                        .until(iterations(500))
                        .solve()
                        .order()
                        .kind());
        assertEquals(
                Order.Kind.UNKNOWN,
                problem("zig-zag").using(newton()).solve().order().kind());
    }
}
