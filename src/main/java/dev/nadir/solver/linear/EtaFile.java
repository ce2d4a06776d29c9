package dev.nadir.solver.linear;

import java.util.Arrays;

/** A product of matrices that each differ from the identity in one column, and are applied by their inverses. */
final class EtaFile {
    private int[] pivotRows = new int[16];
    private double[] pivots = new double[16];
    private int[] starts = new int[17];
    private int[] rows = new int[64];
    private double[] values = new double[64];
    private int count;
    private int size;

    int count() {
        return count;
    }

    int entries() {
        return size;
    }

    void truncate(int kept) {
        count = kept;
        size = starts[kept];
    }

    /** Adds an entry off the diagonal to the matrix that {@link #close} will end. */
    void add(int row, double value) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        rows[size] = row;
        values[size++] = value;
    }

    void close(int row, double pivot) {
        if (pivot == 1 && size == starts[count]) {
            return;
        }
        if (count == pivots.length) {
            pivotRows = Arrays.copyOf(pivotRows, 2 * count);
            pivots = Arrays.copyOf(pivots, 2 * count);
            starts = Arrays.copyOf(starts, 2 * count + 1);
        }
        pivotRows[count] = row;
        pivots[count++] = pivot;
        starts[count] = size;
    }

    /** Adds another file's matrices, last first. */
    void addReversed(EtaFile other) {
        for (int e = other.count - 1; e >= 0; e--) {
            for (int k = other.starts[e]; k < other.starts[e + 1]; k++) {
                add(other.rows[k], other.values[k]);
            }
            close(other.pivotRows[e], other.pivots[e]);
        }
    }

    /** Solves in place. */
    void solve(double[] x) {
        for (int e = 0; e < count; e++) {
            double t = x[pivotRows[e]];
            if (t != 0) {
                t /= pivots[e];
                x[pivotRows[e]] = t;
                for (int k = starts[e]; k < starts[e + 1]; k++) {
                    x[rows[k]] -= values[k] * t;
                }
            }
        }
    }

    void solveTransposed(double[] x) {
        for (int e = count - 1; e >= 0; e--) {
            double t = x[pivotRows[e]];
            for (int k = starts[e]; k < starts[e + 1]; k++) {
                t -= values[k] * x[rows[k]];
            }
            x[pivotRows[e]] = t == 0 ? 0 : t / pivots[e];
        }
    }
}
