package dev.nadir.model;

import java.io.Serializable;

/**
 * A user's function from a point to a vector, such as {@code x -> new double[] {2 * x[0], 1}}.
 *
 * <p>It is serializable only so that its code can be found and differentiated; what it captures need not be.
 */
@FunctionalInterface
public interface VectorLambda extends Serializable {
    /** The function at {@code x}. */
    double[] at(double[] x);
}
