package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolvingTest {
    private static final String BANANA = "minimize(\"100*(y - x^2)^2 + (1 - x)^2\").from(-1.2, 1).using(bfgs())";

    private final Client kernel = KernelProcess.shared().client();

    @ParameterizedTest
    @ValueSource(strings = {"", "var assignedRun = "})
    void aSolveIsReportedOnceWithItsTableAndBothCharts(String assignment) {
        Result result = kernel.run(assignment + BANANA + "\n    .solve()").ok();
        assertEquals(1, result.shown("image/png").size());
        assertTrue(result.shown("text/plain").contains("[chart: Convergence of bfgs()] [chart: Path of bfgs()]"));
        assertTrue(String.join("", result.shown("text/html")).contains("<table"));
        assertEquals("", result.value());
    }

    @Test
    void aPassedCheckIsNoResultForNbgraderToReadAsPoints() {
        Result result = kernel.run("check(\"sum\", 1 + 1).near(0, 2)").ok();
        assertEquals(List.of(), result.of("execute_result"));
        assertEquals(List.of("✓ sum: a value within 0 of 2"), result.shown("text/plain"));
    }

    @Test
    void theReportCanBeSwitchedOff() {
        assertEquals(
                List.of(),
                kernel.run("%report off\nvar unseen = " + BANANA + ".solve();\n%report on")
                        .ok()
                        .shown("image/png"));
        assertEquals(1, kernel.run("unseen").ok().shown("image/png").size());
    }

    @Test
    void anEarlierProblemIsDifferentiatedThroughTheNewBody() {
        kernel.run("""
                double centre = 1;
                double bowl(double t) { return pow(t - centre, 2); }
                var held = minimize(x -> bowl(x[0])).from(0).quiet();""").ok();
        String answer = "held.derivatives() + \" \" + held.gradientAt(0)[0] + \" \" + round(held.solve().x()[0])";
        assertEquals("EXACT -2.0 1", kernel.value(answer));
        kernel.run("double bowl(double t) { return pow(t - 3 * centre, 2); }\ndouble centre = 2;")
                .ok();
        assertEquals("EXACT -12.0 6", kernel.value(answer));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "while (true) {}"})
    void anInterruptedSolveIsReportedAndAssigned(String stuck) {
        Result result = kernel.interrupt("""
                import java.util.concurrent.locks.LockSupport;
                var stopped = minimize("100*(y - x^2)^2 + (1 - x)^2").from(-1.2, 1).using(steepestDescent())
                    .onIteration(at -> { if (at.evaluations() > 20) { System.out.print("."); LockSupport.parkNanos(20_000_000); %s } })
                    .solve();
                int notReached = 1;""".formatted(stuck));
        result.failure("Interrupted");
        assertTrue(String.join("", result.shown("text/html")).contains("<table"));
        assertEquals(
                "INTERRUPTED true", kernel.value("stopped.status().name() + \" \" + (stopped.trace().size() > 1)"));
        kernel.run("notReached").failure("CompileError");
    }
}
