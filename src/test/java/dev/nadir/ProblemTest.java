package dev.nadir;

import static dev.nadir.Nadir.*;
import static dev.nadir.linalg.Vectors.norm;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.model.Differences;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Status;
import dev.nadir.view.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProblemTest {
    private static final Problem BANANA = problem("rosenbrock").using(bfgs());

    private static void refuses(String expected, Runnable call) {
        String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void callsComeInAnyOrderAndChangeNothing() {
        double[] start = {3};
        Problem first = minimize("(x - a)^2").from(start);
        start[0] = Double.NaN;
        assertEquals(2, first.given("a", 2).solve().x("x"), 1e-12);
        assertEquals(List.of("a", "x"), first.variables());
        assertArrayEquals(
                new double[] {0, 4}, minimize("x + y^2").from(Map.of("y", 4)).start());
    }

    @Test
    void badArgumentsNameTheCause() {
        refuses("x, y", () -> BANANA.from(1, 2, 3).solve());
        refuses("finite", () -> BANANA.from(1, Double.NaN));
        refuses("no variable z", () -> BANANA.from(Map.of("z", 1)).solve());
        refuses("above its upper bound", () -> BANANA.within(2, 1));
        refuses("sqp()", () -> BANANA.subjectTo("x + y = 1").solve());
        refuses("log(x - 1)", () -> minimize("x^2 + log(x - 1)").from(0).solve());
        refuses("from(", () -> minimize(x -> x[0]).solve());
        refuses("has 1 entries", () -> BANANA.withGradient(x -> new double[1]).solve());
        refuses("rosenbrock", () -> problem("rosenbrok"));
        refuses("evaluations is 0", () -> evaluations(0));
        refuses("n × n", () -> quadratic(new double[][] {{1, 2}}, new double[] {1}));
    }

    @Test
    void anExceptionFromALambdaCarriesItsPoint() {
        ArithmeticException cause = new ArithmeticException("too far");
        RuntimeException thrown = assertThrows(
                RuntimeException.class,
                () -> minimize(x -> {
                            if (x[0] > 7) {
                                throw cause;
                            }
                            return -x[0];
                        })
                        .from(7.25)
                        .solve());
        assertSame(cause, thrown.getCause());
        assertTrue(thrown.getMessage().contains("7.25"), thrown.getMessage());
    }

    @Test
    void lambdasThatChangeTheirArgumentDoNoHarm() {
        Solution s = minimize(x -> {
                    x[0] -= 3;
                    return x[0] * x[0];
                })
                .withGradient(x -> {
                    x[0] = 2 * (x[0] - 3);
                    return x;
                })
                .onIteration(iterate -> Arrays.fill(iterate.x(), 99))
                .from(0)
                .solve();
        assertEquals(3, s.x()[0], 1e-8);
        assertEquals(0, s.trace().get(0).x()[0]);
    }

    @Test
    void testsReplaceTheDefaultAndLimitsDoNot() {
        Solution loose = BANANA.until(gradientBelow(1)).solve();
        assertTrue(loose.converged() && norm(BANANA.gradientAt(loose.x())) < 1 && loose.value() > 1e-6);
        assertTrue(BANANA.until(iterations(1000)).solve().value() < 1e-15);
        assertTrue(BANANA.until(stepBelow(1e-3)).solve().message().contains("stepBelow(0.001)"));
        assertTrue(BANANA.until(changeBelow(1e-3)).solve().converged());
        Solution cut = BANANA.until(gradientBelow(1e-9), iterations(5)).solve();
        assertEquals(Status.LIMIT_REACHED, cut.status());
        assertEquals(6, cut.trace().size());
    }

    @Test
    void anEvaluationLimitIsExact() {
        for (int limit = 1; limit < 30; limit++) {
            assertEquals(limit, BANANA.until(evaluations(limit)).solve().evaluations());
            assertEquals(
                    limit,
                    BANANA.differences(Differences.CENTRAL)
                            .until(evaluations(limit))
                            .solve()
                            .evaluations());
        }
    }

    @Test
    void anInterruptKeepsTheTrace() {
        Solution s = BANANA.onIteration(iterate -> {
                    if (iterate.index() == 4) {
                        Thread.currentThread().interrupt();
                    }
                })
                .solve();
        assertTrue(Thread.interrupted());
        assertEquals(Status.INTERRUPTED, s.status());
        assertEquals(5, s.trace().size());
    }

    @Test
    void aLongTraceDropsItsVectorsAndThenThins() {
        Solution s = minimize("x^2")
                .from(1)
                .using(steepestDescent().lineSearch(fixedStep(1e-7)))
                .until(iterations(250_000))
                .quiet()
                .solve();
        List<Iterate> trace = s.trace();
        assertTrue(trace.size() <= 100_001);
        assertEquals(250_000, trace.get(trace.size() - 1).index());
        assertTrue(trace.get(0).hasX() && trace.get(trace.size() - 1).hasX());
        assertTrue(assertThrows(IllegalStateException.class, trace.get(5)::x)
                .getMessage()
                .contains("memory budget"));
    }

    @Test
    void theTraceShowsEventsAndFigures() {
        assertTrue(BANANA.using(trustRegion()).solve().trace().stream()
                .anyMatch(i -> i.note().equals("rejected") && i.figure("ρ") <= 0));
        assertEquals(
                "restart",
                BANANA.using(conjugateGradient().restartEvery(1))
                        .solve()
                        .trace()
                        .get(2)
                        .note());
        assertEquals(
                "update skipped",
                minimize("cos(x)")
                        .from(0.1)
                        .using(bfgs().lineSearch(armijo()))
                        .solve()
                        .trace()
                        .get(1)
                        .note());
        assertEquals(
                1,
                BANANA.using(steepestDescent())
                        .until(iterations(1))
                        .solve()
                        .trace()
                        .get(1)
                        .figure("cos θ"),
                1e-15);
    }

    @Test
    void variantsHaveDistinctNames() {
        assertEquals(
                "lbfgs().memory(5).lineSearch(armijo().shrink(0.1))",
                lbfgs().lineSearch(armijo().shrink(0.1)).memory(5).name());
        assertEquals("bfgs()", bfgs().lineSearch(strongWolfe()).name());
    }

    @Test
    void aValueMayBeGivenAfterANamedStart() {
        assertArrayEquals(
                new double[] {3},
                minimize("(x - a)^2")
                        .from(Map.of("x", 0, "a", 1))
                        .given("a", 3)
                        .quiet()
                        .solve()
                        .x(),
                1e-9);
    }

    @Test
    void aStartHasItsNames() {
        String report = Cells.run(minimize("(d - 1)^2").from(2)::solve).text();
        assertTrue(report.contains("Start: d = 2"), report);
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> minimize("log(x) + y").from(-1, 2).solve())
                .getMessage()
                .contains("(x = -1, y = 2)"));
    }
}
