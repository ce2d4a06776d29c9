package dev.nadir.view.contour;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.view.plot.Figure;
import dev.nadir.view.plot.Scale;
import java.util.List;

/** The part of the line or plane that a picture shows. With one variable {@code up} means nothing. */
@Internal
public record Window(Scale across, Scale up) {
    /** Variables whose ranges differ by less than this factor are drawn to one scale, so that angles are true. */
    private static final double COMPARABLE = 12;

    /** A box is shown whole when it is at most this many times as wide as the points in it need. */
    private static final double ROOMY = 1.7;

    public static Window of(Bounds box) {
        int last = box.dimension() - 1;
        return new Window(rimmed(box, 0), rimmed(box, last));
    }

    /** A side of the box, with just enough room for a mark on its edge. */
    private static Scale rimmed(Bounds box, int variable) {
        Scale roomy = Scale.around(box.lower(variable), box.upper(variable), false);
        return new Scale(roomy.at(0.025), roomy.at(0.975), false);
    }

    /**
     * A window on some points.
     *
     * @param margin the room on each side, as a fraction of their extent
     */
    static Window around(List<double[]> points, double margin, Bounds bounds) {
        int last = bounds.dimension() - 1;
        Scale x = extent(points, 0);
        Scale y = extent(points, last);
        double width = x.span();
        double height = y.span();
        if (Math.max(width, height) <= 1e-13 * Math.max(size(x), size(y)) || Math.max(width, height) < 1e-300) {
            width = 2 * Math.max(1, size(x));
            height = 2 * Math.max(1, size(y));
        }
        boolean flat = still(height, y, width) || still(width, x, height);
        if (last > 0 && (flat || Math.max(width, height) < COMPARABLE * Math.min(width, height))) {
            width = Math.max(width, height * Figure.MAP_ASPECT);
            height = width / Figure.MAP_ASPECT;
        }
        width *= 1 + 2 * margin;
        height *= 1 + 2 * margin;
        if (bounds.finite()) {
            Window box = of(bounds);
            if (box.across.span() <= ROOMY * width && box.up.span() <= ROOMY * height) {
                return box;
            }
        }
        return new Window(centred(x, width), centred(y, height));
    }

    /** Whether a variable moved by no more than rounding. */
    private static boolean still(double moved, Scale range, double otherMoved) {
        return moved <= 1e-9 * size(range) || size(range) <= 1e-12 * otherMoved;
    }

    private static double size(Scale range) {
        return Math.max(Math.abs(range.min()), Math.abs(range.max()));
    }

    private static Scale extent(List<double[]> points, int variable) {
        double limit = Scale.FARTHEST / 100;
        double low = limit;
        double high = -limit;
        for (double[] point : points) {
            if (Math.abs(point[variable]) <= limit) {
                low = Math.min(low, point[variable]);
                high = Math.max(high, point[variable]);
            }
        }
        return low <= high ? new Scale(low, high, false) : new Scale(0, 0, false);
    }

    private static Scale centred(Scale range, double width) {
        double half = Math.max(width / 2, 1e-13 * size(range));
        return new Scale(range.at(0.5) - half, range.at(0.5) + half, false);
    }
}
