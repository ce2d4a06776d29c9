package dev.nadir.model;

/**
 * A user's function from a point to a matrix, such as {@code x -> new double[][] {{2, 0}, {0, 0}}}.
 */
@FunctionalInterface
public interface MatrixLambda {
    /** The function at {@code x}. */
    double[][] at(double[] x);
}
