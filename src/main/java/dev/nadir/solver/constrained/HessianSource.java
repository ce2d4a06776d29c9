package dev.nadir.solver.constrained;

import dev.nadir.model.Model;
import dev.nadir.solver.Label;

/** Where a method gets the Hessian of the Lagrangian. */
enum HessianSource {
    /** Exact where that takes no differences, and otherwise from updates for as long as they make progress. */
    BEST_AT_HAND,
    EXACT,
    QUASI_NEWTON;

    boolean startsWithUpdates(Model model) {
        return this == QUASI_NEWTON || (this == BEST_AT_HAND && !Smoothness.hasHessians(model));
    }

    Label label(Label call) {
        return call.flag("exactHessian", this == EXACT).flag("quasiNewton", this == QUASI_NEWTON);
    }
}
