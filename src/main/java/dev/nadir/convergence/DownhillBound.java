package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.solver.Point;

/**
 * Shows by one product with the Hessian that a point is far from stationary, where an examination takes dozens. In the
 * variables' sizes, Newton's step s has g′g = −(Hg)′s, and so is at least as long as g′g/‖Hg‖.
 */
final class DownhillBound {
    private DownhillBound() {}

    /** Whether the step is too long for any tolerance, and f would gain more by it than could be overlooked. */
    static boolean refutes(Point at, double[] sizes, double negligible) {
        double[] g = times(sizes, at.gradient());
        double[] curved = times(sizes, at.hessianProduct(times(sizes, g)));
        double gg = dot(g, g);
        double length = gg / norm(curved);
        // The least that a step of this length down the gradient gains on the quadratic model.
        double gain = length * Math.sqrt(gg) / 2;
        return Double.isFinite(gain)
                && length > Tolerance.LOOSE.step() * Math.sqrt(g.length)
                && gain > negligible
                && gain > new Noise(at).value(Double.POSITIVE_INFINITY);
    }
}
