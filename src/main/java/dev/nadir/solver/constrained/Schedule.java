package dev.nadir.solver.constrained;

import dev.nadir.solver.Method;
import org.jspecify.annotations.Nullable;

/**
 * The options that the penalty, barrier and multiplier methods share.
 *
 * @param inner null for the default method
 * @param tolerance zero to leave the inner runs their default test
 */
record Schedule(double mu, double shrink, @Nullable Method inner, double tolerance) {
    static final Schedule USUAL = new Schedule(1, 0.1, null, 0);

    /** An exact function is meant to be minimised once, so its μ starts small. */
    static final Schedule EXACT = new Schedule(0.01, USUAL.shrink, null, 0);
}
