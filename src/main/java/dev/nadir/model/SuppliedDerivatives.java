package dev.nadir.model;

import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function with the user's own gradient, Hessian, or both. They get copies of x, and their results are checked. */
@Internal
public record SuppliedDerivatives(
        ScalarFunction origin,
        @Nullable VectorLambda ownGradient,
        @Nullable MatrixLambda ownHessian) implements DerivedFunction {
    @Override
    public Derivatives derivatives() {
        return ownGradient == null && origin.derivatives() == Derivatives.FINITE_DIFFERENCES
                ? Derivatives.FINITE_DIFFERENCES
                : Derivatives.SUPPLIED;
    }

    @Override
    public boolean pure() {
        return false;
    }

    @Override
    public Optional<String> whyDifferences() {
        return ownGradient == null ? origin.whyDifferences() : Optional.empty();
    }

    @Override
    public double value(double[] x) {
        return origin.value(x);
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
        System.arraycopy(gradient(x), 0, gradient, 0, x.length);
        return value(x);
    }

    @Override
    public double[] gradient(double[] x) {
        if (ownGradient == null) {
            return origin.gradient(x);
        }
        double[] g = call("gradient", ownGradient::at, x);
        if (g.length != x.length) {
            throw new IllegalArgumentException("The gradient from withGradient has " + g.length
                    + " entries, but the problem has " + x.length + " variables. Return one entry for each.");
        }
        return g.clone();
    }

    @Override
    public boolean hasHessian() {
        return ownHessian != null;
    }

    @Override
    public double[][] hessian(double[] x) {
        if (ownHessian == null) {
            return DerivedFunction.super.hessian(x);
        }
        int n = x.length;
        double[][] h = call("Hessian", ownHessian::at, x);
        if (h.length != n || Arrays.stream(h).anyMatch(row -> row == null || row.length != n)) {
            throw new IllegalArgumentException("The Hessian from withHessian is not " + n + " × " + n
                    + ". Return a row and a column for each variable.");
        }
        return Vectors.symmetricPart(h);
    }

    @Override
    public double[] hessianProduct(double[] x, double[] v) {
        return ownHessian == null ? DerivedFunction.super.hessianProduct(x, v) : times(hessian(x), v);
    }

    @Override
    public Degree degree() {
        return origin.degree();
    }

    private static <T> T call(String what, Function<double[], @Nullable T> lambda, double[] x) {
        T result;
        try {
            result = lambda.apply(x.clone());
        } catch (RuntimeException thrown) {
            throw new IllegalStateException(
                    "Your " + what + " threw " + thrown + " at x = " + Numbers.point(x) + ".", thrown);
        }
        if (result == null) {
            throw new IllegalArgumentException(
                    "Your " + what + " returned null at x = " + Numbers.point(x) + ". Return an array.");
        }
        return result;
    }
}
