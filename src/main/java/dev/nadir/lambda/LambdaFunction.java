package dev.nadir.lambda;

import dev.nadir.graph.Expression;
import dev.nadir.graph.Graph;
import dev.nadir.graph.Node;
import dev.nadir.linalg.Triplets;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Degree;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Rounding;
import dev.nadir.model.ScalarFunction;
import java.util.Arrays;
import java.util.Optional;

/** A scalar lambda, or the sum of the squares of a vector lambda. */
final class LambdaFunction extends TrackedTraits implements ScalarFunction, Expression {
    LambdaFunction(Tracker tracker) {
        super(tracker);
    }

    private double scalar(double[] values) {
        return tracker.subject.vector ? Vectors.dot(values, values) : values[0];
    }

    @Override
    public double value(double[] x) {
        return scalar(tracker.values(x));
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
        if (derivatives() == Derivatives.FINITE_DIFFERENCES) {
            return ScalarFunction.super.valueAndGradient(x, gradient);
        }
        double[] values = tracker.subject.call(x);
        LambdaTrace trace = tracker.traceAt(x);
        if (trace != null) {
            double value = trace.scalar().valueAndGradient(x, gradient);
            values = tracker.settle(trace, x, tracker.subject.vector ? trace.values(x) : new double[] {value}, values);
        }
        if (derivatives() == Derivatives.FINITE_DIFFERENCES) {
            Arrays.fill(gradient, Double.NaN);
        }
        return scalar(values);
    }

    @Override
    public double[][] hessian(double[] x) {
        LambdaTrace trace = tracker.traceAt(x);
        return trace != null ? trace.scalar().hessian(x) : ScalarFunction.super.hessian(x);
    }

    @Override
    public double[] hessianProduct(double[] x, double[] v) {
        LambdaTrace trace = tracker.traceAt(x);
        return trace != null ? trace.scalar().hessianProduct(x, v) : ScalarFunction.super.hessianProduct(x, v);
    }

    @Override
    public Degree degree() {
        return tracker.universal().map(trace -> trace.scalar().degree()).orElse(Degree.GENERAL);
    }

    @Override
    public Optional<int[]> support() {
        return tracker.universal().flatMap(trace -> trace.scalar().support());
    }

    @Override
    public Optional<double[]> higherDerivatives(double x, int order) {
        return tracker.universal().flatMap(trace -> trace.scalar().higherDerivatives(x, order));
    }

    @Override
    public Optional<Rounding> rounding(double[] x) {
        return tracker.rounding(x, LambdaTrace::scalar);
    }

    @Override
    public Optional<Node> copyInto(Graph target) {
        return tracker.universal().filter(trace -> pure()).flatMap(trace -> Expression.copy(trace.scalar(), target));
    }

    @Override
    public boolean kinked() {
        return tracker.universal()
                .filter(trace -> Expression.hasKink(trace.scalar()))
                .isPresent();
    }

    @Override
    public double work(double[] x) {
        return Optional.ofNullable(tracker.traceAt(x))
                .map(trace -> trace.scalar().work(x))
                .orElse(0.0);
    }

    @Override
    public Optional<Triplets> sparseHessian(double[] x, double most) {
        return Optional.ofNullable(tracker.traceAt(x))
                .flatMap(trace -> trace.scalar().sparseHessian(x, most));
    }
}
