package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Newton's estimate of the way from a point to the nearest stationary point. Unlike the gradient, it is the same
 * whatever the units of f, and whatever constant is added to it.
 *
 * @param step −|H|⁻¹g, without the parts of g that are rounding noise; infinite along a slope with no curvature
 * @param decrease the change of f that the step predicts, ½g′|H|⁻¹g
 */
@Internal
public record NewtonStep(double[] step, double decrease) {
    /** A gradient that moving x by this many units in the last place would cause is noise. */
    private static final double NOISE = 8 * EPSILON;

    /** Difference quotients are as inexact as exact derivatives at a point this far off, relatively. */
    private static final double ESTIMATED_NOISE = 1e-10;

    /** Above this many variables the step comes from products with the Hessian. */
    public static final int MOST_DENSE = 300;

    private static final int MOST_PRODUCTS = 100;

    /** The step in the variables that no bound blocks, at a point of a model without other constraints. */
    public static NewtonStep at(Point at) {
        double[] g = at.projectedGradient();
        int n = g.length;
        if (maxNorm(g) == 0) {
            return new NewtonStep(new double[n], 0);
        }
        Bounds bounds = at.model().bounds();
        IntPredicate free = i -> !bounds.blocks(i, at.x()[i], at.gradient()[i]);
        if (n > MOST_DENSE) {
            return byProducts(at, g, free);
        }
        if (!bounds.any()) {
            return of(at.hessian(), g, noise(at.hessian(), at.x(), at.estimated()));
        }
        // A variable just short of a bound that it is pressed against has only that far to go.
        double[] step = new double[n];
        double decrease = 0;
        for (int i = 0; i < n; i++) {
            double room = (g[i] > 0 ? bounds.lower(i) : bounds.upper(i)) - at.x()[i];
            if (g[i] != 0
                    && Math.abs(room) <= 1e-8 * Math.max(1, Math.abs(at.x()[i]))
                    && Math.abs(room) * at.hessian()[i][i] <= Math.abs(g[i])) {
                step[i] = room;
                decrease -= room * g[i];
            }
        }
        int[] indices =
                IntStream.range(0, n).filter(i -> free.test(i) && step[i] == 0).toArray();
        double[][] h = Matrices.principal(at.hessian(), indices);
        NewtonStep part =
                of(h, Matrices.select(g, indices), noise(h, Matrices.select(at.x(), indices), at.estimated()));
        for (int k = 0; k < indices.length; k++) {
            step[indices[k]] = part.step[k];
        }
        return new NewtonStep(step, decrease + part.decrease);
    }

    /** For each entry of the gradient, how much of it the rounding of x alone can explain. */
    public static double[] noise(double[][] hessian, double[] x, boolean estimated) {
        double[] noise = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                noise[i] += (estimated ? ESTIMATED_NOISE : NOISE) * Math.abs(hessian[i][j] * x[j]);
            }
        }
        return noise;
    }

    /** The step for a gradient whose entries are uncertain by {@code noise}. */
    public static NewtonStep of(double[][] hessian, double[] gradient, double[] noise) {
        int n = gradient.length;
        double[] d = Matrices.equilibration(hessian);
        Spectrum spectrum = Spectrum.of(Matrices.scaled(hessian, d));
        double[] slopes = spectrum.project(times(d, gradient));
        double[] coordinates = new double[n];
        double decrease = 0;
        for (int k = 0; k < n; k++) {
            double doubt = 0;
            for (int i = 0; i < n; i++) {
                doubt += Math.abs(spectrum.vectors()[k][i]) * d[i] * (noise[i] + NOISE * Math.abs(gradient[i]));
            }
            double slope = Math.max(0, Math.abs(slopes[k]) - doubt);
            if (slope != 0) {
                // Along an axis where the Hessian is exactly zero, no slope is small.
                double curvature = Math.max(Math.abs(spectrum.values()[k]), Double.MIN_NORMAL);
                coordinates[k] = -Math.copySign(Math.min(slope / curvature, 1e150), slopes[k]);
                decrease += slope * Math.abs(coordinates[k]) / 2;
            }
        }
        return new NewtonStep(times(d, spectrum.assemble(coordinates)), decrease);
    }

    /** Conjugate gradients on Hd = −g, until the residual is a hundredth of g or the step is clearly not small. */
    private static NewtonStep byProducts(Point at, double[] g, IntPredicate free) {
        double length = norm(g);
        double[] step = new double[g.length];
        double[] r = scale(-1 / length, g);
        double[] p = r.clone();
        double far = 0.02 * Math.max(1, maxNorm(at.x()));
        double rr = 1;
        for (int k = 0; k < MOST_PRODUCTS && rr > 1e-4; k++) {
            double[] hp = at.hessianProduct(p);
            for (int i = 0; at.model().bounds().any() && i < hp.length; i++) {
                hp[i] = free.test(i) ? hp[i] : 0;
            }
            double curvature = dot(p, hp);
            accumulate(step, length * rr / Math.max(Math.abs(curvature), 1e-150), p);
            // The steps of conjugate gradients only grow, so a long one has already said all that matters.
            if (!(curvature > 0) || maxNorm(step) > far) {
                break;
            }
            accumulate(r, -rr / curvature, hp);
            double next = dot(r, r);
            p = along(r, next / rr, p);
            rr = next;
        }
        return new NewtonStep(step, Math.abs(dot(g, step)) / 2);
    }
}
