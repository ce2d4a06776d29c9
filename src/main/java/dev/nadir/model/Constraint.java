package dev.nadir.model;

import dev.nadir.annotation.Internal;
import java.util.function.Supplier;

/**
 * One relation: c(x) = 0 or c(x) ≤ 0.
 *
 * @param written the relation as the user wrote it, which the members of a family share; one half of a double relation
 * @param place which member of its family it is, such as "i = 3"; empty for a relation that stands alone
 * @param function c, which is left − right for = and ≤, and right − left for ≥
 * @param strict whether it was written with &lt; or &gt;, so that c(x) = 0 breaks it
 * @param constantFirst whether c is its constant side less its terms, as for x + y ≥ 10 and 10 = x + y, and not the reverse.
 *     With variables on both sides, the right one counts as the constant side.
 */
@Internal
public record Constraint(
        String written,
        Supplier<String> place,
        ScalarFunction function,
        boolean equality,
        boolean strict,
        boolean constantFirst) {
    /** A relation that stands alone, and reads c(x) = 0 or c(x) ≤ 0. */
    public Constraint(String text, ScalarFunction function, boolean equality) {
        this(text, () -> "", function, equality, false, false);
    }

    /** The same relation, computed by another function. */
    public Constraint with(ScalarFunction other) {
        return new Constraint(written, place, other, equality, strict, constantFirst);
    }

    /** The relation, and its place in a family. */
    public String text() {
        String where = place.get();
        return where.isEmpty() ? written : written + " (" + where + ")";
    }

    /** Whether c(x) is below 0 by more than its rounding. */
    public boolean holdsStrictly(double[] x) {
        return function.value(x)
                < -function.rounding(x)
                        .map(Rounding::value)
                        .filter(Double::isFinite)
                        .orElse(0.0);
    }

    /** By how much the value {@code c} breaks the relation; infinite when it is undefined. */
    public double violation(double c) {
        return Double.isNaN(c) ? Double.POSITIVE_INFINITY : equality ? Math.abs(c) : Math.max(0, c);
    }
}
