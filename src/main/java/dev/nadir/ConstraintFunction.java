package dev.nadir;

import dev.nadir.model.ScalarLambda;
import dev.nadir.text.Require;

/** The left side of a constraint that is a lambda. Complete it, and pass it to {@code subjectTo}. */
public final class ConstraintFunction {
    private final ScalarLambda function;

    ConstraintFunction(ScalarLambda function) {
        this.function = Require.present("The constraint's function", function);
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
