package dev.nadir.model;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import dev.nadir.linalg.Vectors;
import java.util.Optional;

/** sign·f + offset: the objective of a maximisation, or a constraint's function moved to one side. */
@Internal
public record ShiftedFunction(double sign, ScalarFunction f, double offset) implements DerivedFunction {
    @Override
    public double value(double[] x) {
        return sign * f.value(x) + offset;
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
        double value = f.valueAndGradient(x, gradient);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] *= sign;
        }
        return sign * value + offset;
    }

    @Override
    public double[] gradient(double[] x) {
        return scale(sign, f.gradient(x));
    }

    @Override
    public double[][] hessian(double[] x) {
        return scale(sign, f.hessian(x));
    }

    @Override
    public double[] hessianProduct(double[] x, double[] v) {
        return scale(sign, f.hessianProduct(x, v));
    }

    @Override
    public Optional<double[]> higherDerivatives(double x, int order) {
        return f.higherDerivatives(x, order).map(all -> along(scale(sign, all), offset, Vectors.unit(all.length, 0)));
    }

    @Override
    public boolean hasHessian() {
        return f.hasHessian();
    }

    @Override
    public Degree degree() {
        return f.degree();
    }

    @Override
    public Optional<int[]> support() {
        return f.support();
    }

    @Override
    public FunctionTraits origin() {
        return f;
    }

    @Override
    public double work(double[] x) {
        return f.work(x);
    }

    @Override
    public Optional<Triplets> sparseHessian(double[] x, double most) {
        return f.sparseHessian(x, most).map(h -> new Triplets(h.rows(), h.columns(), scale(sign, h.values())));
    }
}
