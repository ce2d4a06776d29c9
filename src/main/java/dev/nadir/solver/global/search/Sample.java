package dev.nadir.solver.global.search;

import dev.nadir.annotation.Internal;
import java.util.Comparator;

/**
 * A point of the unit cube with its value.
 *
 * @param value +∞ where f is undefined, so that such a point ranks last
 */
@Internal
public record Sample(double[] u, double value) {
    public static final Comparator<Sample> BY_VALUE = Comparator.comparingDouble(Sample::value);

    /** Values that agree to this share are taken for one level: local searches end no more exactly. */
    private static final double SAME_LEVEL = 1e-9;

    public Sample {
        value = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    public boolean finite() {
        return Double.isFinite(value);
    }

    /** Whether this is lower by more than two searches of one basin would differ. */
    public boolean clearlyBelow(Sample other) {
        return other.value - value > SAME_LEVEL * Math.abs(value);
    }

    public Sample orLower(Sample other) {
        return other.value < value ? other : this;
    }
}
