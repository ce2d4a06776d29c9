package dev.nadir;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.view.Cells;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class BasinsTest {
    @Test
    void newtonSharesThePlaneEvenlyBetweenTwoSquareRoots() {
        // Cayley (1879): Newton's method on z² = 1 goes to the root in the start's half plane.
        Basins basins = findRoot("x^2 - y^2 = 1", "2*x*y = 0")
                .using(newton())
                .basins(new double[] {-2, -2}, new double[] {2, 2});
        assertEquals(2, basins.points().size());
        basins.points().forEach(point -> assertEquals(1, Math.abs(point[0]), 1e-6));
        assertEquals(
                List.of(80 * 58 / 2, 80 * 58 / 2),
                basins.table().intColumn("starts").asList());
        assertEquals(1, Cells.run(() -> basins).count("image/png"));
    }

    @Test
    void pointsAreRankedByValueAndNamedByKind() {
        Table table = minimize(x -> x[0] * x[0] * x[0] - 3 * x[0])
                .using(newton())
                .basins(new double[] {-1}, new double[] {3})
                .table();
        assertEquals(List.of("minimum", "maximum"), table.stringColumn("kind").asList());
        assertEquals(List.of(300, 100), table.intColumn("starts").asList());
    }

    @Test
    void startsWhereTheProblemIsUndefinedLeadNowhere() {
        Basins basins = minimize("x - log(x)").basins(new double[] {-2}, new double[] {2});
        assertTrue(basins.toString().contains("200 runs did not converge"), basins.toString());
    }

    @Test
    void aBadBoxOrMethodIsRefused() {
        Problem bowl = minimize("x^2 + y^2");
        double[] low = {0, 0};
        assertThrows(IllegalArgumentException.class, () -> bowl.basins(low, low));
        assertThrows(IllegalArgumentException.class, () -> bowl.basins(new double[1], new double[] {1}));
        assertThrows(IllegalArgumentException.class, () -> bowl.using(brent()).basins(low, new double[] {1, 1}));
    }
}
