package dev.nadir.linalg.sparse;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Rows;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;

/** A matrix in compressed rows. Matrices of one pattern share {@code starts} and {@code columns}: never change them. */
@Internal
public record SparseMatrix(int[] starts, int[] columns, double[] values) implements Rows {
    /** A matrix without entries. */
    public static SparseMatrix zero(int height) {
        return new SparseMatrix(new int[height + 1], new int[0], new double[0]);
    }

    boolean samePattern(SparseMatrix other) {
        return Arrays.equals(starts, other.starts) && Arrays.equals(columns, other.columns);
    }

    @Override
    public int height() {
        return starts.length - 1;
    }

    @Override
    public void visit(int row, Visitor visitor) {
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            visitor.entry(columns[k], values[k]);
        }
    }

    @Override
    public double dot(int row, double[] v) {
        double sum = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            sum += values[k] * v[columns[k]];
        }
        return sum;
    }

    @Override
    public void addTo(double[] sum, double weight, int row) {
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            sum[columns[k]] += weight * values[k];
        }
    }

    @Override
    public double largest(int row, double[] units) {
        double largest = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            largest = Math.max(largest, Math.abs(values[k] * units[columns[k]]));
        }
        return largest;
    }

    @Override
    public double[] magnitudes(double[] x) {
        double[] sums = new double[height()];
        for (int i = 0; i < sums.length; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                sums[i] += Math.abs(values[k] * x[columns[k]]);
            }
        }
        return sums;
    }

    /** |A||x|, for the symmetric matrix of which this is the lower triangle. */
    public double[] symmetricMagnitudes(double[] x) {
        double[] sums = magnitudes(x);
        for (int i = 0; i < sums.length; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                sums[columns[k]] += columns[k] == i ? 0 : Math.abs(values[k] * x[i]);
            }
        }
        return sums;
    }

    @Override
    public boolean finite() {
        return Vectors.finite(values);
    }

    /** The transpose of this matrix, which has so many columns. */
    public SparseMatrix transposed(int width) {
        int[] rowOf = new int[columns.length];
        for (int i = 0; i < height(); i++) {
            Arrays.fill(rowOf, starts[i], starts[i + 1], i);
        }
        Buckets byColumn = Buckets.of(columns, width);
        return new SparseMatrix(
                byColumn.starts(),
                Arrays.stream(byColumn.items()).map(k -> rowOf[k]).toArray(),
                Arrays.stream(byColumn.items()).mapToDouble(k -> values[k]).toArray());
    }
}
