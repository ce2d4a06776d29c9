package dev.nadir.linalg;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A set of independent normals, and the directions at right angles to them all.
 *
 * <p>It is the QR factorisation of the matrix whose columns are the normals, kept up by plane rotations as they come
 * and go (Gill, Golub, Murray and Saunders, 1974). EJML cannot insert or delete a column.
 */
@Internal
public final class UpdatedQr {
    /** A normal at a smaller angle than this to the span of the others depends on them. */
    private static final double DEPENDENT = 1e-11;

    /** The same for normals that are difference quotients, and so have fewer digits. */
    private static final double ESTIMATED_DEPENDENT = 1e-7;

    private final double tolerance;
    // The first size() rows span the normals, and the others the tangents.
    private final double[][] q;
    private final List<double[]> r = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();

    /** All of Rⁿ, for normals that are exact or {@code estimated}. */
    public UpdatedQr(int dimension, boolean estimated) {
        q = Vectors.identity(dimension);
        tolerance = estimated ? ESTIMATED_DEPENDENT : DEPENDENT;
    }

    /** The sine of the least angle at which a normal counts as independent. */
    public double tolerance() {
        return tolerance;
    }

    public int size() {
        return labels.size();
    }

    /** The caller's number for the normal at a position. */
    public int label(int position) {
        return labels.get(position);
    }

    public int[] labels() {
        int[] all = new int[size()];
        Arrays.setAll(all, this::label);
        return all;
    }

    /** Appends a normal, unless it depends on those present. */
    public boolean add(int label, double[] normal) {
        int n = q.length;
        int k = size();
        double[] w = coordinates(normal);
        if (k == n || !(norm(Arrays.copyOfRange(w, k, n)) > tolerance * norm(normal))) {
            return false;
        }
        // With the largest entry first, the normal of a bound needs no rotation and keeps its exact zeros.
        int pivot = k;
        for (int i = k; i < n; i++) {
            pivot = Math.abs(w[i]) > Math.abs(w[pivot]) ? i : pivot;
        }
        double[] row = q[pivot];
        q[pivot] = q[k];
        q[k] = row;
        double entry = w[pivot];
        w[pivot] = w[k];
        w[k] = entry;
        r.add(w);
        labels.add(label);
        for (int i = k + 1; i < n; i++) {
            eliminate(k, i);
        }
        return true;
    }

    /** Takes out the normal at a position; the later ones move up. */
    public void remove(int position) {
        r.remove(position);
        labels.remove(position);
        for (int k = position; k < size(); k++) {
            eliminate(k, k + 1);
        }
    }

    private double[] coordinates(double[] v) {
        int[] used = Vectors.indices(v.length, j -> v[j] != 0);
        if (4 * used.length > v.length) {
            return times(q, v);
        }
        double[] w = new double[q.length];
        for (int i = 0; i < w.length; i++) {
            for (int j : used) {
                w[i] += q[i][j] * v[j];
            }
        }
        return w;
    }

    /** Rotates rows k and i so that column k of R has a zero in row i. */
    private void eliminate(int k, int i) {
        double a = r.get(k)[k];
        double b = r.get(k)[i];
        if (b == 0) {
            return;
        }
        double length = norm(new double[] {a, b});
        double cos = a / length;
        double sin = b / length;
        for (double[] column : r.subList(k, size())) {
            double upper = column[k];
            column[k] = cos * upper + sin * column[i];
            column[i] = cos * column[i] - sin * upper;
        }
        r.get(k)[i] = 0;
        double[] first = q[k];
        double[] second = q[i];
        for (int j = 0; j < first.length; j++) {
            double upper = first[j];
            first[j] = cos * upper + sin * second[j];
            second[j] = cos * second[j] - sin * upper;
        }
    }

    /** The λ, by position, for which gradient + Σ λₖ·normalₖ is shortest. */
    public double[] multipliers(double[] gradient) {
        double[] lambda = new double[size()];
        Arrays.setAll(lambda, k -> 0 - dot(q[k], gradient));
        for (int k = size() - 1; k >= 0; k--) {
            double[] column = r.get(k);
            lambda[k] /= column[k];
            for (int i = 0; i < k; i++) {
                lambda[i] -= lambda[k] * column[i];
            }
        }
        return lambda;
    }

    /** The shortest d with normalₖ·d = changes[k] at each position. */
    public double[] shortest(double[] changes) {
        double[] y = new double[size()];
        double[] d = new double[q.length];
        for (int k = 0; k < y.length; k++) {
            y[k] = (changes[k] - dot(r.get(k), y, 0, k)) / r.get(k)[k];
            accumulate(d, y[k], q[k]);
        }
        return d;
    }

    /** Z: an orthonormal basis of the tangents, one a row. The rows change with the face. */
    public double[][] tangents() {
        return Arrays.copyOfRange(q, size(), q.length);
    }

    /** The tangent with these coordinates in {@link #tangents}. */
    public double[] tangent(double[] coordinates) {
        double[] d = new double[q.length];
        for (int k = 0; k < coordinates.length; k++) {
            accumulate(d, coordinates[k], q[size() + k]);
        }
        return d;
    }

    /** ZHZ′, the reduced Hessian. */
    public double[][] restrict(double[][] hessian) {
        double[][] z = tangents();
        double[][] reduced = new double[z.length][z.length];
        for (int k = 0; k < z.length; k++) {
            double[] product = new double[q.length];
            for (int j = 0; j < product.length; j++) {
                if (z[k][j] != 0) {
                    accumulate(product, z[k][j], hessian[j]);
                }
            }
            for (int l = 0; l <= k; l++) {
                reduced[k][l] = dot(product, z[l]);
                reduced[l][k] = reduced[k][l];
            }
        }
        return reduced;
    }
}
