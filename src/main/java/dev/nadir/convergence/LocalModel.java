package dev.nadir.convergence;

import java.util.List;

/** A problem near a point, restricted to the constraints and bounds that are active there: the linear algebra under the test. */
sealed interface LocalModel permits DenseLocalModel, MatrixFreeLocalModel {
    /** The constraints, and for a small problem the bounds, that the point touches or breaks. */
    List<ActiveConstraint> contacts();

    /** The gradient of the Lagrangian under the best multipliers. */
    double[] gradient();

    /** One multiplier for each constraint that is no mere bound, and zero for the others. */
    double[] multipliers();

    /** Σ|λᵢcᵢ|: by how much f would change if the active constraints held exactly. */
    double complementarity();

    /** For each variable, the sum of the magnitudes of the terms of the Lagrangian's gradient. */
    double[] terms();

    /** Whether the gradients of the active constraints are independent. */
    boolean regular();

    NewtonStep newton(Tolerance tolerance, Noise noise);

    /** The second-order test at the stationary point that lies at the end of the step. */
    Curvature curvature(NewtonStep newton);

    /** A point near y, back on the active constraints: on all that bear weight, or only on those that y breaks. */
    double[] restore(double[] y, boolean all);
}
