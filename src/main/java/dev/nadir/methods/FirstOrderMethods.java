package dev.nadir.methods;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.descent.BarzilaiBorwein;
import dev.nadir.solver.firstorder.Momentum;
import dev.nadir.solver.firstorder.Nesterov;
import dev.nadir.solver.firstorder.ProjectedGradient;
import dev.nadir.solver.firstorder.ProximalGradient;
import dev.nadir.solver.firstorder.StochasticGradient;
import dev.nadir.solver.firstorder.Subgradient;

/** The DSL's first-order and stochastic methods. Call them through {@code Nadir}, which inherits them. */
@Internal
public abstract class FirstOrderMethods extends UnconstrainedMethods {
    protected FirstOrderMethods() {}

    /** The heavy ball: x⁺ = x − αg + β(x − x⁻). */
    public static Momentum momentum(double alpha, double beta) {
        return new Momentum(alpha, beta);
    }

    /** Nesterov's accelerated gradient. Take α at most 1/L, where L is the Hessian's greatest eigenvalue. */
    public static Nesterov nesterov(double alpha) {
        return new Nesterov(alpha);
    }

    /** Steps of −(s′s/s′y)·g, from the last step s and change of gradient y. The value may rise for a while. */
    public static BarzilaiBorwein barzilaiBorwein() {
        return new BarzilaiBorwein();
    }

    /** For a convex function with kinks: goes a distance of 1/√(k + 1) against a subgradient, within any bounds. */
    public static Subgradient subgradient() {
        return new Subgradient();
    }

    /** Steepest descent within bounds: backtracks along the projection of x − αg onto them. */
    public static ProjectedGradient projectedGradient() {
        return new ProjectedGradient();
    }

    /**
     * For a smooth part plus weighted absolute values, within bounds: a gradient step and a soft threshold (ISTA). With
     * {@code accelerated()} it is FISTA.
     */
    public static ProximalGradient proximalGradient(double alpha) {
        return new ProximalGradient(alpha);
    }

    /** x⁺ = x − αg. With {@code batch(rows)}, g is estimated from a few of a fit's rows or a sum's terms. */
    public static StochasticGradient sgd(double alpha) {
        return StochasticGradient.sgd(alpha);
    }

    /**
     * Adam: the running mean of g over the root of that of g², with the constants 0.9, 0.999 and 1e-8. Each variable moves
     * by about α at most. It takes {@code batch(rows)}.
     */
    public static StochasticGradient adam(double alpha) {
        return StochasticGradient.adam(alpha);
    }
}
