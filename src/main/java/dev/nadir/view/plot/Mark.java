package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import org.knowm.xchart.style.markers.Marker;

/** A marker with a size of its own, which can keep its distance from the last one so that a dense line stays a line. */
@Internal
public final class Mark extends Marker {
    /** Shapes tell series apart where colours cannot. Each is a regular polygon, or a star within one. */
    public enum Form {
        DOT(0, 0, 1, 1),
        SQUARE(4, 0.5, 1.25, 1),
        TRIANGLE(3, 0, 1.4, 1),
        DIAMOND(4, 0, 1.35, 1),
        WEDGE(3, 0.5, 1.4, 1),
        CROSS(8, 1, 1.6, 0.35),
        STAR(10, 0, 1.5, 0.45);

        private final int corners;
        private final double turn;
        private final double reach;
        private final double notch;

        Form(int corners, double turn, double reach, double notch) {
            this.corners = corners;
            this.turn = turn;
            this.reach = reach;
            this.notch = notch;
        }

        /** The form of a series. There are six, against seven colours, so 42 series all differ. */
        public static Form series(int index) {
            Form[] forms = {DOT, SQUARE, TRIANGLE, DIAMOND, WEDGE, CROSS};
            return forms[index % forms.length];
        }

        Shape at(double x, double y, double radius) {
            if (corners == 0) {
                return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
            }
            Path2D shape = new Path2D.Double();
            for (int i = 0; i < corners; i++) {
                double angle = 2 * Math.PI * (i + turn) / corners;
                double r = radius * reach * (i % 2 == 0 ? 1 : notch);
                if (i == 0) {
                    shape.moveTo(x + r * StrictMath.sin(angle), y - r * StrictMath.cos(angle));
                } else {
                    shape.lineTo(x + r * StrictMath.sin(angle), y - r * StrictMath.cos(angle));
                }
            }
            shape.closePath();
            return shape;
        }
    }

    /** The marker size of the chart's styler at which a mark has its own size. */
    public static final int NORMAL_SIZE = 8;

    private final Form form;
    private final double size;
    private final boolean hollow;
    private final double spacing;
    private double lastX = Double.NaN;
    private double lastY = Double.NaN;

    private Mark(Form form, double size, boolean hollow, double spacing) {
        this.form = form;
        this.size = size;
        this.hollow = hollow;
        this.spacing = spacing;
    }

    public static Mark filled(Form form, double size) {
        return new Mark(form, size, false, 0);
    }

    public static Mark hollow(Form form, double size) {
        return new Mark(form, size, true, 0);
    }

    /** Leaves out each point that is nearer than {@code distance} to the last one marked. */
    public Mark spaced(double distance) {
        return new Mark(form, size, hollow, distance);
    }

    /** Forgets the last point, so that the next is marked. */
    void rewind() {
        lastX = Double.NaN;
    }

    @Override
    public void paint(Graphics2D g, double x, double y, int markerSize) {
        if (Math.abs(x) + Math.abs(y) > 1e5 || Math.abs(x - lastX) + Math.abs(y - lastY) < spacing) {
            return;
        }
        lastX = x;
        lastY = y;
        Shape shape = form.at(x, y, size / 2 * markerSize / NORMAL_SIZE);
        Color colour = g.getColor();
        if (hollow) {
            g.setColor(Color.WHITE);
            g.fill(shape);
            g.setColor(colour);
            g.setStroke(Palette.solid(1.4));
            g.draw(shape);
            return;
        }
        if (size > NORMAL_SIZE) {
            g.setColor(Color.WHITE);
            g.setStroke(Palette.solid(1.8));
            g.draw(shape);
            g.setColor(colour);
        }
        g.fill(shape);
    }
}
