package dev.nadir.lambda;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.GraphResiduals;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ScalarLambda;
import dev.nadir.model.VectorLambda;
import java.util.Optional;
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
        TraceCache cache = new TraceCache();
        return at -> new LambdaFunction(new Tracker(new UserLambda(f, false, x -> new double[] {f.at(x)}), at, cache));
    }

    /** As {@link #scalar(ScalarLambda)}, for residuals. */
    public static Function<double[], Residuals> vector(VectorLambda f) {
        TraceCache cache = new TraceCache();
        return at -> new LambdaResiduals(new Tracker(new UserLambda(f, true, f), at, cache), at);
    }

    /** The graph of a vector lambda, if one holds everywhere and the lambda has no effects. */
    public static Optional<GraphResiduals> graphOf(Residuals vector) {
        return vector instanceof LambdaResiduals traced && traced.pure()
                ? traced.tracker.universal().map(LambdaTrace::vector)
                : Optional.empty();
    }
}
