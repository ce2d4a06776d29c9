package dev.nadir.solver.constrained.common;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import dev.nadir.solver.MethodName;

/** Where a method gets the Hessian of the Lagrangian. */
@Internal
public enum HessianSource {
    /** Exact where that takes no differences, and otherwise from updates for as long as they make progress. */
    BEST_AT_HAND,
    EXACT,
    QUASI_NEWTON;

    public boolean startsWithUpdates(Model model) {
        return this == QUASI_NEWTON || (this == BEST_AT_HAND && !Smoothness.hasHessians(model));
    }

    public MethodName label(MethodName call) {
        return call.flag("exactHessian", this == EXACT).flag("quasiNewton", this == QUASI_NEWTON);
    }

    /** Whether a model is large, and its exact Hessians are to be used as sparse matrices. */
    public boolean sparse(Model model) {
        return this != QUASI_NEWTON && model.form().large() && Smoothness.hasHessians(model);
    }
}
