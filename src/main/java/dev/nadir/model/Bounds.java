package dev.nadir.model;

import java.util.Arrays;

/** A box. Its sides may be infinite, and equal sides hold a variable fixed. */
public final class Bounds {
    private final int dimension;
    // Both are empty when no side is finite, so that a million free variables cost nothing.
    private final double[] lower;
    private final double[] upper;

    private Bounds(int dimension, double[] lower, double[] upper) {
        this.dimension = dimension;
        this.lower = lower;
        this.upper = upper;
    }

    /** All of Rⁿ. */
    public static Bounds none(int dimension) {
        return new Bounds(dimension, new double[0], new double[0]);
    }

    /** The box between two corners, which it keeps without copying. */
    public static Bounds of(double[] lower, double[] upper) {
        for (int i = 0; i < lower.length; i++) {
            if (Double.isFinite(lower[i]) || Double.isFinite(upper[i])) {
                return new Bounds(lower.length, lower, upper);
            }
        }
        return none(lower.length);
    }

    public int dimension() {
        return dimension;
    }

    /** Whether any side is finite. */
    public boolean any() {
        return lower.length > 0;
    }

    /** Whether every side is finite. */
    public boolean finite() {
        return any()
                && Arrays.stream(lower).allMatch(Double::isFinite)
                && Arrays.stream(upper).allMatch(Double::isFinite);
    }

    public double lower(int i) {
        return any() ? lower[i] : Double.NEGATIVE_INFINITY;
    }

    public double upper(int i) {
        return any() ? upper[i] : Double.POSITIVE_INFINITY;
    }

    /** The nearest allowed value of variable {@code i}. */
    public double clamp(int i, double value) {
        return Math.max(lower(i), Math.min(upper(i), value));
    }

    /** The nearest point of the box, in a new array. */
    public double[] project(double[] x) {
        double[] inside = x.clone();
        for (int i = 0; i < lower.length; i++) {
            inside[i] = clamp(i, x[i]);
        }
        return inside;
    }

    /** The greatest distance of a coordinate from its interval. */
    public double violation(double[] x) {
        double worst = 0;
        for (int i = 0; i < lower.length; i++) {
            worst = Math.max(worst, Math.max(lower[i] - x[i], x[i] - upper[i]));
        }
        return worst;
    }

    /** Whether a bound keeps variable {@code i} from moving against its {@code slope}. */
    public boolean blocks(int i, double x, double slope) {
        return (x <= lower(i) && slope >= 0) || (x >= upper(i) && slope <= 0) || lower(i) == upper(i);
    }
}
