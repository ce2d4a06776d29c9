package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Degree;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Differences;
import dev.nadir.model.Rounding;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Point;
import java.util.Optional;

/** How much of f and of its gradient at a point may be rounding: by the graph's bounds, or else by estimate. */
final class Noise {
    /** The bounds are of first order, and a method cannot be asked to land on the very best double. */
    static final double MARGIN = 8;

    /** Central differences are as inexact as exact derivatives at a point this far off, relatively. */
    private static final double QUOTIENT_OFFSET = 1e-10;

    /** They lose this many times the rounding of f, over the size of the variable. */
    private static final double QUOTIENT_LOSS = 1e5;

    private final Point at;
    private final Optional<Rounding> known;

    Noise(Point at) {
        this.at = at;
        known = at.model().objective().rounding(at.x());
    }

    /** The size of variable j as far as the derivatives can resolve it. */
    static double resolution(Point at, int j) {
        return Math.max(Math.abs(at.x()[j]), MultiplierEstimate.estimated(at) ? Differences.LEAST_SIZE : 0);
    }

    /** The noise of f. Without a graph, f is taken to be made of terms as large as {@code magnitude}. */
    double value(double magnitude) {
        double bound = known.map(Rounding::value).orElse(Double.NaN);
        return MARGIN * (Double.isFinite(bound) ? bound : EPSILON * (Math.abs(at.value()) + magnitude));
    }

    /** The noise of each entry of the Lagrangian's gradient, given the magnitudes |H||x|. */
    double[] gradient(double[] magnitudes, double[] multipliers) {
        boolean exact = at.model().objective().derivatives() == Derivatives.EXACT;
        double[] noise =
                known.filter(bounds -> exact).map(Rounding::entries).orElseGet(() -> new double[magnitudes.length]);
        for (int i = 0; i < multipliers.length; i++) {
            ScalarFunction c = at.model().constraints().get(i).function();
            double weight = Math.abs(multipliers[i]);
            if (weight > 0
                    && c.derivatives() == Derivatives.EXACT
                    && !c.degree().atMost(Degree.QUADRATIC)) {
                c.rounding(at.x()).ifPresent(bounds -> accumulate(noise, weight, bounds.entries()));
            }
        }
        double offset = MultiplierEstimate.estimated(at) ? QUOTIENT_OFFSET : MARGIN * EPSILON;
        double lost = at.estimated() ? QUOTIENT_LOSS * EPSILON * Math.abs(at.value()) : 0;
        for (int j = 0; j < noise.length; j++) {
            double bound = Double.isFinite(noise[j]) ? noise[j] : 0;
            noise[j] = Math.max(bound, offset * magnitudes[j]) + (lost == 0 ? 0 : lost / resolution(at, j));
        }
        return noise;
    }

    /** Whether f may have a kink here. Only derivatives that are not the function's own leave that open. */
    boolean kink() {
        return kink(at.model().objective(), known);
    }

    static boolean kink(ScalarFunction function, Optional<Rounding> known) {
        return known.map(Rounding::kink).orElse(function.derivatives() != Derivatives.EXACT);
    }

    static double[] resolutions(Point at) {
        double least = MultiplierEstimate.estimated(at) ? Differences.LEAST_SIZE : 0;
        double[] x = at.x();
        return Vectors.of(x.length, j -> Math.max(Math.abs(x[j]), least));
    }
}
