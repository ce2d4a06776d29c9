package dev.nadir.solver.constrained.common;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.combine;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;

/**
 * The BFGS estimate B of the Lagrangian's Hessian. That Hessian need not be positive definite even at a minimum, so y
 * is mixed with Bs until s′y ≥ 0.2·s′Bs (Powell, 1978).
 */
@Internal
public final class DampedBfgs {
    private static final double LEAST_CURVATURE = 0.2;

    private final double[][] matrix;
    private boolean fresh = true;

    /** Starts with the curvature at which a slope of {@code unit} leads one unit along each variable. */
    public DampedBfgs(double unit, double[] units) {
        matrix = new double[units.length][units.length];
        for (int j = 0; j < units.length; j++) {
            matrix[j][j] = unit / units[j] / units[j];
        }
    }

    public double[][] matrix() {
        return matrix;
    }

    public void update(Point from, Point to, double[] multipliers) {
        double[] s = subtract(to.x(), from.x());
        double[] y = subtract(to.lagrangianGradient(multipliers), from.lagrangianGradient(multipliers));
        double factor = dot(s, y) / dot(s, times(matrix, s));
        if (fresh && factor > 1e-3 && Double.isFinite(factor)) {
            for (int j = 0; j < s.length; j++) {
                matrix[j][j] *= factor;
            }
        }
        fresh = false;
        double[] bs = times(matrix, s);
        double sbs = dot(s, bs);
        if (dot(s, y) < LEAST_CURVATURE * sbs) {
            double theta = (1 - LEAST_CURVATURE) * sbs / (sbs - dot(s, y));
            y = combine(theta, y, 1 - theta, bs);
        }
        double[] gained = Vectors.scale(1 / Math.sqrt(dot(s, y)), y);
        double[] lost = Vectors.scale(1 / Math.sqrt(sbs), bs);
        if (!Double.isFinite(dot(gained, gained) + dot(lost, lost))) {
            return;
        }
        for (int j = 0; j < s.length; j++) {
            accumulate(matrix[j], gained[j], gained);
            accumulate(matrix[j], -lost[j], lost);
        }
    }
}
