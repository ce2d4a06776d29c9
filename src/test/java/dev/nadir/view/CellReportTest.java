package dev.nadir.view;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.view.cell.CellReport;
import dev.nadir.view.cell.Screen;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CellReportTest {

    private static final Problem BOWL = minimize("(x - 1)^2 + 4*y^2").from(3, 1).using(newton());

    @Test
    void aRunIsReportedOnceWhetherItIsAssignedOrReturned() {
        Cells assigned = Cells.run(() -> {
            BOWL.solve();
            return null;
        });
        assertEquals(2, assigned.count("text/latex"));
        assertEquals(1, assigned.count("image/png"));
        assertEquals(1, assigned.count("text/html"));
        assertEquals(2, assigned.charts());
        assertEquals(3, assigned.count("text/plain"));
        assertEquals(assigned, Cells.run(BOWL::solve));
        assertEquals(4, Cells.run(() -> BOWL.solve().chart()).outputs().size());
    }

    @Test
    void aDisplayedRunIsNotRepeated() {
        List<Display> shown = new ArrayList<>();
        CellReport.attach(new Screen() {
            @Override
            public void show(Display display) {
                shown.add(display);
            }

            @Override
            public void progress(String line) {}
        });
        Cells cell = Cells.run(() -> {
            display(BOWL.solve());
            display(new double[] {1, 2});
            return null;
        });
        assertEquals(List.of(), cell.outputs());
        assertEquals(4, shown.size());
        assertEquals("[1.0, 2.0]", shown.get(3).text());
    }

    @Test
    void aRunKeptOutOfTheReportShowsItsOutcomeNowAndAllOfItselfLater() {
        assertEquals(List.of(), Cells.run(() -> BOWL.quiet().solve().value()).outputs());
        assertEquals(1, Cells.run(() -> BOWL.quiet().solve()).outputs().size());
        CellReport.enabled(false);
        assertEquals(1, Cells.run(BOWL::solve).outputs().size());
        Solution earlier = BOWL.quiet().solve();

        assertEquals(2, Cells.run(() -> earlier).charts());
    }

    @Test
    void aThousandRunsShareOneShortTableAndOneChart() {
        Cells cell = Cells.run(() -> {
            Solution last = null;
            for (int i = 1; i <= 1000; i++) {
                last = BOWL.from(i, 1).solve();
            }
            return last;
        });
        assertEquals(2, cell.outputs().size());
        assertEquals(1, cell.charts());
        assertTrue(cell.text().contains("1000 runs: 1000 converged"), cell.text());
        assertTrue(cell.text().contains("(1000, 1)"), cell.text());
        assertTrue(cell.text().lines().count() < 25, cell.text());
    }

    @Test
    void runsOnOtherThreadsAreReportedToo() {
        Cells cell = Cells.run(() -> List.of(1, 2, 3, 4).parallelStream()
                .map(i -> BOWL.from(i, 1).solve())
                .toList());
        assertTrue(cell.text().startsWith("4 runs"), cell.text());
    }

    @Test
    void aComparisonIsReportedOnceAndAsItWasLastAskedFor() {
        Cells cell = Cells.run(() -> BOWL.compare(newton(), bfgs()).withTimes());
        assertEquals(1, cell.count("text/html"));
        assertEquals(2, cell.charts());
        assertTrue(cell.text().contains("seconds"));
        assertFalse(Cells.run(() -> BOWL.compare(newton(), bfgs())).text().contains("seconds"));
    }
}
