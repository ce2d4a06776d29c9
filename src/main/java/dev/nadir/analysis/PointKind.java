package dev.nadir.analysis;

/** What the optimality conditions say of a point. */
public enum PointKind {
    /** A local minimum. */
    MINIMUM,
    /** A local maximum. */
    MAXIMUM,
    /** Stationary, with higher and lower points in every neighbourhood. */
    SADDLE,
    /** Stationary, but the derivatives at hand do not decide its kind. */
    INCONCLUSIVE,
    /** Not stationary, or not feasible. */
    NOT_STATIONARY
}
