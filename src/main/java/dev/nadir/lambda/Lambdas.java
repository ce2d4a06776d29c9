package dev.nadir.lambda;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ScalarLambda;
import dev.nadir.model.VectorLambda;
import java.util.function.Function;

/**
 * Users' lambdas as functions. A function stands for the lambda's code and captured values as they were when it was made,
 * so make one for each run, from the point where the run starts. What the lambda throws comes out as the cause of an
 * {@link IllegalArgumentException} that names the point.
 *
 * <p>The gradient or Jacobian from the one call in which a function falls back to differences is NaN. So ask for
 * {@code derivatives()} after each: only the caller can take differences that are counted and stay within the bounds.
 */
@Internal
public final class Lambdas {
    private Lambdas() {}

    /** A maker of functions from their first point. It traces again only when something that the lambda reads has changed. */
    public static Function<double[], ScalarFunction> scalar(ScalarLambda f) {
        Shelf shelf = new Shelf();
        return at -> new LambdaFunction(new Tracker(new Subject(f, false, x -> new double[] {f.at(x)}), at, shelf));
    }

    /** As {@link #scalar(ScalarLambda)}, for residuals. */
    public static Function<double[], Residuals> vector(VectorLambda f) {
        Shelf shelf = new Shelf();
        return at -> new LambdaResiduals(new Tracker(new Subject(f, true, f), at, shelf), at);
    }

    /** One function of {@code at.length} variables, traced first at that point. */
    public static ScalarFunction scalar(ScalarLambda f, double[] at) {
        return scalar(f).apply(at);
    }

    /** One vector of residuals of {@code at.length} variables, traced first at that point. */
    public static Residuals vector(VectorLambda f, double[] at) {
        return vector(f).apply(at);
    }
}
