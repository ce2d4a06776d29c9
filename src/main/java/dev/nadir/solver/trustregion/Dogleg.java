package dev.nadir.solver.trustregion;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.solver.descent.TruncatedCg;
import java.util.Optional;

/**
 * Powell's (1970) path: along −g to the model's minimiser on that line, then straight towards Newton's point. A Hessian
 * that is not positive definite is first shifted until it is, for the second leg only.
 */
final class Dogleg implements Subproblem {
    private final double[] g;
    private final double[][] h;
    private final double[] newton;
    private final String event;

    Dogleg(double[] g, double[][] h) {
        this.g = g;
        this.h = h;
        Optional<double[]> full = Matrices.solvePositive(h, scale(-1, g));
        this.event = full.isPresent() ? "" : "shifted";
        this.newton = full.or(() -> {
                    Spectrum spectrum = Spectrum.of(h);
                    double shift = -2 * Math.min(0, spectrum.least()) + Math.sqrt(EPSILON) * spectrum.radius();
                    return Matrices.solvePositive(Matrices.shifted(h, shift), scale(-1, g));
                })
                .orElse(new double[g.length]);
    }

    @Override
    public Trial within(double radius) {
        double[] downhill = scale(-1 / norm(g), g);
        double curvature = dot(downhill, times(h, downhill));
        double distance = curvature > 0 ? norm(g) / curvature : radius;
        double[] cauchy = scale(Math.min(distance, radius), downhill);
        Trial first = Trial.of(cauchy, g, h, "Cauchy point");
        if (distance >= radius) {
            return first;
        }
        double[] leg = subtract(newton, cauchy);
        Trial second = Trial.of(
                norm(newton) <= radius ? newton : along(cauchy, TruncatedCg.toEdge(cauchy, leg, radius), leg),
                g,
                h,
                event);
        return event.isEmpty() || second.decrease() >= first.decrease() ? second : first;
    }
}
