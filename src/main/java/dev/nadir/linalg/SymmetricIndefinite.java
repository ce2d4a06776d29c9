package dev.nadir.linalg;

import static dev.nadir.linalg.Vectors.dot;

import dev.nadir.annotation.Internal;

/**
 * The factorisation PAP′ = LDL′ of a symmetric matrix, where D has blocks of order 1 and 2 (Bunch and Kaufman, 1977).
 * The blocks show how many eigenvalues of A are negative. EJML's LDL′ does not pivot, and so needs a definite matrix.
 */
@Internal
public final class SymmetricIndefinite implements SymmetricFactors {
    /** (1 + √17)/8, which bounds the growth of the entries best. */
    private static final double ALPHA = 0.6403882032022076;

    /** A pivot that has cancelled to this part of its terms is zero. */
    private static final double CANCELLED = 1e-15;

    // Row k holds, from the diagonal on, row k of the matrix as it was when it became the pivot.
    private final double[][] a;
    private final int[] order;
    private final boolean[] pair;
    private final double[] terms;
    private int negative;
    private boolean singular;

    /** Factorises the matrix in place. Only its upper triangle is read. {@code poll} may end the work by throwing. */
    public SymmetricIndefinite(double[][] matrix, Runnable poll) {
        a = matrix;
        int n = a.length;
        order = new int[n];
        pair = new boolean[n];
        terms = new double[n];
        for (int i = 0; i < n; i++) {
            order[i] = i;
            terms[i] = Math.abs(a[i][i]);
        }
        for (int k = 0; k < n && !singular; k += pair[k] ? 2 : 1) {
            if (k % 64 == 0) {
                poll.run();
            }
            choosePivot(k);
            if (pair[k]) {
                eliminatePair(k);
            } else {
                eliminate(k);
            }
        }
    }

    private void choosePivot(int k) {
        int r = k;
        double largest = 0;
        for (int j = k + 1; j < a.length; j++) {
            if (Math.abs(a[k][j]) > largest) {
                largest = Math.abs(a[k][j]);
                r = j;
            }
        }
        if (r == k || Math.abs(a[k][k]) >= ALPHA * largest) {
            return;
        }
        double rival = 0;
        for (int j = k; j < a.length; j++) {
            rival = j == r ? rival : Math.max(rival, Math.abs(j < r ? a[j][r] : a[r][j]));
        }
        if (Math.abs(a[k][k]) * rival >= ALPHA * largest * largest) {
            return;
        }
        pair[k] = Math.abs(a[r][r]) < ALPHA * rival;
        exchange(pair[k] ? k + 1 : k, r);
    }

    /** Exchanges the rows and the columns p ≤ r. */
    private void exchange(int p, int r) {
        for (int j = 0; j < a.length; j++) {
            if (j != p && j != r) {
                swap(Math.min(j, p), Math.max(j, p), Math.min(j, r), Math.max(j, r));
            }
        }
        swap(p, p, r, r);
        int index = order[p];
        order[p] = order[r];
        order[r] = index;
        double term = terms[p];
        terms[p] = terms[r];
        terms[r] = term;
    }

    private void swap(int i, int j, int k, int l) {
        double entry = a[i][j];
        a[i][j] = a[k][l];
        a[k][l] = entry;
    }

    private void eliminate(int k) {
        singular = !(Math.abs(a[k][k]) > CANCELLED * terms[k]);
        negative += a[k][k] < 0 ? 1 : 0;
        for (int i = k + 1; i < a.length && !singular; i++) {
            subtract(i, a[k][i] / a[k][k], a[k]);
        }
    }

    /** The choice of pivot gives a block of order 2 a negative determinant, and so one eigenvalue of each sign. */
    private void eliminatePair(int k) {
        negative++;
        for (int i = k + 2; i < a.length; i++) {
            double[] factors = solvePair(k, a[k][i], a[k + 1][i]);
            subtract(i, factors[0], a[k]);
            subtract(i, factors[1], a[k + 1]);
        }
    }

    private void subtract(int i, double factor, double[] pivotRow) {
        if (factor != 0) {
            double[] row = a[i];
            terms[i] += Math.abs(factor * pivotRow[i]);
            for (int j = i; j < row.length; j++) {
                row[j] -= factor * pivotRow[j];
            }
        }
    }

    private double[] solvePair(int k, double u, double v) {
        double off = a[k][k + 1];
        double first = a[k][k] / off;
        double second = a[k + 1][k + 1] / off;
        double determinant = off * (first * second - 1);
        return new double[] {(second * u - v) / determinant, (first * v - u) / determinant};
    }

    @Override
    public boolean singular() {
        return singular;
    }

    @Override
    public int negative() {
        return negative;
    }

    @Override
    public double[] solve(double[] b) {
        int n = b.length;
        double[] y = new double[n];
        for (int i = 0; i < n; i++) {
            y[i] = b[order[i]];
        }
        for (int k = 0; k < n; k += pair[k] ? 2 : 1) {
            double[] w = pair[k] ? solvePair(k, y[k], y[k + 1]) : new double[] {y[k] / a[k][k]};
            for (int p = 0; p < w.length; p++) {
                for (int j = k + w.length; j < n; j++) {
                    y[j] -= w[p] * a[k + p][j];
                }
            }
        }
        for (int last = n - 1; last >= 0; ) {
            int k = last > 0 && pair[last - 1] ? last - 1 : last;
            for (int p = k; p <= last; p++) {
                y[p] -= dot(a[p], y, last + 1, n);
            }
            double[] w = pair[k] ? solvePair(k, y[k], y[k + 1]) : new double[] {y[k] / a[k][k]};
            System.arraycopy(w, 0, y, k, w.length);
            last = k - 1;
        }
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            x[order[i]] = y[i];
        }
        return x;
    }
}
