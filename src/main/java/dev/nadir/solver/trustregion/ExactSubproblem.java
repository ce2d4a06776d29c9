package dev.nadir.solver.trustregion;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The global minimiser of g′s + ½s′Hs over ‖s‖ ≤ Δ: s = −(H + νI)⁻¹g, with H + νI positive semidefinite and ν = 0 or
 * ‖s‖ = Δ (Moré and Sorensen, 1983). In the hard case g has no part along the least eigenvector, which then fills the ball.
 */
final class ExactSubproblem implements Subproblem {
    private static final double ACCURACY = 1e-12;
    private static final int MOST_ITERATIONS = 200;

    private final double[] g;
    private final double[][] h;
    private final Optional<double[]> newton;
    private @Nullable Spectrum spectrum;

    ExactSubproblem(double[] g, double[][] h) {
        this.g = g;
        this.h = h;
        this.newton = Matrices.solvePositive(h, scale(-1, g));
    }

    @Override
    public Trial within(double radius) {
        if (newton.isPresent() && norm(newton.get()) <= radius) {
            return new Trial(newton.get(), -dot(g, newton.get()) / 2, "");
        }
        if (spectrum == null) {
            spectrum = Spectrum.of(h);
        }
        double[] slopes = spectrum.project(g);
        // Measured from the least eigenvalue, so that a shift just beyond it keeps its digits.
        double base = Math.min(0, spectrum.least());
        double[] curvatures =
                Arrays.stream(spectrum.values()).map(value -> value - base).toArray();
        double[] z = onSphere(slopes, curvatures, radius);
        double room = 1 - (norm(z) / radius) * (norm(z) / radius);
        boolean hard = base < -EPSILON * spectrum.radius() && room > Math.sqrt(ACCURACY);
        if (hard) {
            z[0] = Math.copySign(StrictMath.hypot(z[0], radius * Math.sqrt(room)), z[0]);
        }
        double decrease = 0;
        for (int i = 0; i < z.length; i++) {
            decrease -= z[i] * (slopes[i] + spectrum.values()[i] * z[i] / 2);
        }
        return new Trial(spectrum.assemble(z), decrease, hard ? "hard case" : "");
    }

    /** Newton's method on 1/‖z(ν)‖ = 1/Δ, which rises to the root from any ν below it. */
    private static double[] onSphere(double[] slopes, double[] curvatures, double radius) {
        double nu = 0;
        for (int i = 0; i < slopes.length; i++) {
            nu = Math.max(nu, Math.abs(slopes[i]) / radius - curvatures[i]);
        }
        double[] z = new double[slopes.length];
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double derivative = 0;
            for (int i = 0; i < z.length; i++) {
                boolean flat = slopes[i] == 0 || curvatures[i] + nu == 0;
                z[i] = flat ? 0 : -slopes[i] / (curvatures[i] + nu);
                derivative += flat ? 0 : (z[i] / radius) * (z[i] / radius) / (curvatures[i] + nu);
            }
            double ratio = norm(z) / radius;
            if (!(ratio > 1 + ACCURACY)) {
                break;
            }
            nu += (ratio - 1) * ratio * ratio / derivative;
        }
        return z;
    }
}
