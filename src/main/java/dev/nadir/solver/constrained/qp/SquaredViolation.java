package dev.nadir.solver.constrained.qp;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.model.Derivatives;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.common.BoundFunction;
import dev.nadir.solver.constrained.common.Lagrangian;
import java.util.Arrays;

/**
 * ½Σ (weightᵢ·violationᵢ)². Unlike the plain sum it has no kinks, so it leads across the curved constraints along which
 * that sum creeps, and its local minima are elsewhere.
 */
final class SquaredViolation implements ScalarFunction {
    private final Model constraintsAlone;
    private final double[] weights;

    SquaredViolation(Model model, double[] weights) {
        constraintsAlone = Model.of(BoundFunction.zero(model.dimension()), model.bounds())
                .over(model.bounds(), model.constraints());
        this.weights = weights;
    }

    private Point look(double[] x) {
        return Run.look(constraintsAlone, Differences.CENTRAL, x);
    }

    private double[] residuals(Point at) {
        double[] r = times(weights, at.constraints());
        Arrays.setAll(r, i -> constraintsAlone.constraints().get(i).equality() ? r[i] : Math.max(0, r[i]));
        return r;
    }

    @Override
    public int dimension() {
        return constraintsAlone.dimension();
    }

    @Override
    public Derivatives derivatives() {
        return Derivatives.EXACT;
    }

    @Override
    public double value(double[] x) {
        double[] r = residuals(look(x));
        return dot(r, r) / 2;
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
        Point at = look(x);
        double[] r = residuals(at);
        System.arraycopy(at.lagrangianGradient(times(weights, r)), 0, gradient, 0, x.length);
        return dot(r, r) / 2;
    }

    @Override
    public double[][] hessian(double[] x) {
        Point at = look(x);
        double[] r = residuals(at);
        double[][] hessian = Lagrangian.hessian(at, 0, times(weights, r));
        for (int i = 0; i < r.length; i++) {
            if (r[i] != 0 || constraintsAlone.constraints().get(i).equality()) {
                Lagrangian.addSquare(hessian, weights[i] * weights[i], at.normals()[i]);
            }
        }
        return hessian;
    }

    @Override
    public double[] hessianProduct(double[] x, double[] v) {
        return times(hessian(x), v);
    }
}
