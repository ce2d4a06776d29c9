package dev.nadir.view.contour;

import dev.nadir.view.page.Statement;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Hairline;
import dev.nadir.view.plot.Legend;
import dev.nadir.view.plot.Palette;
import dev.nadir.view.plot.PlotArea;
import dev.nadir.view.plot.Scale;
import dev.nadir.view.plot.Typeface;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** A function of two variables as shaded bands between level curves, with their key. The best values are darkest. */
final class Contours {
    private static final Color BEST = new Color(0x93b9d6);
    private static final Color WORST = new Color(0xf8fbfd);
    private static final Color CURVE = new Color(0x7493ab);
    private static final Color UNDEFINED = new Color(0xe9dfd0);

    private final Statement statement;
    private final Grid grid;
    private final double[] levels;
    private final List<Isoline> curves = new ArrayList<>();

    Contours(Statement statement, Grid grid) {
        this.statement = statement;
        this.grid = grid;
        levels = Levels.of(grid.values());
        for (double level : levels) {
            curves.add(new Isoline(grid, level));
        }
    }

    /** Adds the bands, the curves, the key and the region in which the function is undefined. */
    void addTo(Figure figure) {
        figure.layer(this::paintBands);
        figure.layer((g, frame) -> paintCurves(g, frame, CURVE));
        figure.sidebar(this::paintKey);
        grid.holes().ifPresent(holes -> {
            // Below a half, so that it covers the ragged ends of the curves.
            Isoline edge = new Isoline(holes, 0.25);
            figure.layer((g, frame) -> {
                g.setColor(UNDEFINED);
                g.fill(edge.shape(frame));
            });
            figure.key(Legend.Entry.patch("undefined", UNDEFINED));
        });
    }

    private Color band(int index) {
        return Palette.blend(BEST, WORST, levels.length == 0 ? 1 : (double) index / levels.length);
    }

    private void paintBands(Graphics2D g, PlotArea frame) {
        // Plain fills are much quicker, and the curves cover their edges.
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        Window window = grid.window();
        Rectangle2D sampled = new Rectangle2D.Double();
        sampled.setFrameFromDiagonal(
                frame.x(window.across().min()),
                frame.y(window.up().min()),
                frame.x(window.across().max()),
                frame.y(window.up().max()));
        g.setColor(band(0));
        g.fill(sampled);
        for (int i = 0; i < levels.length; i++) {
            g.setColor(band(i + 1));
            g.fill(curves.get(i).shape(frame));
        }
    }

    void paintCurves(Graphics2D g, PlotArea frame, Color colour) {
        g.setColor(colour);
        for (Isoline curve : curves) {
            Hairline.draw(g, curve.shape(frame));
        }
    }

    /** What the key takes off each level, when they share too many leading digits to be written out; otherwise 0. */
    private double base() {
        if (levels.length < 2) {
            return 0;
        }
        double span = levels[levels.length - 1] - levels[0];
        return span < 1e-4 * Math.abs(levels[0]) ? statement.signed(Levels.round(levels[0], span)) : 0;
    }

    /** High values are at the top, also under maximize. */
    private void paintKey(Graphics2D g, PlotArea frame) {
        Rectangle2D area = frame.area();
        Font font = Typeface.of(11);
        double left = area.getMaxX() + 10;
        double height = area.getHeight() / (levels.length + 1);
        double base = base();
        if (base != 0) {
            g.setColor(Palette.TEXT);
            Typeface.draw(
                    g,
                    (base > 0 ? "key: f − " : "key: f + ") + Scale.label(Math.abs(base), Levels.digits(base, 0)),
                    font,
                    left + 70,
                    area.getMaxY() + 32,
                    1);
        }
        for (int i = 0; i <= levels.length; i++) {
            double top = area.getY() + height * (statement.maximize() ? i : levels.length - i);
            Shape swatch = new Rectangle2D.Double(left, top, 10, height);
            g.setColor(band(i));
            g.fill(swatch);
            g.setColor(CURVE);
            g.setStroke(Palette.border(0.6));
            g.draw(swatch);
            if (i < levels.length) {
                double level = statement.signed(levels[i]);
                String label = Scale.label(level - base, Levels.digits(level - base, base == 0 ? 0 : Math.ulp(level)));
                Font fitting = font.deriveFont((float) Math.min(11, 11 * 58 / Typeface.width(label, font)));
                g.setColor(Palette.TEXT);
                Typeface.draw(g, label, fitting, left + 14, statement.maximize() ? top + height : top, 0);
            }
        }
    }
}
