package dev.nadir.linalg;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import java.util.Arrays;
import java.util.Comparator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The eigenvalues and unit eigenvectors of a symmetric matrix.
 *
 * @param values ascending; NaN if the matrix is not finite
 * @param vectors one a row, in the order of the values
 */
@Internal
public record Spectrum(double[] values, double[][] vectors) {
    public static Spectrum of(double[][] symmetric) {
        int n = symmetric.length;
        double largest = 0;
        for (double[] row : symmetric) {
            largest = Math.max(largest, maxNorm(row));
        }
        double[] values = new double[n];
        if (largest == 0) {
            return new Spectrum(values, Vectors.identity(n));
        }
        // A power of two keeps the squares in the QR sweeps within range, and changes no digit.
        int exponent = Math.getExponent(largest);
        DMatrixRMaj matrix = new DMatrixRMaj(symmetric);
        CommonOps_DDRM.scale(Math.scalb(1.0, -exponent), matrix);
        var eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!Double.isFinite(largest) || !eigen.decompose(matrix)) {
            Arrays.fill(values, Double.NaN);
            return new Spectrum(values, Vectors.identity(n));
        }
        Integer[] order = new Integer[n];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real));
        double[][] vectors = new double[n][];
        for (int i = 0; i < n; i++) {
            values[i] = Math.scalb(eigen.getEigenvalue(order[i]).real, exponent);
            vectors[i] = eigen.getEigenVector(order[i]).data;
        }
        return new Spectrum(values, vectors);
    }

    public double least() {
        return values[0];
    }

    public double greatest() {
        return values[values.length - 1];
    }

    /** The greatest magnitude of an eigenvalue. */
    public double radius() {
        return maxNorm(values);
    }

    /** The greatest magnitude over the least. */
    public double condition() {
        return radius() / Arrays.stream(values).map(Math::abs).min().orElse(Double.NaN);
    }

    /** The coordinates of {@code v} along the eigenvectors. */
    public double[] project(double[] v) {
        return times(vectors, v);
    }

    /** The vector that has these coordinates along the eigenvectors. */
    public double[] assemble(double[] coordinates) {
        return Matrices.transposedTimes(vectors, coordinates);
    }
}
