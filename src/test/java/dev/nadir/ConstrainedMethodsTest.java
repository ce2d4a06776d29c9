package dev.nadir;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each named method on the catalogue, and the lesson that it is there to teach. */
class ConstrainedMethodsTest {
    static Stream<Method> general() {
        return Stream.of(
                sqp(),
                sqp().quasiNewton(),
                interiorPoint(),
                interiorPoint().quasiNewton(),
                quadraticPenalty(),
                logBarrier(),
                augmentedLagrangian(),
                augmentedLagrangian().newtonUpdate(),
                exactPenalty(),
                exactAugmentedLagrangian());
    }

    private static Solution solve(String name, Method method) {
        Solution solution = problem(name).using(method).quiet().solve();
        assertTrue(solution.converged(), name + ": " + solution.message());
        return solution;
    }

    private static void assertOptimal(String name, Method method) {
        double optimum = problem(name).optimum().orElseThrow();
        assertEquals(optimum, solve(name, method).value(), 1e-6 * Math.max(1, Math.abs(optimum)), name);
    }

    private static String refusal(Executable call) {
        return assertThrows(IllegalArgumentException.class, call).getMessage();
    }

    @ParameterizedTest
    @MethodSource("general")
    void reachesEveryPublishedOptimum(Method method) {
        problems().constrained().forEach(problem -> assertOptimal(problem.name(), method));
    }

    @ParameterizedTest
    @MethodSource("general")
    void countsEveryCallOfALambdaThatNeedsDifferences(Method method) {
        long[] calls = {0};
        Solution s = minimize(x -> {
                    calls[0]++;
                    return Math.pow(x[0] - 2, 2) + Math.pow(x[1] - 1, 2);
                })
                .subjectTo(
                        constraint(x -> x[0] + x[1]).atMost(2),
                        constraint(x -> x[1] - x[0] * x[0]).atLeast(0))
                .from(0, 0.5)
                .using(method)
                .quiet()
                .solve();
        // The barrier also counts the trial points that it refuses without calling f.
        assertTrue(calls[0] <= s.evaluations() && calls[0] > s.evaluations() / 2, calls[0] + " of " + s.evaluations());
        assertTrue(s.converged(), s.message());
        assertArrayEquals(new double[] {1, 1}, s.x(), 1e-5);
        assertArrayEquals(new double[] {2.0 / 3, 2.0 / 3}, s.multipliers(), 1e-4);
    }

    @ParameterizedTest
    @MethodSource("general")
    void reportsConstraintsInConflict(Method method) {
        Problem apart =
                minimize("x^2 + y^2").subjectTo("x + y <= 1", "x + y >= 2").from(3, 1);
        assertEquals(Status.INFEASIBLE, apart.using(method).quiet().solve().status());
    }

    /** On the circle each xᵢ is the least root of 4x³ − 4x + μ = 0. */
    @Test
    void thePenaltyApproachesFromOutsideAndGrowsIllConditioned() {
        List<Iterate> rows = solve("circle", quadraticPenalty()).trace();
        double[] roots = {-1.107160, -1.012273, -1.001248};
        for (int k = 1; k <= roots.length; k++) {
            assertArrayEquals(
                    new double[] {roots[k - 1], roots[k - 1]}, rows.get(k).x(), 1e-6);
            assertEquals(Math.pow(0.1, k - 1), rows.get(k).figure("μ"), 1e-15);
        }
        assertEquals(0.5, rows.get(6).figure("λ"), 1e-5);
        // The eigenvalues tend to 2λ = 1 along the circle, and ‖∇c‖²/μ = 8/μ across it.
        assertEquals(8, rows.get(6).figure("condition") * rows.get(6).figure("μ"), 1e-3);
    }

    @Test
    void extrapolationSavesInnerIterations() {
        for (var method : List.of(quadraticPenalty(), logBarrier())) {
            Method ahead = method.name().startsWith("log")
                    ? logBarrier().extrapolate()
                    : quadraticPenalty().extrapolate();
            assertTrue(innerIterations(solve("hs12", ahead)) < innerIterations(solve("hs12", method)), method.name());
        }
    }

    private static double innerIterations(Solution s) {
        return s.trace().stream()
                .skip(1)
                .mapToDouble(row -> row.figure("inner iterations"))
                .sum();
    }

    /** x − μ ln(x − 1) is least at 1 + μ, where the estimate μ/(x − 1) is exact. */
    @Test
    void theBarrierFollowsTheCentralPath() {
        Solution s = minimize("x")
                .subjectTo("x >= 1")
                .from(5)
                .using(logBarrier().mu(2).shrink(0.25))
                .quiet()
                .solve();
        for (int k = 1; k <= 5; k++) {
            assertEquals(1 + 2 * Math.pow(0.25, k - 1), s.trace().get(k).x()[0], 1e-7);
            assertEquals(1, s.trace().get(k).figure("λ"), 1e-4);
        }
        assertTrue(s.converged() && s.trace().stream().allMatch(row -> row.x()[0] > 1));
    }

    @Test
    void theBarrierSaysWhenThereIsNoInterior() {
        Solution s = minimize("x^2 + y^2")
                .subjectTo("x + y <= 1", "x + y >= 1")
                .using(logBarrier())
                .quiet()
                .solve();
        assertEquals(Status.STALLED, s.status());
        assertTrue(s.message().contains("strictly inside"), s.message());
    }

    /** For x²/2 with x = 1 the first-order update multiplies the error of λ by μ/(1 + μ); Newton's is exact. */
    @Test
    void theMultipliersConvergeWhileMuStaysPut() {
        Problem line = minimize("x^2/2").subjectTo("x = 1").from(0).quiet();
        List<Iterate> rows = line.using(augmentedLagrangian().mu(0.25)).solve().trace();
        for (int k = 1; k <= 6; k++) {
            assertEquals(-1 + Math.pow(0.2, k), rows.get(k).figure("λ"), 1e-7);
            assertEquals(0.25, rows.get(k).figure("μ"));
        }
        assertEquals(
                -1,
                line.using(augmentedLagrangian().newtonUpdate())
                        .solve()
                        .trace()
                        .get(1)
                        .figure("λ"),
                1e-9);
        assertEquals(
                1, line.using(augmentedLagrangian().multipliers(-1)).solve().iterations());
    }

    @Test
    void anExactFunctionIsMinimisedOnce() {
        for (Method method : List.of(exactPenalty(), exactAugmentedLagrangian())) {
            Solution equality = solve("circle", method);
            assertEquals(1, equality.iterations());
            assertEquals(0.5, equality.trace().get(1).figure("λ"), 1e-6);
            assertEquals(1, solve("hs22", method).iterations());
        }
    }

    @Test
    void anyLocalMethodCanBeTheInnerOne() {
        assertOptimal("hs14", augmentedLagrangian().inner(bfgs()));
        assertOptimal("hs14", augmentedLagrangian().inner(nelderMead()));
        assertOptimal("circle", quadraticPenalty().inner(newton()));
        assertOptimal("hs22", logBarrier().inner(bfgs()));
        assertOptimal("hs14", augmentedLagrangian().innerTolerance(0.1));
    }

    /** Example 16.4 of Nocedal and Wright, "Numerical Optimization". */
    @Test
    void theWorkingSetChangesAsInTheTextbook() {
        List<Iterate> rows = solve("pentagon", activeSet()).trace();
        assertEquals(
                List.of("{5}", "{5}", "{}", "{1}", "{1}"),
                rows.stream()
                        .skip(1)
                        .map(row -> row.figures().get("working set"))
                        .toList());
        assertEquals("{3: -2, 5: -1}", rows.get(1).figures().get("multipliers"));
        assertEquals(0.6, rows.get(4).step(), 1e-12);
        assertArrayEquals(new double[] {1.4, 1.7}, rows.get(5).x(), 1e-12);
    }

    @Test
    void theActiveSetMethodFindsItsOwnStart() {
        List.of("square", "profit", "cargo", "hs21", "hs28", "hs35", "hs76")
                .forEach(name -> assertOptimal(name, activeSet()));
        Solution s = problem("pentagon").from(50, 70).using(activeSet()).quiet().solve();
        assertEquals(0, s.trace().get(1).violation(), 1e-12);
        assertArrayEquals(new double[] {1.4, 1.7}, s.x(), 1e-10);
    }

    /** Example 16.2 of Nocedal and Wright, whose Lagrangian has the other sign. */
    @Test
    void theNullSpaceMethodTakesTwoSteps() {
        Solution s = quadratic(new double[][] {{6, 2, 1}, {2, 5, 2}, {1, 2, 4}}, new double[] {-8, -3, -3})
                .subjectTo("x[0] + x[2] = 3", "x[1] + x[2] = 0")
                .from(5, 0, -9)
                .using(nullSpace())
                .quiet()
                .solve();
        assertTrue(s.converged());
        assertEquals(2, s.iterations());
        assertArrayEquals(new double[] {2, -1, 1}, s.x(), 1e-12);
        assertArrayEquals(new double[] {-3, 2}, s.multipliers(), 1e-12);
    }

    @Test
    void aQuadraticProgramMayBeUnboundedOrInfeasible() {
        for (Method method : List.of(nullSpace(), activeSet())) {
            Problem saddle = maximize("x*y").subjectTo("x - y = 1");
            assertEquals(Status.UNBOUNDED, saddle.using(method).quiet().solve().status());
            Problem parallel = minimize("x^2 + y^2").subjectTo("x + y = 1", "x + y = 2");
            assertEquals(
                    Status.INFEASIBLE, parallel.using(method).quiet().solve().status());
        }
    }

    /** With x ≤ ½ the valley y = x² ends at the bound. */
    @Test
    void lbfgsbStopsOnABound() {
        for (Method method : List.of(lbfgsb(), lbfgsb().memory(2))) {
            Solution s = problem("rosenbrock")
                    .subjectTo("x <= 0.5")
                    .using(method)
                    .quiet()
                    .solve();
            assertTrue(s.converged());
            assertArrayEquals(new double[] {0.5, 0.25}, s.x(), 1e-7);
            assertEquals(1, s.multipliers()[0], 1e-5);
        }
    }

    @Test
    void aRefusalNamesAMethodThatCan() {
        assertTrue(refusal(() -> problem("circle").using(activeSet()).solve()).contains("sqp()"));
        assertTrue(refusal(() -> problem("hs7").using(nullSpace()).solve()).contains("sqp()"));
        assertTrue(refusal(() -> problem("pentagon").using(nullSpace()).solve()).contains("activeSet()"));
        assertTrue(refusal(() -> problem("circle").using(lbfgsb()).solve()).contains("sqp()"));
        assertTrue(refusal(() ->
                        problem("circle").using(logBarrier().inner(brent())).solve())
                .contains("inner method"));
        assertTrue(refusal(() -> problem("circle")
                        .using(augmentedLagrangian().multipliers(1, 2))
                        .solve())
                .contains("2 multipliers for 1"));
    }

    @Test
    void aBadOptionFailsAtItsCall() {
        assertTrue(refusal(() -> quadraticPenalty().mu(0)).startsWith("mu is 0"));
        assertTrue(refusal(() -> logBarrier().shrink(1)).startsWith("shrink is 1"));
        assertTrue(refusal(() -> lbfgsb().memory(0)).startsWith("memory is 0"));
        assertTrue(refusal(() -> sqp().radius(Double.NaN)).startsWith("radius is NaN"));
    }

    @Test
    void aNameIsTheCallThatMakesTheMethod() {
        assertEquals("exactPenalty()", exactPenalty().name());
        assertEquals(
                "augmentedLagrangian().mu(0.5).inner(bfgs()).newtonUpdate()",
                augmentedLagrangian().newtonUpdate().inner(bfgs()).mu(0.5).name());
    }
}
