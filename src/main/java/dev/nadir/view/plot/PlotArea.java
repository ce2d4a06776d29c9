package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** The plotting area of a figure, and where the data fall in it. */
@Internal
public record PlotArea(Rectangle2D area, Scale across, Scale up) {
    /** Points farther off than this many widths are pulled in, to spare the rasteriser. */
    private static final double FAR = 1e4;

    public double x(double value) {
        return area.getX() + near(across.fraction(value)) * area.getWidth();
    }

    public double y(double value) {
        return area.getMaxY() - near(up.fraction(value)) * area.getHeight();
    }

    private static double near(double fraction) {
        return Math.max(-FAR, Math.min(FAR, fraction));
    }

    /** The line through the points, broken wherever one is not finite. */
    public Path2D line(double[] xs, double[] ys) {
        Path2D line = new Path2D.Double();
        boolean drawing = false;
        for (int i = 0; i < xs.length; i++) {
            boolean finite = Double.isFinite(xs[i]) && Double.isFinite(ys[i]);
            if (finite && drawing) {
                line.lineTo(x(xs[i]), y(ys[i]));
            } else if (finite) {
                line.moveTo(x(xs[i]), y(ys[i]));
            }
            drawing = finite;
        }
        return line;
    }
}
