package dev.nadir.analysis;

import dev.nadir.linalg.Matrices;
import dev.nadir.text.Numbers;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Sylvester's test of definiteness, by principal minors. */
final class Minors {
    /** The test for semidefiniteness takes all 2ⁿ − 1 principal minors. */
    static final int MOST_VARIABLES = 10;

    /** In the equilibrated matrix, a smaller determinant is rounding. */
    private static final double ZERO = 1e-12;

    private Minors() {}

    /** The determinants of the top left blocks, of orders 1 to n. */
    static double[] leading(double[][] a) {
        return IntStream.rangeClosed(1, a.length)
                .mapToDouble(k -> minor(a, (1 << k) - 1))
                .toArray();
    }

    /** Definite if the leading minors are all positive, or alternate from negative; semidefinite if no principal minor breaks that rule. */
    static Definiteness definiteness(double[][] matrix) {
        double[][] a = Matrices.scaled(matrix, Matrices.equilibration(matrix));
        boolean positive = true;
        boolean negative = true;
        boolean strict = true;
        for (int rows = 1; rows < 1 << a.length; rows++) {
            double minor = minor(a, rows);
            positive &= minor >= -ZERO;
            negative &= (Integer.bitCount(rows) % 2 == 0 ? minor : -minor) >= -ZERO;
            strict &= (rows & (rows + 1)) != 0 || Math.abs(minor) > ZERO;
        }
        return Definiteness.of(!negative, !positive, !strict);
    }

    /** For two or three variables, a clause with all the principal minors, by order. */
    static String listed(double[][] a) {
        return a.length < 2 || a.length > 3
                ? ""
                : IntStream.rangeClosed(1, a.length)
                        .mapToObj(order -> IntStream.range(1, 1 << a.length)
                                .filter(rows -> Integer.bitCount(rows) == order)
                                .mapToObj(rows -> Numbers.text(minor(a, rows) + 0.0, 4))
                                .collect(Collectors.joining(", ")))
                        .collect(Collectors.joining("; ", " (principal minors ", ")"));
    }

    /** The determinant of the rows and columns whose bits are set. */
    private static double minor(double[][] a, int rows) {
        int[] indices =
                IntStream.range(0, a.length).filter(i -> (rows >> i & 1) == 1).toArray();
        return CommonOps_DDRM.det(new DMatrixRMaj(Matrices.principal(a, indices)));
    }
}
