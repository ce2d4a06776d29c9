package dev.nadir.solver.descent;

import java.util.function.UnaryOperator;

/** A formula for β in the conjugate gradient direction d₊ = −g₊ + βd. It must not change the arrays. */
@FunctionalInterface
public interface BetaFormula {
    /**
     * What a formula may use.
     *
     * @param g the new gradient
     * @param previous the gradient before it
     * @param y their difference, g − previous
     * @param d the direction that was just searched
     * @param hessian multiplies a vector by the Hessian at the new point
     */
    record Terms(double[] g, double[] previous, double[] y, double[] d, UnaryOperator<double[]> hessian) {}

    /** β. */
    double of(Terms terms);
}
