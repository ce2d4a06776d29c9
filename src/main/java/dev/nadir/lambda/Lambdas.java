package dev.nadir.lambda;

import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ScalarLambda;
import dev.nadir.model.VectorLambda;

/**
 * Users' lambdas as functions. Each call reads the lambda's code and what it captures as they are now, so make a new
 * function for each run. What the lambda throws comes out as the cause of an {@link IllegalArgumentException} that
 * names the point.
 */
public final class Lambdas {
    private Lambdas() {}

    /** A function of {@code at.length} variables, traced first at that point. */
    public static ScalarFunction scalar(ScalarLambda f, double[] at) {
        return new LambdaFunction(new Tracker(new Subject(f, false, x -> new double[] {f.at(x)}), at));
    }

    /** Residuals of {@code at.length} variables, traced first at that point. */
    public static Residuals vector(VectorLambda f, double[] at) {
        return new LambdaResiduals(new Tracker(new Subject(f, true, f), at), at);
    }
}
