package dev.nadir.view.contour;

import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Degree;
import dev.nadir.model.Model;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Legend;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.PlotArea;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Draws the constraints of a model with one or two variables, and shades what they and its bounds rule out. */
final class FeasibleSet {
    /** Over the contours, so that they still show through. */
    private static final Color SHADE = Palette.translucent(new Color(0xa9a9a9), 0.62);

    /** Outside the bounds nothing is evaluated, so there is nothing to show through. */
    private static final Color OUTSIDE = new Color(0xc4c6c8);

    private static final Color[] CURVES = {Palette.TEXT, new Color(0x6a3d9a), new Color(0x00664a), new Color(0x8a5a00)};

    /** More curves than this are drawn alike, and not named. */
    private static final int MOST_NAMED = 8;

    /** A margin no wider than this share of the window needs no entry in the legend. */
    private static final double RIM = 0.02;

    private FeasibleSet() {}

    static void addTo(Figure figure, Model model, Window window, Probe probe) {
        List<Grid> inequalities = new ArrayList<>();
        List<Figure.Layer> curves = new ArrayList<>();
        boolean named = model.constraints().size() <= MOST_NAMED;
        for (Constraint constraint : model.constraints()) {
            DoubleBinaryOperator c = model.dimension() == 1
                    ? (x, y) -> probe.at(constraint.function(), x)
                    : (x, y) -> probe.at(constraint.function(), x, y);
            // Interpolation is exact for a straight line, and nearly so for a conic.
            boolean simple = constraint.function().degree().atMost(Degree.QUADRATIC);
            Grid grid = Grid.sample(c, window, Grid.FINEST - (simple ? 1 : 0), probe)
                    .orElse(null);
            if (grid == null) {
                figure.caption(constraint.text() + " is not drawn");
                continue;
            }
            if (!constraint.equality()) {
                inequalities.add(grid);
            }
            int index = named ? curves.size() : 0;
            Color colour = CURVES[index % CURVES.length];
            BasicStroke stroke = Palette.patterned(constraint.equality() ? 2 : 1.4, index);
            Isoline zero = new Isoline(grid, 0);
            curves.add((g, frame) -> {
                g.setColor(colour);
                g.setStroke(stroke);
                g.draw(zero.shape(facing(frame, model, window)));
            });
            if (named) {
                figure.key(Legend.Entry.line(
                        (model.constraints().size() > 2 ? curves.size() + ":  " : "")
                                + Phrases.shortened(constraint.text(), 48),
                        colour,
                        stroke));
            }
        }
        if (!inequalities.isEmpty()) {
            Isoline broken = new Isoline(greatest(inequalities), 0);
            figure.layer((g, frame) -> {
                g.setColor(SHADE);
                g.fill(broken.shape(facing(frame, model, window)));
            });
        }
        curves.forEach(figure::layer);
        if (model.bounds().any()) {
            figure.layer((g, frame) -> paintBounds(g, frame, model.bounds()));
        }
        if (!inequalities.isEmpty() || shows(model.bounds(), window)) {
            figure.key(Legend.Entry.patch(inequalities.isEmpty() ? "outside the bounds" : "infeasible", OUTSIDE));
        }
    }

    /** With one variable the grids do not depend on height, and are stretched over whatever range f has. */
    private static PlotArea facing(PlotArea frame, Model model, Window window) {
        return model.dimension() == 1 ? new PlotArea(frame.area(), frame.across(), window.up()) : frame;
    }

    /** The greatest of the functions at each node of the finest grid. */
    private static Grid greatest(List<Grid> grids) {
        Grid finest = grids.get(0);
        for (Grid grid : grids) {
            finest = grid.columns() > finest.columns() ? grid : finest;
        }
        double[] values = finest.values().clone();
        for (Grid grid : grids) {
            double ratio = (grid.columns() - 1.0) / (finest.columns() - 1);
            for (int i = 0; i < values.length; i++) {
                int row = i / finest.columns();
                values[i] = Math.max(values[i], grid.between(i % finest.columns() * ratio, row * ratio));
            }
        }
        return new Grid(finest.window(), finest.columns(), finest.rows(), values);
    }

    private static boolean shows(Bounds bounds, Window window) {
        int last = bounds.dimension() - 1;
        return bounds.lower(0) > window.across().at(RIM)
                || bounds.upper(0) < window.across().at(1 - RIM)
                || (last > 0
                        && (bounds.lower(1) > window.up().at(RIM)
                                || bounds.upper(1) < window.up().at(1 - RIM)));
    }

    private static void paintBounds(Graphics2D g, PlotArea frame, Bounds bounds) {
        boolean plane = bounds.dimension() == 2;
        Rectangle2D box = new Rectangle2D.Double();
        box.setFrameFromDiagonal(
                frame.x(bounds.lower(0)),
                frame.y(plane ? bounds.lower(1) : Double.NEGATIVE_INFINITY),
                frame.x(bounds.upper(0)),
                frame.y(plane ? bounds.upper(1) : Double.POSITIVE_INFINITY));
        Rectangle2D area = frame.area();
        Shape visible = box.createIntersection(
                new Rectangle2D.Double(area.getX() - 2, area.getY() - 2, area.getWidth() + 4, area.getHeight() + 4));
        Area outside = new Area(area);
        outside.subtract(new Area(visible));
        g.setColor(OUTSIDE);
        g.fill(outside);
        g.setColor(Palette.MUTED);
        g.setStroke(Palette.outline(1));
        g.draw(visible);
    }
}
