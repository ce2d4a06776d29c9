package dev.nadir.convergence;

import java.util.List;
import java.util.function.Supplier;

/**
 * Newton's estimate of the way to the nearest stationary point. Unlike the gradient, it is the same in any units of f,
 * and with any constant added to f.
 *
 * @param step without the parts of the gradient that are rounding; huge along a slope with no curvature, and NaN if the
 *     equations could not be solved
 * @param decrease the change of f that the step predicts along the active constraints, ½g′|H|⁻¹g
 * @param noise for each entry of the Lagrangian's gradient, how much of it may be rounding
 * @param magnitude x′|H|x: by how much curvature changes f over the variables' own magnitudes
 * @param search finds the directions along which the step says nothing, which may cost as much as the step did
 */
record NewtonStep(double[] step, double decrease, double[] noise, double magnitude, Supplier<List<Level>> search) {
    /** The most variables that are probed one by one. */
    static final int MOST_SINGLE = 50;

    NewtonStep(double[] step, double decrease, double[] noise, double magnitude, List<Level> level) {
        this(step, decrease, noise, magnitude, () -> level);
    }

    List<Level> level() {
        return search.get();
    }

    /** A direction without curvature, or with too little to make its slope's rounding harmless.
     *
     * @param doubt the rounding of the slope; zero if the slope is exactly zero
     */
    record Level(double[] direction, double doubt) {}
}
