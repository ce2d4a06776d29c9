package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.PathIterator;

/** Draws outlines that are too thin for their joins to show. */
@Internal
public final class Hairline {
    private static final double WIDTH = 0.6;

    private static final double FLATNESS = 0.05;

    private Hairline() {}

    /** Pixels get it piece by piece, since a straight line touches only its own, and a path all those that it spans. */
    public static void draw(Graphics2D g, Shape outline) {
        g.setStroke(Palette.outline(WIDTH));
        if (g.getDeviceConfiguration() == null) { // an SVG file
            g.draw(outline);
            return;
        }
        double[] to = new double[6];
        double[] first = new double[2];
        Line2D.Double piece = new Line2D.Double();
        for (PathIterator path = outline.getPathIterator(null, FLATNESS); !path.isDone(); path.next()) {
            int kind = path.currentSegment(to);
            double[] end = kind == PathIterator.SEG_CLOSE ? first : to;
            piece.setLine(piece.x2, piece.y2, end[0], end[1]);
            if (kind == PathIterator.SEG_MOVETO) {
                first = to.clone();
            } else {
                g.draw(piece);
            }
        }
    }
}
