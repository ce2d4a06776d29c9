package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Degree;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.stream.Stream;

/** Tells a stationary point from a place far down a tail such as exp(−x), where the slope is merely tiny. */
final class LevelGround {
    /** This many Newton steps overshoot a root of the gradient of any usual multiplicity. */
    private static final double BEYOND = 32;

    /** A slope this small is about to underflow. */
    static final double UNDERFLOW = 1e-200;

    static final ConvergenceCriterion.Finding FINDING = new ConvergenceCriterion.Finding(
            false,
            "The objective levels out there without reaching an optimum: its slope only fades away. Try another start, or add bounds.");

    private static final double NEARBY = 1e-3;
    private static final int BISECTIONS = 40;
    private static final int MOST_VARIABLES = 4;

    private LevelGround() {}

    /** Whether the slope keeps its sign and goes on fading, well past the point where Newton's step puts its root. */
    static boolean fades(Point at, NewtonStep newton) {
        double[] far = along(at.x(), BEYOND, newton.step());
        if (!Vectors.finite(far) || at.model().bounds().violation(far) > 0) {
            return false;
        }
        double ratio = dot(at.neighbour(far).gradient(), newton.step()) / dot(at.gradient(), newton.step());
        return ratio >= 0 && ratio < 0.5;
    }

    /** Whether a variable has no slope and no curvature only because both underflowed on the way from the start. */
    static boolean underflowed(Point at, double[] start) {
        if (at.x().length > NewtonStep.MOST_DENSE
                || at.estimated()
                || at.model().objective().degree().atMost(Degree.QUADRATIC)) {
            return false;
        }
        int tried = 0;
        for (int i = 0; i < start.length && tried < MOST_VARIABLES; i++) {
            if (Math.abs(at.gradient()[i]) < UNDERFLOW && Math.abs(at.hessian()[i][i]) < UNDERFLOW) {
                if (at.gradient()[i] != 0 || edgeSlope(at, start, i) < UNDERFLOW) {
                    return true;
                }
                tried++;
            }
        }
        return false;
    }

    /**
     * Whether f has no slope in any variable, here, nearby or on the way from the start. That is a tread of a staircase or
     * the far end of a tail, and not the floor of a function such as max(0, x)², which a run slides into.
     */
    static boolean plateau(Point at, double[] start) {
        if (at.gradientNorm() != 0 || at.model().objective().degree().atMost(Degree.QUADRATIC)) {
            return false;
        }
        Bounds bounds = at.model().bounds();
        double[] aside = new double[start.length];
        Arrays.setAll(aside, i -> NEARBY * Math.max(1, Math.abs(at.x()[i])) / (1 + i % 3));
        return Stream.of(along(at.x(), 1, aside), along(at.x(), -1, aside), start)
                        .allMatch(x -> at.neighbour(bounds.project(x)).gradientNorm() == 0)
                && !Arrays.equals(bounds.project(along(at.x(), 1, aside)), bounds.project(along(at.x(), -1, aside)));
    }

    /** The slope just off the level ground, towards the start or the origin; NaN if it is level all the way, or not at all. */
    private static double edgeSlope(Point at, double[] start, int i) {
        double[] origin = Arrays.equals(start, at.x()) ? new double[start.length] : start;
        double[] way = subtract(at.model().bounds().project(origin), at.x());
        double level = 0;
        double sloping = 1;
        double slope = Double.NaN;
        for (int k = 0; k < BISECTIONS && maxNorm(way) > 0; k++) {
            double middle = (level + sloping) / 2;
            double found = Math.abs(at.neighbour(along(at.x(), middle, way)).gradient()[i]);
            level = found == 0 ? middle : level;
            sloping = found == 0 ? sloping : middle;
            slope = found == 0 ? slope : found;
        }
        return level == 0 ? Double.NaN : slope;
    }
}
