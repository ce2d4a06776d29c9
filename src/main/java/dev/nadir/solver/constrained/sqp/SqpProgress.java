package dev.nadir.solver.constrained.sqp;

import static dev.nadir.linalg.Vectors.EPSILON;

import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a run of {@link Sqp} has achieved, and whether its steps still achieve anything. */
final class SqpProgress {
    /** Steps shorter than this, and no shorter than earlier ones, are chasing rounding errors. */
    static final double SHORT = 1e-6;

    /** A step this short only creeps towards a bound that cannot be reached, as 0 cannot for √x. */
    private static final double NEGLIGIBLE = 1e-15;

    /** Longer steps get this much patience, since a large constant in f may hide what they gain. */
    private static final int MOST_IDLE = 60;

    private static final int MOST_WITHOUT_RECORD = 120;

    private @Nullable Point bestFeasible;
    private double leastViolation = Double.POSITIVE_INFINITY;
    private double shortest = Double.POSITIVE_INFINITY;
    private int idle;
    private int sinceRecord;
    private boolean gainedSinceRestart = true;

    /** Takes note of an iterate. */
    void reached(Point point) {
        leastViolation = Math.min(leastViolation, point.violation());
        if (point.violation() <= ConvergenceCriterion.FEASIBLE) {
            boolean record = bestFeasible == null || point.value() <= bestFeasible.value();
            bestFeasible = record ? point : bestFeasible;
            sinceRecord = record ? 0 : sinceRecord + 1;
        }
    }

    /** Takes note of a step, of a length in the variables' units. */
    void stepped(Point from, Point to, double length, boolean halvedInfeasibility) {
        boolean fell = from.value() - to.value() > 1e3 * EPSILON * Math.abs(from.value());
        boolean gained = length > NEGLIGIBLE && (fell || halvedInfeasibility);
        boolean closing = length > NEGLIGIBLE && length < 0.99 * shortest;
        idle = gained || closing ? 0 : idle + (length <= SHORT ? MOST_IDLE / 4 : 1);
        shortest = gained ? length : Math.min(shortest, length);
        gainedSinceRestart |= gained;
    }

    /** Whether a step of this length would go on closing in on a solution. */
    boolean closesIn(double length) {
        return length <= SHORT && length < shortest;
    }

    boolean idle() {
        return idle > MOST_IDLE;
    }

    /** Whether the iterates keep coming back to feasible points that are no better, as they do at a cusp. */
    boolean circling() {
        return sinceRecord > MOST_WITHOUT_RECORD;
    }

    /** Renews the patience, unless nothing was gained since that was last done. */
    boolean restart() {
        boolean worthwhile = gainedSinceRestart;
        gainedSinceRestart = false;
        idle = 0;
        shortest = Double.POSITIVE_INFINITY;
        return worthwhile;
    }

    double leastViolation() {
        return leastViolation;
    }

    Optional<Point> bestFeasible() {
        return Optional.ofNullable(bestFeasible);
    }
}
