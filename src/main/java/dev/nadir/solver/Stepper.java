package dev.nadir.solver;

import java.util.List;

/** The state of one run of a method. The driver does the counting, tracing and stopping. */
@FunctionalInterface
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

    /** What the run as a whole found, for the report. Asked once at the end, however it came; must not evaluate. */
    default List<Detail> summary() {
        return List.of();
    }
}
