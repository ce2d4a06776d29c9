package dev.nadir;

import dev.nadir.definition.LambdaRelation;

/** The left side of a constraint that is a lambda. Complete it, and pass it to {@code subjectTo}. */
public final class ConstraintFunction {
    private final LambdaRelation.Side function;

    ConstraintFunction(LambdaRelation.Side function) {
        this.function = function;
    }

    /** The constraint c(x) ≤ limit. */
    public LambdaConstraint atMost(double limit) {
        return new LambdaConstraint(function, "<=", limit);
    }

    /** The constraint c(x) ≥ limit. */
    public LambdaConstraint atLeast(double limit) {
        return new LambdaConstraint(function, ">=", limit);
    }

    /** The constraint c(x) = value. */
    public LambdaConstraint equalTo(double value) {
        return new LambdaConstraint(function, "=", value);
    }
}
