package dev.nadir.solver.global;

import java.util.Comparator;

/**
 * A point of the unit cube with its value.
 *
 * @param value +∞ where f is undefined, so that such a point ranks last
 */
record Sample(double[] u, double value) {
    static final Comparator<Sample> BY_VALUE = Comparator.comparingDouble(Sample::value);

    /** Values that agree to this share are taken for one level: local searches end no more exactly. */
    private static final double SAME_LEVEL = 1e-9;

    Sample {
        value = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    boolean finite() {
        return Double.isFinite(value);
    }

    /** Whether this is lower by more than two searches of one basin would differ. */
    boolean clearlyBelow(Sample other) {
        return other.value - value > SAME_LEVEL * Math.abs(value);
    }

    Sample orLower(Sample other) {
        return other.value < value ? other : this;
    }
}
