package dev.nadir.solver.constrained.penalty;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Point;
import dev.nadir.solver.Step;
import java.util.Optional;

/** What sets one {@code OuterMethod} apart: the unconstrained problems of a run, and what it learns from each. */
@Internal
public interface MeritSequence {
    /** A step that must come before the first inner run, if any. */
    default Optional<Step> opening() {
        return Optional.empty();
    }

    /** The function to minimise next. */
    Merit merit(double mu);

    /** Where the inner run starts. */
    default double[] from(Point last, double mu) {
        return last.x();
    }

    /** Takes note of the minimiser z of a merit function, and gives the estimates of the multipliers. */
    default double[] learn(Merit merit, Point reached, double[] z, double mu) {
        return merit.multipliers(reached, z);
    }

    /** Whether a minimiser is the solution itself, and not just nearer to it as μ falls. */
    default boolean exact() {
        return false;
    }

    /** Whether μ may stay as it is for the next inner run. */
    default boolean keepsMu() {
        return false;
    }
}
