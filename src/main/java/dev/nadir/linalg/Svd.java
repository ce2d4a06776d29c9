package dev.nadir.linalg;

import dev.nadir.annotation.Internal;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A singular value decomposition A = UΣV′, with one value for each column of A.
 *
 * @param values descending; all zero if the decomposition fails
 * @param left the columns of U, one a row; U has at least as many rows as columns, so A's missing rows count as zeros
 * @param right the columns of V, one a row
 */
@Internal
public record Svd(double[] values, double[][] left, double[][] right) {
    /** A singular value under this share of the greatest is rounding in an exact Jacobian. */
    private static final double EXACT_NOISE = 1e-14;

    /** The same for a Jacobian of difference quotients. */
    private static final double ESTIMATED_NOISE = 1e-10;

    public static Svd of(double[][] a, int columns) {
        int height = Math.max(a.length, columns);
        DMatrixRMaj matrix = new DMatrixRMaj(height, columns);
        for (int i = 0; i < a.length; i++) {
            System.arraycopy(a[i], 0, matrix.data, i * columns, columns);
        }
        var svd = DecompositionFactory_DDRM.svd(height, columns, true, true, true);
        if (columns == 0 || !svd.decompose(matrix)) {
            return new Svd(new double[columns], new double[columns][height], Vectors.identity(columns));
        }
        DMatrixRMaj u = svd.getU(null, true);
        DMatrixRMaj v = svd.getV(null, true);
        double[] values = svd.getSingularValues();
        SingularOps_DDRM.descendingOrder(u, true, values, columns, v, true);
        return new Svd(values, u.get2DData(), v.get2DData());
    }

    public static double noise(boolean estimated) {
        return estimated ? ESTIMATED_NOISE : EXACT_NOISE;
    }

    /** How many values exceed the given share of the greatest. */
    public int rank(double share) {
        int rank = 0;
        while (rank < values.length && values[rank] > share * values[0]) {
            rank++;
        }
        return rank;
    }
}
