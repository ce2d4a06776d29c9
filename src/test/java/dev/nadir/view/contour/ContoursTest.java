package dev.nadir.view.contour;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.model.Bounds;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.PlotArea;
import dev.nadir.view.plot.Scale;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class ContoursTest {
    private static final Window SQUARE = new Window(new Scale(-2, 2, false), new Scale(-2, 2, false));
    private static final PlotArea FRAME =
            new PlotArea(new Rectangle2D.Double(0, 0, 400, 400), SQUARE.across(), SQUARE.up());

    private static Grid sample(DoubleBinaryOperator f) {
        return Grid.sample(f, SQUARE, Grid.FINEST, new Probe(Bounds.none(2), 1000))
                .orElseThrow();
    }

    private static boolean covers(Shape shape, double x, double y) {
        return shape.contains(FRAME.x(x), FRAME.y(y));
    }

    @Test
    void theLevelCurveOfABowlIsACircle() {
        Path2D shape = new Isoline(sample((x, y) -> -x * x - y * y), -1.1).shape(FRAME);
        int loops = 0;
        double[] corner = new double[6];
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            loops += path.currentSegment(corner) == PathIterator.SEG_CLOSE ? 1 : 0;
            assertEquals(Math.sqrt(1.1), Math.hypot(corner[0] - 200, corner[1] - 200) / 100, 1e-4);
        }
        assertEquals(1, loops);
    }

    @Test
    void theOutlineHoldsJustTheNodesAboveTheLevelUnderEitherFillingRule() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 100; trial++) {
            double[] values = random.doubles(9 * 7)
                    .map(v -> v < 0.1 ? Double.NaN : v < 0.5 ? v - 1 : v)
                    .toArray();
            Grid grid = new Grid(SQUARE, 9, 7, values);
            Path2D shape = new Isoline(grid, 0).shape(FRAME);
            shape.setWindingRule(trial % 2);
            for (int i = 0; i < values.length; i++) {
                assertEquals(!(values[i] <= 0), covers(shape, grid.x(i % 9), grid.y(Math.floorDiv(i, 9))));
            }
        }
    }

    @Test
    void theLowestLevelsFollowRosenbrocksValley() {
        Grid grid = sample((x, y) -> 100 * Math.pow(y - x * x, 2) + Math.pow(1 - x, 2));
        double[] levels = Levels.of(grid.values());
        Shape aboveLowest = new Isoline(grid, levels[0]).shape(FRAME);
        for (double x = 0.7; x < 1.3; x += 0.01) {
            assertFalse(covers(aboveLowest, x, x * x), "the floor is unbroken at " + x);
            assertTrue(covers(aboveLowest, x, x * x - 0.15), "the wall is outside at " + x);
        }
    }

    @Test
    void aFlatOrUndefinedFunctionHasNoLevels() {
        assertArrayEquals(new double[0], Levels.of(new double[] {3, 3, 3}));
        assertArrayEquals(new double[0], Levels.of(new double[] {Double.NaN}));
    }

    @Test
    void theUndefinedRegionIsFound() {
        Grid holes = sample((x, y) -> Math.sqrt(x + y)).holes().orElseThrow();
        Shape undefined = new Isoline(holes, 0.5).shape(FRAME);
        assertTrue(covers(undefined, -0.1, 0));
        assertFalse(covers(undefined, 0.1, 0));
    }

    @Test
    void nothingIsEvaluatedOnceTheTimeIsUp() {
        DoubleBinaryOperator forbidden = (x, y) -> {
            throw new AssertionError();
        };
        assertTrue(Grid.sample(forbidden, SQUARE, Grid.FINEST, new Probe(Bounds.none(2), 0))
                .isEmpty());
    }

    @Test
    void comparableVariablesShareAScaleAndOthersDoNot() {
        Window alike = Window.around(List.of(new double[] {9, 1}, new double[] {0, -1}), 0.1, Bounds.none(2));
        assertEquals(Figure.MAP_ASPECT, alike.across().span() / alike.up().span(), 1e-12);
        Window unlike = Window.around(List.of(new double[] {500, 1e-4}, new double[] {240, 5e-4}), 0.1, Bounds.none(2));
        assertEquals(1.2 * 4e-4, unlike.up().span(), 1e-12);
    }
}
