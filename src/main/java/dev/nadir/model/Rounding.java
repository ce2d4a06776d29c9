package dev.nadir.model;

import dev.nadir.annotation.Internal;

/**
 * What a function knows of its own arithmetic at one point. The bounds are of first order, and include the rounding of x
 * itself. A bound of zero means that the number is exact; an underflow leaves a tiny one. Each is computed when asked for.
 */
@Internal
public interface Rounding {
    /** A bound on the error of a scalar function's value. */
    double value();

    /** A bound on the error of each entry of a scalar function's gradient, or of each residual. */
    double[] entries();

    /** Whether a part such as abs, max or sqrt may sit on its kink, so that the derivatives do not tell all. */
    boolean kink();
}
