package dev.nadir.fitting;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.ReducedJacobian;
import dev.nadir.linalg.Svd;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * (J′J)⁻¹ at the end of a fit, within the directions that equalities leave free. Times the variance of a residual, it is
 * the covariance of the parameters. It is kept as DAD with D diagonal, so that no unit can overflow it.
 */
final class Covariance {
    /** A direction is undetermined a little before its singular value is pure rounding. */
    private static final double MARGIN = 100;

    /** A parameter is undetermined if it has more than this share in such a direction. */
    private static final double INVOLVED = 1e-6;

    private final double[] scale;
    private final double[][] inverse;
    private final boolean[] undetermined;
    private final int rank;

    /** At a point of a model with residuals. */
    Covariance(Point at) {
        int n = at.x().length;
        ReducedJacobian triangle = ReducedJacobian.of(at.jacobian(), at.residuals(), n, () -> {});
        scale = triangle.columnNorms();
        inverse = new double[n][n];
        undetermined = new boolean[n];
        if (!Vectors.finite(scale) || !at.finite()) {
            Arrays.fill(undetermined, true);
            rank = 0;
            return;
        }
        double[] shrink = shrinkage(at);
        double[][] basis = freeDirections(at);
        double[][] reduced = Arrays.stream(triangle.rows())
                .map(row -> Vectors.times(basis, Vectors.times(shrink, row)))
                .toArray(double[][]::new);
        Svd svd = Svd.of(reduced, basis.length);
        rank = svd.rank(MARGIN * Svd.noise(at.estimated()));
        for (int k = 0; k < basis.length; k++) {
            double[] v = Matrices.transposedTimes(basis, svd.right()[k]);
            for (int i = 0; i < n; i++) {
                if (k < rank) {
                    Vectors.accumulate(inverse[i], v[i] / (svd.values()[k] * svd.values()[k]), v);
                } else {
                    undetermined[i] |= Math.abs(v[i]) > INVOLVED;
                }
            }
        }
    }

    /** Factors that give each column unit length, or zero length if rounding in the residuals hides its effect. */
    private double[] shrinkage(Point at) {
        double size = Vectors.norm(Vectors.times(scale, at.x())) + Math.sqrt(at.value());
        double[] factors = new double[scale.length];
        for (int j = 0; j < scale.length; j++) {
            boolean felt = scale[j] * Math.max(1, Math.abs(at.x()[j])) > 16 * Vectors.EPSILON * size;
            scale[j] = felt ? scale[j] : 1;
            factors[j] = felt ? 1 / scale[j] : 0;
        }
        return factors;
    }

    /** An orthonormal basis, in the scaled variables, of the moves that keep every equality. */
    private double[][] freeDirections(Point at) {
        int n = scale.length;
        Bounds bounds = at.model().bounds();
        List<double[]> normals = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            if (bounds.lower(j) == bounds.upper(j)) {
                normals.add(Vectors.unit(n, j));
            }
        }
        for (int i = 0; i < at.model().constraints().size(); i++) {
            double[] normal = at.normals()[i].clone();
            Arrays.setAll(normal, j -> normal[j] / scale[j]);
            if (at.model().constraints().get(i).equality() && Vectors.finite(normal) && Vectors.norm(normal) > 0) {
                normals.add(Vectors.scale(1 / Vectors.norm(normal), normal));
            }
        }
        if (normals.isEmpty()) {
            return Vectors.identity(n);
        }
        Svd svd = Svd.of(normals.toArray(double[][]::new), n);
        return Arrays.copyOfRange(svd.right(), svd.rank(Svd.noise(true)), n);
    }

    /** The number of independent directions that the data determine. */
    int rank() {
        return rank;
    }

    /** Whether the data fix the parameter, alone and not only in combination with others. */
    boolean determines(int j) {
        return !undetermined[j];
    }

    /** The standard error of a parameter, if a residual has this standard deviation; infinite if it is undetermined. */
    double standardError(int j, double deviation) {
        if (undetermined[j]) {
            return Double.POSITIVE_INFINITY;
        }
        return inverse[j][j] == 0 ? 0 : Math.sqrt(inverse[j][j]) * (deviation / scale[j]);
    }
}
