package dev.nadir.analysis;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.convergence.NewtonStep;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The signs of the Hessian's eigenvalues at a point that is stationary to within Newton's step, in any units.
 *
 * @param signs ascending by eigenvalue; 0 for one that is rounding, or that vanishes at the stationary point itself
 * @param directions a direction of that curvature for each
 * @param distance the greatest entry of Newton's step
 */
@Internal
public record Curvature(int[] signs, double[][] directions, double distance) {
    /** Beside the greatest eigenvalue of the equilibrated Hessian, a smaller one than this may be rounding. */
    private static final double ROUNDING = 1e-13;

    private static final double ESTIMATED = 1e-6;

    /** Looks at the Hessian here and, through {@code evaluate}, at the mirror image beyond the stationary point. */
    public static Curvature at(Point at, Function<double[], Point> evaluate) {
        double[][] hessian = at.hessian();
        int n = hessian.length;
        double[] d = Matrices.equilibration(hessian);
        Spectrum spectrum = Spectrum.of(Matrices.scaled(hessian, d));
        double[] step = NewtonStep.at(at).step();
        double[] mirror = along(at.x(), 2, step);
        boolean moved = !Arrays.equals(mirror, at.x()) && Vectors.finite(mirror);
        double[][] beyond = moved ? evaluate.apply(mirror).hessian() : hessian;
        double noise = (at.model().objective().hasHessian() ? ROUNDING : ESTIMATED) * spectrum.radius();
        int[] signs = new int[n];
        double[][] directions = new double[n][];
        for (int k = 0; k < n; k++) {
            double value = spectrum.values()[k];
            directions[k] = times(d, spectrum.vectors()[k]);
            // Near 0 on x³ or x⁴ the curvature is positive, but it halves or worse across the step.
            double change = Math.abs(dot(directions[k], times(beyond, directions[k])) - value);
            signs[k] = Math.abs(value) > noise && change < Math.abs(value) / 4 ? (int) Math.signum(value) : 0;
        }
        return new Curvature(signs, directions, maxNorm(step));
    }

    /** How many eigenvalues have this sign. */
    public long count(int sign) {
        return Arrays.stream(signs).filter(s -> s == sign).count();
    }
}
