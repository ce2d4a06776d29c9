package dev.nadir.solver;

import dev.nadir.annotation.Internal;

/** Notices when a descent has reached the level of rounding: f stays put, and the gradient has stopped falling. */
@Internal
public final class StallDetector {
    /** Values of f this close, relatively, may differ by rounding alone: a few thousand units in the last place. */
    private static final double NOISE = 1e-12;

    /** What a method says when {@link #exhausted} holds. */
    public static final String REASON = "Neither f nor its gradient falls any further.";

    private final int patience;
    private double value = Double.POSITIVE_INFINITY;
    private double gradient = Double.POSITIVE_INFINITY;
    private int idle;

    /** Allows this many steps in a row without progress. */
    public StallDetector(int patience) {
        this.patience = patience;
    }

    /** Whether the difference between two values of f may be rounding alone, so that only slopes can compare them. */
    public static boolean level(double a, double b) {
        return Math.abs(a - b) <= NOISE * Math.abs(a);
    }

    /** Takes note of an iterate, and says whether patience has run out. */
    public boolean exhausted(Point at) {
        if (!level(at.value(), value) || at.gradientNorm() < 0.9 * gradient) {
            value = at.value();
            gradient = at.gradientNorm();
            idle = 0;
        }
        idle = idle > patience ? 1 : idle + 1;
        return idle > patience;
    }
}
