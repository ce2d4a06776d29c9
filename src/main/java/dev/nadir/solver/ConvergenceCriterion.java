package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import java.util.List;
import java.util.Optional;

/** The default test of convergence, for one run. */
@Internal
public interface ConvergenceCriterion {
    /** A violation up to this much counts as none when iterates are ranked and the user's own tests are applied. */
    double FEASIBLE = 1e-8;

    /**
     * The outcome of a test.
     *
     * @param text a sentence with the measured value and the threshold
     */
    record Finding(boolean optimal, String text) {}

    /**
     * Where lower ground than a point is, or may be.
     *
     * @param lower a lower feasible point that the test has met
     * @param open the directions along which a stationary point is not proven a minimum
     * @param noise by how much another point must be lower, for that to mean anything
     */
    record Leads(Optional<Point> lower, List<double[]> open, double noise) {}

    /** The strict test, asked at each iterate and so cheap when it fails. Gives the sentence of a success. */
    Optional<String> passes(Point at);

    /** The test of a point where the method can do no more, which allows for what rounding makes unreachable. */
    Finding judge(Point at);

    /** What the same examination of the point says of lower ground. */
    Leads leads(Point at);

    /** The Euclidean norm of the gradient; with bounds or constraints, of the Lagrangian's under the best multipliers. */
    double gradientNorm(Point at);
}
