package dev.nadir.model;

import dev.nadir.annotation.Internal;
import java.util.function.Supplier;

/**
 * One relation: c(x) = 0 or c(x) ≤ 0.
 *
 * @param written the relation as the user wrote it, which the members of a family share; one half of a double relation
 * @param place which member of its family it is, such as "i = 3"; empty for a relation that stands alone
 * @param function c, which is left − right for = and ≤, and right − left for ≥
 */
@Internal
public record Constraint(String written, Supplier<String> place, ScalarFunction function, boolean equality) {
    /** A relation that stands alone. */
    public Constraint(String text, ScalarFunction function, boolean equality) {
        this(text, () -> "", function, equality);
    }

    /** The relation, and its place in a family. */
    public String text() {
        String where = place.get();
        return where.isEmpty() ? written : written + " (" + where + ")";
    }

    /** By how much the value {@code c} breaks the relation; infinite when it is undefined. */
    public double violation(double c) {
        return Double.isNaN(c) ? Double.POSITIVE_INFINITY : equality ? Math.abs(c) : Math.max(0, c);
    }
}
