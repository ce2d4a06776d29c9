package dev.nadir.model;

import dev.nadir.annotation.Internal;

/**
 * One relation: c(x) = 0 or c(x) ≤ 0.
 *
 * @param text the relation as the user wrote it; one half of a double relation
 * @param function c, which is left − right for = and ≤, and right − left for ≥
 */
@Internal
public record Constraint(String text, ScalarFunction function, boolean equality) {
    /** By how much the value {@code c} breaks the relation; infinite when it is undefined. */
    public double violation(double c) {
        return Double.isNaN(c) ? Double.POSITIVE_INFINITY : equality ? Math.abs(c) : Math.max(0, c);
    }
}
