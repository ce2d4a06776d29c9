package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import java.util.List;
import java.util.Optional;

/** The state of one run of a method. The driver does the counting, tracing and stopping. */
@FunctionalInterface
@Internal
public interface Stepper {
    /** Takes one iteration. Any evaluation in it may end the run, when a limit is reached. */
    Step next();

    /**
     * Whether the default test may end the run at the latest iterate. A method says no while its simplex is large, or
     * while it sees negative curvature. A step that ends the run is tested regardless.
     */
    default boolean ready() {
        return true;
    }

    /**
     * Asked when the default test holds at the latest iterate: a step to a lower point, for a method that leaves
     * stationary points which are no minima. The run then goes on from there.
     */
    default Optional<Step> escape() {
        return Optional.empty();
    }

    /** What the run as a whole found, for the report. Asked once at the end, however it came; must not evaluate. */
    default List<Detail> summary() {
        return List.of();
    }
}
