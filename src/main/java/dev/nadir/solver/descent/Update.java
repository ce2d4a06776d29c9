package dev.nadir.solver.descent;

/** A quasi-Newton update of H, the estimate of the inverse Hessian. */
@FunctionalInterface
public interface Update {
    /**
     * The next estimate. Most updates meet the secant equation H₊y = s. Return {@code h} unchanged to skip the update.
     *
     * @param s the step, x₊ − x
     * @param y the change of the gradient, g₊ − g
     */
    double[][] next(double[][] h, double[] s, double[] y);
}
