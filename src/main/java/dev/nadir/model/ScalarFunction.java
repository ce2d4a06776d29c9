package dev.nadir.model;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import java.util.Optional;

/**
 * A function from Rⁿ to R. No method changes or keeps its arguments, but for the arrays that receive results. Where
 * the function is undefined it returns NaN or an infinity. Derivatives that a subtype lacks are differences.
 */
@Internal
public interface ScalarFunction extends FunctionTraits {
    double value(double[] x);

    /** Overwrites {@code gradient}, and returns the same bits as {@link #value}. */
    default double valueAndGradient(double[] x, double[] gradient) {
        double value = value(x);
        Differences.CENTRAL.gradient(this::value, x, value, Bounds.none(x.length), gradient);
        return value;
    }

    /** The gradient, in a new array. */
    default double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        valueAndGradient(x, gradient);
        return gradient;
    }

    /** The symmetric Hessian, in a new array. */
    default double[][] hessian(double[] x) {
        return Differences.hessian(this::gradient, x, Bounds.none(x.length), derivatives());
    }

    /** The Hessian times {@code v}, in a new array, without forming the Hessian. */
    default double[] hessianProduct(double[] x, double[] v) {
        return Differences.hessianProduct(this::gradient, x, v, Bounds.none(x.length), derivatives());
    }

    /** Whether {@link #hessian} and {@link #hessianProduct} are computed at {@code x} alone, without differences. */
    default boolean hasHessian() {
        return derivatives() == Derivatives.EXACT;
    }

    default Degree degree() {
        return Degree.GENERAL;
    }

    /** The indices of the variables that occur, ascending, where they are known. */
    default Optional<int[]> support() {
        return Optional.empty();
    }

    /** For a function of one variable, its exact derivatives of orders 0 to {@code order}, where they can be had. */
    default Optional<double[]> higherDerivatives(double x, int order) {
        return Optional.empty();
    }

    /** slope·x[variable] + intercept. */
    record Affine(int variable, double slope, double intercept) {}

    /** This function, if it is linear in a single variable. The intercept is its value at {@code origin}, so that no call need make that array. */
    default Optional<Affine> affineInOne(double[] origin) {
        int[] used = degree() == Degree.LINEAR ? support().orElse(new int[0]) : new int[0];
        return used.length == 1
                ? Optional.of(new Affine(used[0], gradient(origin)[used[0]], value(origin)))
                : Optional.empty();
    }

    /** About how many operations a gradient takes; zero if that is not known. */
    default double work(double[] x) {
        return 0;
    }

    /** The Hessian's entries that can differ from zero, with both triangles, if the function can list at most so many. */
    default Optional<Triplets> sparseHessian(double[] x, double most) {
        return Optional.empty();
    }
}
