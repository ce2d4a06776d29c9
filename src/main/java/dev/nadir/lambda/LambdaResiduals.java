package dev.nadir.lambda;

import dev.nadir.linalg.Triplets;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Residuals;
import dev.nadir.model.Rounding;
import dev.nadir.model.ScalarFunction;
import java.util.Objects;
import java.util.Optional;

/** A vector lambda. */
final class LambdaResiduals extends TrackedTraits implements Residuals {
    private final double[] start;
    private final ScalarFunction sumOfSquares;

    LambdaResiduals(Tracker tracker, double[] start) {
        super(tracker);
        this.start = start.clone();
        sumOfSquares = new LambdaFunction(tracker);
    }

    @Override
    public int count() {
        return tracker.subject.count(start);
    }

    @Override
    public double[] values(double[] x) {
        return tracker.values(x);
    }

    @Override
    public double[] jacobian(double[] x) {
        if (derivatives() == Derivatives.FINITE_DIFFERENCES) {
            return Residuals.super.jacobian(x);
        }
        LambdaTrace trace = tracker.traceAt(x);
        if (trace != null) {
            tracker.settle(trace, x, trace.values(x), tracker.subject.call(x));
        }
        return trace == null || derivatives() == Derivatives.FINITE_DIFFERENCES
                ? Vectors.scale(Double.NaN, new double[count() * x.length])
                : Objects.requireNonNull(trace.vector()).jacobian(x);
    }

    @Override
    public ScalarFunction sumOfSquares() {
        return sumOfSquares;
    }

    @Override
    public Optional<Rounding> rounding(double[] x) {
        return tracker.rounding(x, trace -> Objects.requireNonNull(trace.vector()));
    }

    @Override
    public Optional<Triplets> sparseJacobian(double[] x) {
        return Optional.ofNullable(tracker.traceAt(x))
                .map(LambdaTrace::vector)
                .flatMap(vector -> vector.sparseJacobian(x));
    }
}
