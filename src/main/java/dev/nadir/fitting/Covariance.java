package dev.nadir.fitting;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.ReducedJacobian;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Svd;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The inverse of J′J or of a Hessian, within the directions that equalities leave free. Times the variance of a residual,
 * it is the covariance of the parameters. It is kept as principal axes in scaled variables, so that no unit can overflow it.
 */
final class Covariance {
    /** A direction is undetermined a little before its singular value is pure rounding. */
    private static final double MARGIN = 100;

    /** The same for an eigenvalue of a Hessian that is made of differences of differences. */
    private static final double ESTIMATED_CURVATURE = 1e-6;

    /** A quantity is undetermined if it has more than this share in such a direction. */
    private static final double INVOLVED = 1e-6;

    private final double[] scale;

    /** The directions that the data determine, each as long as its standard error. */
    private final List<double[]> axes = new ArrayList<>();

    /** The other directions, of unit length. */
    private final List<double[]> open = new ArrayList<>();

    private Covariance(double[] scale) {
        this.scale = scale;
    }

    private static Covariance unknown(int n) {
        Covariance nothing =
                new Covariance(DoubleStream.generate(() -> 1).limit(n).toArray());
        nothing.open.addAll(Arrays.asList(Vectors.identity(n)));
        return nothing;
    }

    /** At a point of a model with residuals. */
    static Covariance ofResiduals(Point at) {
        int n = at.x().length;
        ReducedJacobian triangle = ReducedJacobian.of(at.jacobian(), at.residuals(), n, () -> {});
        double[] scale = triangle.columnNorms();
        if (!Vectors.finite(scale) || !at.finite()) {
            return unknown(n);
        }
        double[] shrink = shrinkage(at, scale);
        double[][] basis = freeDirections(at, scale);
        double[][] reduced = Arrays.stream(triangle.rows())
                .map(row -> Vectors.times(basis, Vectors.times(shrink, row)))
                .toArray(double[][]::new);
        Svd svd = Svd.of(reduced, basis.length);
        int rank = svd.rank(MARGIN * Svd.noise(at.estimated()));
        Covariance covariance = new Covariance(scale);
        for (int k = 0; k < basis.length; k++) {
            covariance.add(Matrices.transposedTimes(basis, svd.right()[k]), k < rank ? svd.values()[k] : 0);
        }
        return covariance;
    }

    /** From the Hessian of a negated log-likelihood. A direction in which it does not curve up is undetermined. */
    static Covariance ofHessian(Point at, double[][] hessian) {
        int n = hessian.length;
        if (!Matrices.finite(hessian) || !at.finite()) {
            return unknown(n);
        }
        double[] scale = IntStream.range(0, n)
                .mapToDouble(j -> hessian[j][j] == 0 ? 1 : Math.sqrt(Math.abs(hessian[j][j])))
                .toArray();
        double[][] scaled =
                Matrices.scaled(hessian, Arrays.stream(scale).map(d -> 1 / d).toArray());
        double[][] basis = freeDirections(at, scale);
        Spectrum spectrum = Spectrum.of(Arrays.stream(basis)
                .map(v -> Vectors.times(basis, Vectors.times(scaled, v)))
                .toArray(double[][]::new));
        double noise = spectrum.radius() * (at.estimated() ? ESTIMATED_CURVATURE : MARGIN * Svd.noise(false));
        Covariance covariance = new Covariance(scale);
        for (int k = 0; k < basis.length; k++) {
            double curvature = spectrum.values()[k];
            covariance.add(
                    Matrices.transposedTimes(basis, spectrum.vectors()[k]),
                    curvature > noise ? Math.sqrt(curvature) : 0);
        }
        return covariance;
    }

    private void add(double[] direction, double singularValue) {
        if (singularValue > 0) {
            axes.add(Vectors.scale(1 / singularValue, direction));
        } else {
            open.add(direction);
        }
    }

    /** Factors that give each column unit length, or zero length if rounding in the residuals hides its effect. */
    private static double[] shrinkage(Point at, double[] scale) {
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
    private static double[][] freeDirections(Point at, double[] scale) {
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
        return axes.size();
    }

    /** Whether the data fix the parameter, alone and not only in combination with others. */
    boolean determines(int j) {
        return open.stream().allMatch(direction -> Math.abs(direction[j]) <= INVOLVED);
    }

    /** The standard error of a quantity with this gradient, if a residual has this deviation; infinite if it is undetermined. */
    double standardError(double[] gradient, double deviation) {
        double[] slope = new double[scale.length];
        Arrays.setAll(slope, j -> gradient[j] / scale[j]);
        double size = Vectors.norm(slope);
        if (open.stream().anyMatch(direction -> Math.abs(Vectors.dot(direction, slope)) > INVOLVED * size)) {
            return Double.POSITIVE_INFINITY;
        }
        double spread = Vectors.norm(
                axes.stream().mapToDouble(axis -> Vectors.dot(axis, slope)).toArray());
        return spread == 0 ? 0 : spread * deviation;
    }

    /** The matrix of correlations: NaN for an undetermined parameter, and 0 for a fixed one, but for ones on the diagonal. */
    double[][] correlations() {
        int n = scale.length;
        double[][] loadings = new double[n][];
        for (int i = 0; i < n; i++) {
            int parameter = i;
            double[] row = axes.stream().mapToDouble(axis -> axis[parameter]).toArray();
            double length = Vectors.norm(row);
            loadings[i] = Vectors.scale(length > 0 ? 1 / length : 0, row);
        }
        double[][] matrix = Vectors.identity(n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = determines(i) && determines(j) ? Vectors.dot(loadings[i], loadings[j]) : Double.NaN;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }
}
