package dev.nadir.solver.leastsquares;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Require;

/**
 * Levenberg (1944) and Marquardt (1963), in Moré's form (1978): the step minimises ‖r + Js‖² + λ‖Ds‖², with λ chosen so
 * that ‖Ds‖ stays within a trust radius. D follows the norms of J's columns, so the variables' units do not matter. A
 * variable that a bound blocks is left out of the step.
 */
public final class LevenbergMarquardt extends ResidualMethod {
    /** The low end of the range that Moré advises. A first step as long as x may leap onto a plateau, or past a pole. */
    private static final double RADIUS = 0.1;

    private final double radius;
    private final boolean scaled;
    private final boolean accelerated;

    /** The method with its default options. */
    public LevenbergMarquardt() {
        this(RADIUS, true, false);
    }

    private LevenbergMarquardt(double radius, boolean scaled, boolean accelerated) {
        this.accelerated = accelerated;
        this.radius = radius;
        this.scaled = scaled;
    }

    /** The first trust radius, as a multiple of the scaled length of the start. The default is 0.1. */
    public LevenbergMarquardt radius(double multiple) {
        return new LevenbergMarquardt(Require.positive("radius", multiple), scaled, accelerated);
    }

    /** Levenberg's original damping, D = I, which depends on the variables' units. */
    public LevenbergMarquardt unscaled() {
        return new LevenbergMarquardt(radius, false, accelerated);
    }

    /**
     * Bends a step that falls short of its prediction, at the cost of one more evaluation, so that it follows a curved
     * valley (after Transtrum and Sethna's geodesic acceleration, 2012).
     */
    public LevenbergMarquardt accelerated() {
        return new LevenbergMarquardt(radius, scaled, true);
    }

    @Override
    public String name() {
        return new MethodName("levenbergMarquardt()")
                .option("radius", radius, RADIUS)
                .flag("unscaled", !scaled)
                .flag("accelerated", accelerated)
                .toString();
    }

    @Override
    public Stepper start(Run run) {
        return resume(run, run.start());
    }

    /** The method's steps from a point in the middle of another method's run. */
    @Internal
    public Stepper resume(Run run, Point from) {
        return new DampedStepper(run, from, radius, scaled, accelerated);
    }
}
