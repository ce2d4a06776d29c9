package dev.nadir.convergence;

import dev.nadir.annotation.Internal;
import java.util.List;

/**
 * The second-order test: the signs that the Lagrangian's curvature takes along the directions that the constraints
 * allow. If none is set, there is no such direction.
 *
 * @param flat whether it is zero along some, to rounding or at the stationary point itself
 * @param complete whether the search ended, so that a sign which is not set does not occur
 * @param strictlyComplementary whether every active inequality has a positive multiplier
 * @param open directions of negative curvature; or failing those, of none
 * @param eigenvalues of the Hessian along the constraints that bear weight; empty for a large problem
 */
@Internal
public record Curvature(
        boolean positive,
        boolean negative,
        boolean flat,
        boolean complete,
        boolean strictlyComplementary,
        List<double[]> open,
        double[] eigenvalues) {
    /** Whether the curvature is positive along every allowed direction, which proves a strict minimum. */
    public boolean definite() {
        return complete && !negative && !flat;
    }
}
