package dev.nadir;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import dev.nadir.view.Cells;
import dev.nadir.view.Display;
import dev.nadir.view.cell.CellReport;
import dev.nadir.view.cell.Screen;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;
import tech.tablesaw.api.Table;

class ComparisonTest {
    private static final Problem BANANA = problem("rosenbrock");

    private static List<String> column(Comparison comparison, String name) {
        return comparison.table().stringColumn(name).asList();
    }

    @Test
    void eachRowHasTheDigitsOfTheSameRunMadeAlone() {
        Method[] methods = {newton(), bfgs(), lbfgs(), nelderMead(), trustRegion()};
        Comparison comparison = BANANA.compare(methods);
        Table table = comparison.table();
        for (int i = 0; i < methods.length; i++) {
            Solution alone = BANANA.using(methods[i]).solve();
            assertArrayEquals(alone.x(), comparison.solutions().get(i).x());
            assertEquals(alone.value(), table.doubleColumn("value").get(i));
            assertEquals(alone.evaluations(), table.intColumn("evaluations").getInt(i));
        }
        assertEquals("quadratic", table.stringColumn("order").get(0));
    }

    @Test
    void aMethodThatCannotRunGetsARowThatSaysWhyAndTheOthersRun() {
        Method broken = descent("broken", at -> {
            throw new IllegalStateException("no direction today");
        });
        Comparison comparison = BANANA.compare(goldenSection(), broken, bfgs());
        assertEquals(List.of("refused", "failed", "converged"), column(comparison, "status"));
        assertTrue(column(comparison, "note").get(0).contains("one variable"));
        assertTrue(comparison.toString().contains("no direction today"));
        assertEquals(1, comparison.solutions().size());
        Comparison cutShort = BANANA.until(iterations(2)).compare(bfgs());
        assertTrue(column(cutShort, "note").get(0).contains("limit of 2 iterations"));
        assertEquals(0, Cells.run(() -> BANANA.compare(goldenSection())).count("image/png"));
    }

    @Test
    void badArgumentsAreRefusedAtOnce() {
        assertThrows(IllegalArgumentException.class, BANANA::compare);
        assertThrows(IllegalArgumentException.class, () -> BANANA.compare(bfgs(), null));
        assertThrows(IllegalArgumentException.class, () -> BANANA.sweep("m", m -> bfgs()));
        assertThrows(IllegalArgumentException.class, () -> benchmark(List.of()));
        assertThrows(IllegalArgumentException.class, () -> benchmark(BANANA).tolerance(0));
    }

    @Test
    void variantsAndRepeatsHaveDistinctLabelsInTableAndChart() {
        Comparison comparison = BANANA.compare(lbfgs(), lbfgs().memory(2), lbfgs());
        List<String> labels = column(comparison, "method");
        assertEquals(3, Set.copyOf(labels).size());
        assertTrue(comparison.chart().getSeriesMap().keySet().containsAll(labels));
        assertTrue(comparison.path().getSeriesMap().keySet().containsAll(labels));
    }

    @Test
    void curvesRunAgainstIterationsOrEvaluations() {
        Comparison comparison = BANANA.compare(nelderMead());
        Solution run = comparison.solutions().get(0);
        assertEquals(
                run.iterations(),
                comparison.chart().getSeriesMap().get("nelderMead()").getXMax());
        assertEquals(
                (double) run.trace().get(run.iterations()).evaluations(),
                comparison
                        .byEvaluations()
                        .chart()
                        .getSeriesMap()
                        .get("nelderMead()")
                        .getXMax());
    }

    @Test
    void aSaddleIsNotPassedOffAsSuccess() {
        Comparison comparison = minimize("x^2 + y^4 - y^2").from(1, 0.1).compare(newton(), trustRegion());
        assertEquals(List.of("a saddle point", ""), column(comparison, "note"));
    }

    @Test
    void anInterruptKeepsTheRunsThatFinished() {
        int[] starts = {0};
        Problem problem = BANANA.onIteration(row -> {
            if (row.index() == 2 && ++starts[0] == 2) {
                Thread.currentThread().interrupt();
            }
        });
        Comparison comparison = problem.compare(newton(), bfgs(), lbfgs());
        assertTrue(Thread.interrupted());
        assertEquals(List.of("converged", "interrupted", "not run"), column(comparison, "status"));
    }

    @Test
    void anInterruptReachesRunsOnOtherThreads() {
        Thread caller = Thread.currentThread();
        Method endless = steepestDescent().lineSearch(fixedStep(1e-12));
        Problem problem = BANANA.parallel().until(iterations(Integer.MAX_VALUE)).onIteration(row -> {
            if (row.index() == 100) {
                caller.interrupt();
            }
        });
        Comparison comparison = problem.compare(endless, endless);
        assertTrue(Thread.interrupted());
        assertFalse(comparison.solutions().isEmpty());
        comparison.solutions().forEach(run -> assertEquals(Status.INTERRUPTED, run.status()));
    }

    @Test
    void longWorkShowsAProgressLineAndThenClearsIt() {
        List<String> lines = new ArrayList<>();
        CellReport.attach(new Screen() {
            @Override
            public void show(Display display) {}

            @Override
            public void progress(String line) {
                lines.add(line);
            }
        });
        try {
            BANANA.until(iterations(1)).onIteration(row -> pause(300)).compare(newton(), bfgs());
        } finally {
            CellReport.detach();
        }
        assertTrue(lines.stream().anyMatch(line -> line.endsWith("of 2 runs done")), lines.toString());
        assertEquals("", lines.get(lines.size() - 1));
    }

    private static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void aUsersOwnMethodRunsOnTheCallersThread() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Method own = descent("own", at -> {
            threads.add(Thread.currentThread());
            return new double[] {-at.gradient()[0], -at.gradient()[1]};
        });
        BANANA.until(iterations(3)).compare(own, bfgs(), own);
        assertEquals(Set.of(Thread.currentThread()), threads);
    }

    @Test
    void aSweepOfTheFixedStepFindsTheStepsThatTheoryPredicts() {
        // On x²/2 a step α multiplies x by 1 − α, so |x| < 1e-3 takes 10 steps for α = 1/2, and one for α = 1.
        Comparison sweep = minimize("x^2/2")
                .from(1)
                .until(gradientBelow(1e-3))
                .sweep("step", alpha -> steepestDescent().lineSearch(fixedStep(alpha)), 1, 0.5, -1);
        assertEquals(List.of("converged", "converged", "refused"), column(sweep, "status"));
        XYSeries iterations = sweep.chart().getSeriesMap().get("iterations");
        assertArrayEquals(new double[] {Double.NaN, 10, 1}, iterations.getYData());
    }

    @Test
    void profilesJudgeEveryMethodByOneTest() {
        // A step of 1/2 quarters f on x²/2, so f ≤ 1e-3·f₀ takes 5 steps and 6 evaluations; on 2x² it never converges.
        Method slow = steepestDescent().lineSearch(fixedStep(0.5));
        Comparison comparison = benchmark(
                        minimize("x^2/2").from(1), minimize("2*x^2").from(1).until(iterations(20)))
                .tolerance(1e-3)
                .compare(newton(), slow);
        assertEquals(List.of("yes", "yes", "yes", "no"), column(comparison, "solved"));
        XYSeries performance = comparison.performanceProfile().getSeriesMap().get(slow.name());
        assertEquals(3, performance.getXData()[1]);
        assertArrayEquals(new double[] {0, 0.5, 0.5}, performance.getYData());
        assertEquals(
                1,
                comparison.performanceProfile().getSeriesMap().get("newton()").getYData()[0]);
        assertEquals(
                6 / 2.0,
                comparison.dataProfile().getSeriesMap().get(slow.name()).getXData()[1]);
    }

    @Test
    void aLocalMinimumAboveTheKnownOneIsNotASolution() {
        Problem wells = maximize("-(x^2 - 1)^2 - 0.2*(x - 1)^2").withOptimum(0);
        Comparison comparison = benchmark(wells.from(-1), wells.from(2)).compare(newton());
        assertEquals(List.of("converged", "converged"), column(comparison, "status"));
        assertEquals(List.of("no", "yes"), column(comparison, "solved"));
        assertEquals(2, Cells.run(() -> comparison).charts());
    }
}
