package dev.nadir.solver.direct;

import static dev.nadir.linalg.Vectors.along;

import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.function.DoubleFunction;

/**
 * The lowest point along a line, in either direction and from values alone.
 *
 * @param alpha the multiple of the direction that leads there
 */
record LineMinimum(double alpha, Point point) {
    private static final double GROWTH = 2.618;
    private static final int MOST_TRIALS = 100;

    /** Brackets a minimiser from the trial step {@code first}, and closes in by Brent's method. */
    static LineMinimum find(Run run, Point from, double[] direction, double first) {
        DoubleFunction<Point> f = alpha -> run.at(along(from.x(), alpha, direction));
        LineMinimum behind = new LineMinimum(first, f.apply(first));
        LineMinimum middle = new LineMinimum(0, from);
        if (behind.value() < middle.value()) {
            LineMinimum lower = behind;
            behind = middle;
            middle = lower;
        }
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double next = middle.alpha + (trial == 0 && middle.alpha == 0 ? 1 : GROWTH) * (middle.alpha - behind.alpha);
            LineMinimum ahead = new LineMinimum(next, f.apply(next));
            if (!(ahead.value() < middle.value())) {
                return next > behind.alpha ? closeIn(f, behind, middle, ahead) : closeIn(f, ahead, middle, behind);
            }
            behind = middle;
            middle = ahead;
        }
        return middle;
    }

    private static LineMinimum closeIn(
            DoubleFunction<Point> f, LineMinimum left, LineMinimum middle, LineMinimum right) {
        Bracket section = new Bracket(f, left.alpha, right.alpha, middle.alpha, middle.point, true)
                .knowing(left.value(), right.value());
        double tolerance = 1e-6 * (right.alpha - left.alpha);
        for (int trial = 0; trial < MOST_TRIALS && !section.narrowerThan(tolerance); trial++) {
            section.shrink(tolerance);
        }
        return new LineMinimum(section.abscissa(), section.best());
    }

    private double value() {
        return DirectMethod.rank(point);
    }
}
