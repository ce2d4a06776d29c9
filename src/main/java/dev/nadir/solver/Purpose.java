package dev.nadir.solver;

import dev.nadir.annotation.Internal;

/** What a method is wanted for, where the user has named none. */
@Internal
public enum Purpose {
    /** The user's own problem. */
    PROBLEM,
    /** The inner problem of a penalty method, which has neither bounds nor constraints. */
    PENALTY,
    /** The nearest minimum from a point. */
    LOCAL_SEARCH,
    /** The same, from each of a global method's many points. */
    MANY_STARTS,
    /** The relaxation at a node of branch and bound. */
    NODE,
    /** A fit once more, from near its solution. */
    REFIT
}
