package dev.nadir.linalg;

import dev.nadir.annotation.Internal;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/**
 * The linear model r + Js reduced by J = QR to c + Rs, which has at most n + 1 rows and the same norm for every s. The
 * normal equations are never formed, since they square the condition number.
 *
 * @param rows R
 * @param target c = Q′r
 */
@Internal
public record ReducedJacobian(double[][] rows, double[] target) {
    /** Rows are folded in a block at a time, which stays in the cache and spares a copy of J. */
    private static final int BLOCK = 1024;

    public static ReducedJacobian of(double[] jacobian, double[] residuals, int n, Runnable poll) {
        int block = Math.max(BLOCK, 2 * n);
        double[][] top = new double[0][];
        for (int from = 0; from < residuals.length; from += block) {
            poll.run();
            int count = Math.min(block, residuals.length - from);
            DMatrixRMaj stack = new DMatrixRMaj(top.length + count, n + 1);
            for (int i = 0; i < top.length; i++) {
                System.arraycopy(top[i], 0, stack.data, i * (n + 1), n + 1);
            }
            for (int i = 0; i < count; i++) {
                System.arraycopy(jacobian, (from + i) * n, stack.data, (top.length + i) * (n + 1), n);
                stack.set(top.length + i, n, residuals[from + i]);
            }
            top = upper(stack);
        }
        return new ReducedJacobian(
                Arrays.stream(top).map(row -> Arrays.copyOf(row, n)).toArray(double[][]::new),
                Arrays.stream(top).mapToDouble(row -> row[n]).toArray());
    }

    private static double[][] upper(DMatrixRMaj stack) {
        // EJML reports a zero column as a failure, but its R is right all the same.
        var qr = new QRDecompositionHouseholderColumn_DDRM();
        qr.decompose(stack);
        return qr.getR(null, true).get2DData();
    }

    /** The norm of each column of J. */
    public double[] columnNorms() {
        double[] norms = new double[rows[0].length];
        Arrays.setAll(
                norms,
                j -> Vectors.norm(Arrays.stream(rows).mapToDouble(row -> row[j]).toArray()));
        return norms;
    }

    /** ‖r‖² − ‖r + Js‖², without the cancellation of that difference. */
    public double decrease(double[] s) {
        double[] change = Vectors.times(rows, s);
        return -Vectors.dot(Vectors.along(change, 2, target), change);
    }
}
