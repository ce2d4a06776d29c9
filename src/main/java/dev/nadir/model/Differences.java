package dev.nadir.model;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Difference quotients. Each step balances truncation against rounding, and stays within the bounds. */
public enum Differences {
    /** (f(x + h) − f(x))/h with h ≈ √ε: n evaluations for a gradient, and about 8 digits. */
    FORWARD(1.5e-8),
    /** (f(x + h) − f(x − h))/2h with h ≈ ∛ε: 2n evaluations for a gradient, and about 11 digits. */
    CENTRAL(6e-6);

    /** About ε^¼, the best step for differences of differences. */
    private static final double NESTED_STEP = 1.2e-4;

    /** A variable that passes near zero must not shrink its step to rounding noise. */
    @Internal
    public static final double LEAST_SIZE = 1e-2;

    /** A change of f by this part of itself has three digits at most. */
    private static final double SWALLOWED = 1e3 * Vectors.EPSILON;

    private static final double GREATEST_STEP = 1e-3;

    private final double relativeStep;

    Differences(double relativeStep) {
        this.relativeStep = relativeStep;
    }

    /** Overwrites {@code gradient} with an estimate at {@code x}, where f is {@code value}. */
    public void gradient(ToDoubleFunction<double[]> f, double[] x, double value, Bounds bounds, double[] gradient) {
        double[] change = {0};
        UnaryOperator<double[]> watched = y -> {
            double moved = f.applyAsDouble(y);
            change[0] = Math.max(change[0], Math.abs(moved - value));
            return new double[] {moved};
        };
        for (int j = 0; j < x.length; j++) {
            double h = relativeStep * Math.max(Math.abs(x[j]), LEAST_SIZE);
            // A step that rounding in f swallows says nothing. Only the central quotient stays accurate with a longer
            // one.
            do {
                change[0] = 0;
                gradient[j] = column(watched, x, new double[] {value}, bounds, j, h)[0];
                h *= 100;
            } while (this == CENTRAL
                    && change[0] <= SWALLOWED * Math.abs(value)
                    && h <= GREATEST_STEP * Math.max(1, Math.abs(x[j])));
        }
    }

    /** The Jacobian, row after row, of a function that is {@code values} at {@code x}. */
    public double[] jacobian(UnaryOperator<double[]> f, double[] x, double[] values, Bounds bounds) {
        return jacobian(f, x, values, bounds, relativeStep);
    }

    private double[] jacobian(UnaryOperator<double[]> f, double[] x, double[] values, Bounds bounds, double step) {
        int n = x.length;
        double[] jacobian = new double[values.length * n];
        for (int j = 0; j < n; j++) {
            double[] column = column(f, x, values, bounds, j, step * Math.max(Math.abs(x[j]), LEAST_SIZE));
            for (int i = 0; i < values.length; i++) {
                jacobian[i * n + j] = column[i];
            }
        }
        return jacobian;
    }

    private double[] column(UnaryOperator<double[]> f, double[] x, double[] values, Bounds bounds, int j, double h) {
        double up = bounds.clamp(j, x[j] + h) - x[j];
        double down = bounds.clamp(j, x[j] - h) - x[j];
        if (up <= 0 && down >= 0) {
            return new double[values.length];
        }
        double a = up >= -down / 2 ? up : down;
        double[] slope = quotient(f, x, values, j, a);
        if (!Vectors.finite(slope) && a == up && down < 0) {
            a = down;
            up = 0;
            slope = quotient(f, x, values, j, a);
        }
        if (this == FORWARD) {
            return slope;
        }
        // The parabola through three points: the central formula when b = −a, a one-sided one beside a bound.
        double b = a == up && -down >= up / 2 ? down : (x[j] + a / 2) - x[j];
        double[] other = quotient(f, x, values, j, b);
        if (a == b || !Vectors.finite(other)) {
            return slope;
        }
        return Vectors.combine(b / (b - a), slope, a / (a - b), other);
    }

    private static double[] quotient(UnaryOperator<double[]> f, double[] x, double[] values, int j, double h) {
        double[] moved = x.clone();
        moved[j] += h;
        return Vectors.scale(1 / h, Vectors.subtract(f.apply(moved), values));
    }

    /** The Hessian, from differences of a gradient that comes from {@code source}. */
    public static double[][] hessian(UnaryOperator<double[]> gradient, double[] x, Bounds bounds, Derivatives source) {
        int n = x.length;
        double[] flat = CENTRAL.jacobian(gradient, x, gradient.apply(x), bounds, stepFor(source));
        return Vectors.symmetricPart(Vectors.rows(flat, n));
    }

    /** The Hessian times {@code v}, from two gradients that come from {@code source}. */
    public static double[] hessianProduct(
            UnaryOperator<double[]> gradient, double[] x, double[] v, Bounds bounds, Derivatives source) {
        double length = Vectors.maxNorm(v);
        if (length == 0) {
            return new double[x.length];
        }
        double h = stepFor(source) * Math.max(Vectors.maxNorm(x), LEAST_SIZE) / length;
        double[] ahead = gradient.apply(bounds.project(Vectors.along(x, h, v)));
        double[] behind = gradient.apply(bounds.project(Vectors.along(x, -h, v)));
        return Vectors.scale(0.5 / h, Vectors.subtract(ahead, behind));
    }

    private static double stepFor(Derivatives source) {
        return source == Derivatives.FINITE_DIFFERENCES ? NESTED_STEP : CENTRAL.relativeStep;
    }
}
