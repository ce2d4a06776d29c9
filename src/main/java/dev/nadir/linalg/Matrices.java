package dev.nadir.linalg;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.annotation.Internal;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Dense matrices as arrays of rows, with factorisations from EJML. */
@Internal
public final class Matrices {
    private Matrices() {}

    /** Solves Ax = b by LU; empty if A is singular. */
    public static Optional<double[]> solve(double[][] a, double[] b) {
        return solve(LinearSolverFactory_DDRM.lu(b.length), a, b);
    }

    /** Solves Ax = b by Cholesky; empty if A is not positive definite. */
    public static Optional<double[]> solvePositive(double[][] a, double[] b) {
        return solve(LinearSolverFactory_DDRM.chol(b.length), a, b);
    }

    private static Optional<double[]> solve(LinearSolverDense<DMatrixRMaj> solver, double[][] a, double[] b) {
        if (!solver.setA(new DMatrixRMaj(a))) {
            return Optional.empty();
        }
        DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
        solver.solve(new DMatrixRMaj(b), x);
        return Vectors.finite(x.data) ? Optional.of(x.data) : Optional.empty();
    }

    /** A′v. */
    public static double[] transposedTimes(double[][] a, double[] v) {
        double[] product = new double[a.length == 0 ? 0 : a[0].length];
        for (int i = 0; i < a.length; i++) {
            accumulate(product, v[i], a[i]);
        }
        return product;
    }

    /** A + shift·I. */
    public static double[][] shifted(double[][] a, double shift) {
        double[][] sum = Vectors.copy(a);
        for (int i = 0; i < sum.length; i++) {
            sum[i][i] += shift;
        }
        return sum;
    }

    /** DAD, for the diagonal matrix D. */
    public static double[][] scaled(double[][] a, double[] diagonal) {
        double[][] product = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                product[i][j] = diagonal[i] * a[i][j] * diagonal[j];
            }
        }
        return product;
    }

    /** The rows and columns with these indices. */
    public static double[][] principal(double[][] a, int[] indices) {
        double[][] part = new double[indices.length][];
        Arrays.setAll(part, i -> select(a[indices[i]], indices));
        return part;
    }

    /** The entries with these indices. */
    public static double[] select(double[] v, int[] indices) {
        double[] part = new double[indices.length];
        Arrays.setAll(part, i -> v[indices[i]]);
        return part;
    }

    public static boolean finite(double[][] a) {
        return Arrays.stream(a).allMatch(Vectors::finite);
    }

    /**
     * The diagonal D for which DAD has entries of at most about 1, and ±1 on its diagonal where A is definite. The
     * signs of the eigenvalues stay, and the units of the variables drop out.
     */
    public static double[] equilibration(double[][] a) {
        int n = a.length;
        double[] d = new double[n];
        for (int i = 0; i < n; i++) {
            d[i] = 1 / Math.sqrt(Math.abs(a[i][i]));
        }
        for (int i = 0; i < n; i++) {
            if (!Double.isFinite(d[i])) {
                double row = maxNorm(a[i]);
                d[i] = row > 0 ? 1 / Math.sqrt(row) : 1;
            }
        }
        // An indefinite matrix may have entries far above its diagonal's.
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                double entry = Math.abs(d[i] * a[i][j] * d[j]);
                if (entry > 2) {
                    d[i] /= Math.sqrt(entry);
                    d[j] /= Math.sqrt(entry);
                }
            }
        }
        return d;
    }

    /** |A|v. */
    public static double[] magnitudes(double[][] a, double[] v) {
        double[] sums = new double[a.length];
        Arrays.setAll(sums, k -> Vectors.absDot(a[k], v));
        return sums;
    }
}
