package dev.nadir.solver;

/** How a run ended. */
public enum Status {
    /** The returned point is feasible and stationary, or passed the test given to {@code until}. */
    CONVERGED,
    /** The method could make no more progress, at a point that fails the test. */
    STALLED,
    /** The iterations, evaluations or seconds ran out. */
    LIMIT_REACHED,
    /** No feasible point was found. The finding is local: another start may find one. */
    INFEASIBLE,
    /** The objective improves without limit on the feasible set. */
    UNBOUNDED,
    /** The iterates ran off to infinity. */
    DIVERGED,
    /** The user interrupted the run. */
    INTERRUPTED
}
