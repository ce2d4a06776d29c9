package dev.nadir;

import static dev.nadir.Nadir.interiorPoint;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.sqp;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.view.Cells;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Between real numbers, an answer on the edge of a strict inequality says so. */
class StrictInequalityTest {
    private static final String EDGE = "excluded edge";

    @Test
    void theHeadlineAndTheTextNameTheEdge() {
        Problem disc = maximize("x + y").subjectTo("x^2 + y^2 < 2");
        for (Problem problem : List.of(
                maximize("x").subjectTo("x < 5"),
                minimize("(x + 1)^2").subjectTo("0 < x <= 3"),
                minimize("(x + 1)^2").subjectTo("x > 0").from(1).using(interiorPoint()),
                minimize("sum(i = 0..2, x[i])").subjectTo("x > 1"),
                minimize("abs(x + 1)").subjectTo("x > 0"),
                maximize("n + 2x").subjectTo("n + 3x < 4.5", "n <= 2", "x <= 1").integer("n"),
                minimize(x -> x[0] * x[0]).subjectTo("x[0] > 1").from(3),
                disc,
                disc.using(sqp()),
                disc.using(interiorPoint()))) {
            assertTrue(problem.quiet().solve().toString().contains(EDGE), problem::toString);
            String report = Cells.run(problem::solve).text();
            assertTrue(report.lines().anyMatch(line -> line.startsWith("Converged") && line.contains(EDGE)), report);
        }
    }

    @Test
    void aPointInsideOrOnAnIncludedEdgeSaysNothing() {
        for (Problem problem : List.of(
                maximize("x").subjectTo("0 < x <= 5"),
                minimize("(x - 1)^2").subjectTo("x > 0"),
                minimize("(1e6*x - 1)^2").subjectTo("x > 0"),
                minimize("(x - 1000050)^2").subjectTo("x > 1e6"))) {
            assertFalse(problem.quiet().solve().toString().contains(EDGE), problem::toString);
        }
    }

    @Test
    void aConditionIsStrictToo() {
        assertEquals(3, minimize("x*sum(i = 0..5 if i < 3, i)").valueAt(1));
        assertEquals(2, minimize("if(x < 1, 5, 2) + if(x > 1, 5, 0)").valueAt(1));
        Problem family = minimize("sum(i = 0..2, x[i])").subjectTo("x[i] >= 1 for i = 0..2 if i > 1", "x >= 0");
        assertEquals(1, family.quiet().solve().value(), 1e-9);
    }
}
