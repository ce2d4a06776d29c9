package dev.nadir.solver.constrained.interior;

import dev.nadir.solver.Point;
import dev.nadir.solver.Step;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.interior.BarrierProblem.State;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@link InteriorStepper} does in one way with full matrices, and in another with sparse ones. */
sealed interface InteriorPath permits DensePath, SparsePath {
    /** Below this μ rounding may keep a barrier problem from being solved, and patience is limited. */
    double SMALL_MU = 1e-8;

    /** A restoration phase. */
    interface Recovery {
        /** The next point; empty if the phase has failed. */
        Optional<Point> next();

        /** Whether the latest point is good enough to go on from. */
        boolean restored();

        /** The end of a run whose least violation so far is given. */
        Step failure(double leastViolation);
    }

    /** Hears of the first point inside the bounds. */
    default void started(BarrierProblem problem, Point inside) {}

    /** Hears that a line search has failed at a feasible point. */
    default void stuck() {}

    /** See {@link FirstMultipliers}. */
    double[] firstMultipliers(BarrierProblem problem, Point at, double[] duals);

    PrimalDualSystem system(BarrierProblem problem, State state, double mu);

    /** Whether the driver should test each iterate. */
    boolean ready(double mu);

    /** Whether the path's own test ends the run. */
    boolean reached(BarrierProblem problem, State state);

    /** Whether a point is as good as solved. */
    boolean near(Point at, double mu);

    /** Whether a point is one to come back to, if a lower μ spoils it. */
    boolean worthKeeping(Point at, double mu);

    Recovery recovery(BarrierProblem problem, Point from, Scales scales, double mu);

    Step row(BarrierProblem problem, State state, double mu);

    /** The row of a Newton step, which the path may learn from. */
    default Step stepped(BarrierProblem problem, Point from, State state, double mu) {
        return row(problem, state, mu);
    }

    /** A last step from the point reached, given the last one that was worth keeping. */
    Optional<Step> lastStep(Point reached, @Nullable Point kept);
}
