package dev.nadir.linalg;

import dev.nadir.annotation.Internal;

/** A matrix that is read row by row, whether it is stored in full or not. */
@Internal
public interface Rows {
    /** Receives the entries of a row. */
    interface Visitor {
        void entry(int column, double value);
    }

    int height();

    /** Visits the entries of a row that are stored. */
    void visit(int row, Visitor visitor);

    /** A row times a vector. */
    double dot(int row, double[] v);

    /** Adds a multiple of a row to {@code sum}. */
    void addTo(double[] sum, double weight, int row);

    /** The greatest magnitude in a row, with each column in the given unit. */
    double largest(int row, double[] units);

    /** |A||x|. */
    double[] magnitudes(double[] x);

    boolean finite();

    static Rows of(double[][] matrix) {
        return new FullRows(matrix);
    }
}
