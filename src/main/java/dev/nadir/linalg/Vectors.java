package dev.nadir.linalg;

import dev.nadir.annotation.Internal;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on arrays. Sums run in a fixed order, and results are new arrays unless a method says otherwise. */
@Internal
public final class Vectors {
    /** The distance from 1 to the next double. */
    public static final double EPSILON = 0x1p-52;

    private Vectors() {}

    /** The n entries that a function gives, which any thread may call. */
    public static double[] of(int n, IntToDoubleFunction entry) {
        double[] entries = new double[n];
        Chunks.set(entries, entry);
        return entries;
    }

    /** The indices below n that pass a test. On a few of them, a stream costs ten times as much. */
    public static int[] indices(int n, IntPredicate test) {
        int[] passed = new int[n];
        int count = 0;
        for (int i = 0; i < n; i++) {
            if (test.test(i)) {
                passed[count++] = i;
            }
        }
        return count == n ? passed : Arrays.copyOf(passed, count);
    }

    public static double dot(double[] a, double[] b) {
        return a.length <= Chunks.LENGTH
                ? dot(a, b, 0, a.length)
                : Chunks.sum(a.length, 1, (from, to, sum) -> sum[0] = dot(a, b, from, to))[0];
    }

    /** The dot product over a range. Four partial sums keep the processor's adders busy. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Σ|aᵢbᵢ|: the magnitude of the terms of a dot product. */
    public static double absDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] * b[i]);
        }
        return sum;
    }

    /** The Euclidean norm, safe from overflow and underflow of the squares. */
    public static double norm(double[] a) {
        double squares = dot(a, a);
        if (squares > 1e-280 && squares < 1e280) {
            return Math.sqrt(squares);
        }
        double largest = maxNorm(a);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        squares = 0;
        for (double v : a) {
            squares += (v / largest) * (v / largest);
        }
        return largest * Math.sqrt(squares);
    }

    /** The greatest magnitude; NaN if any entry is. */
    public static double maxNorm(double[] a) {
        // Magnitudes, NaN above all, are ordered as their bits are, and comparing integers is several times quicker.
        long largest = 0;
        for (double v : a) {
            largest = Math.max(largest, Double.doubleToRawLongBits(v) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }

    public static double distance(double[] a, double[] b) {
        return norm(subtract(a, b));
    }

    public static boolean finite(double[] a) {
        for (double v : a) {
            if (!Double.isFinite(v)) {
                return false;
            }
        }
        return true;
    }

    /** x + αd. */
    public static double[] along(double[] x, double alpha, double[] d) {
        double[] sum = new double[x.length];
        if (x.length <= Chunks.LENGTH) {
            along(x, alpha, d, sum, 0, x.length);
        } else {
            Chunks.each(x.length, (from, to) -> along(x, alpha, d, sum, from, to));
        }
        return sum;
    }

    /** Writes a range of x + αd into {@code sum}, which may be either of them. */
    public static void along(double[] x, double alpha, double[] d, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] = x[i] + alpha * d[i];
        }
    }

    /** αa + βb. */
    public static double[] combine(double alpha, double[] a, double beta, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = alpha * a[i] + beta * b[i];
        }
        return sum;
    }

    public static double[] add(double[] a, double[] b) {
        return along(a, 1, b);
    }

    public static double[] subtract(double[] a, double[] b) {
        return along(a, -1, b);
    }

    public static double[] scale(double alpha, double[] a) {
        double[] scaled = new double[a.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = alpha * a[i];
        }
        return scaled;
    }

    public static double[][] scale(double alpha, double[][] matrix) {
        return Arrays.stream(matrix).map(row -> scale(alpha, row)).toArray(double[][]::new);
    }

    /** The product of the entries, one by one. */
    public static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        times(a, b, product, 0, product.length);
        return product;
    }

    /** Writes a range of those products. */
    public static void times(double[] a, double[] b, double[] product, int from, int to) {
        for (int i = from; i < to; i++) {
            product[i] = a[i] * b[i];
        }
    }

    /** The matrix times the vector. */
    public static double[] times(double[][] matrix, double[] v) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = dot(matrix[i], v);
        }
        return product;
    }

    /** Adds αd to {@code sum}, in place. */
    public static void accumulate(double[] sum, double alpha, double[] d) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += alpha * d[i];
        }
    }

    /** The i-th coordinate direction of Rⁿ. */
    public static double[] unit(int n, int i) {
        double[] e = new double[n];
        e[i] = 1;
        return e;
    }

    public static double[][] identity(int n) {
        double[][] matrix = new double[n][];
        for (int i = 0; i < n; i++) {
            matrix[i] = unit(n, i);
        }
        return matrix;
    }

    /** The matrix whose rows, of this length, stand one after another in {@code flat}. */
    public static double[][] rows(double[] flat, int length) {
        double[][] rows = new double[length == 0 ? 0 : flat.length / length][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(flat, i * length, (i + 1) * length));
        return rows;
    }

    /** (A + A′)/2. */
    public static double[][] symmetricPart(double[][] a) {
        double[][] part = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                part[i][j] = a[i][j] / 2 + a[j][i] / 2;
            }
        }
        return part;
    }

    public static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = matrix[i].clone();
        }
        return copy;
    }
}
