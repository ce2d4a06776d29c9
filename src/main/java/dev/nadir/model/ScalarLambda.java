package dev.nadir.model;

import java.io.Serializable;

/**
 * A user's function from a point to a number, such as {@code x -> x[0] * x[0] + x[1]}.
 *
 * <p>It is serializable only so that its code can be found and differentiated; what it captures need not be.
 */
@FunctionalInterface
public interface ScalarLambda extends Serializable {
    /** The function at {@code x}. */
    double at(double[] x);
}
