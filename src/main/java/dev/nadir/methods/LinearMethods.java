package dev.nadir.methods;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.integer.BranchAndBound;
import dev.nadir.solver.linear.SimplexMethod;

/** The DSL's methods for linear and integer programs. Call them through {@code Nadir}, which inherits them. */
@Internal
public abstract class LinearMethods extends GlobalMethods {
    protected LinearMethods() {}

    /** The textbook's simplex method for a linear program: two phases, and a row for each pivot. {@code tableau(k)} shows one. */
    public static SimplexMethod simplex() {
        return new SimplexMethod();
    }

    /** Branch and bound, for integer variables. The default takes it for them. */
    public static BranchAndBound branchAndBound() {
        return new BranchAndBound();
    }
}
