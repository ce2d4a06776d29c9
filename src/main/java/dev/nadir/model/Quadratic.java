package dev.nadir.model;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;

/** ½x′Qx + c′x, for a symmetric Q. */
@Internal
public record Quadratic(double[][] q, double[] c) implements ScalarFunction {
    @Override
    public int dimension() {
        return c.length;
    }

    @Override
    public Derivatives derivatives() {
        return Derivatives.EXACT;
    }

    @Override
    public boolean pure() {
        return true;
    }

    @Override
    public Degree degree() {
        return Degree.QUADRATIC;
    }

    @Override
    public double value(double[] x) {
        return valueAndGradient(x, new double[x.length]);
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
        double[] qx = times(q, x);
        Arrays.setAll(gradient, i -> qx[i] + c[i]);
        return dot(x, along(c, 0.5, qx));
    }

    @Override
    public double[][] hessian(double[] x) {
        return Vectors.copy(q);
    }

    @Override
    public double[] hessianProduct(double[] x, double[] v) {
        return times(q, v);
    }
}
