package dev.nadir.solver;

import dev.nadir.text.Numbers;
import dev.nadir.text.Require;

/**
 * A reason to end a run: a test of convergence, or a limit on the work.
 *
 * @param threshold what the measured quantity is compared with
 */
public record Stop(Kind kind, double threshold) {
    /** The quantity that is measured. */
    public enum Kind {
        /** The gradient's Euclidean norm. */
        GRADIENT("gradientBelow"),
        /** The length of the last step. */
        STEP("stepBelow"),
        /** The change of f in the last step. */
        CHANGE("changeBelow"),
        /** The iterations so far. */
        ITERATIONS("iterations"),
        /** The evaluations so far. */
        EVALUATIONS("evaluations"),
        /** The time so far. */
        SECONDS("seconds");

        private final String call;

        Kind(String call) {
            this.call = call;
        }
    }

    /** Refuses a threshold that could never fire. */
    public Stop {
        if (kind == Kind.ITERATIONS) {
            Require.atLeast(kind.call, threshold, 0);
        } else {
            Require.positive(kind.call, threshold);
        }
    }

    /** A limit on the iterations. */
    public static Stop iterations(long count) {
        return new Stop(Kind.ITERATIONS, (double) count);
    }

    /** A limit on the evaluations. */
    public static Stop evaluations(long count) {
        return new Stop(Kind.EVALUATIONS, (double) count);
    }

    /** A test of the gradient's norm. */
    public static Stop gradientBelow(double tolerance) {
        return new Stop(Kind.GRADIENT, tolerance);
    }

    /** Whether this is a test of convergence, and not a limit. */
    public boolean isTest() {
        return kind == Kind.GRADIENT || kind == Kind.STEP || kind == Kind.CHANGE;
    }

    @Override
    public String toString() {
        return kind.call + "(" + Numbers.text(threshold, 12) + ")";
    }
}
