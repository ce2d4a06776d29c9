package dev.nadir.model;

/** Where a problem's derivatives come from, from the best source to the worst. */
public enum Derivatives {
    /** Differentiated from the formula or the lambda's code, and correct to rounding. */
    EXACT,
    /** Given by the user, through {@code withGradient}. */
    SUPPLIED,
    /** Estimated from values of the function, each of which counts as an evaluation. */
    FINITE_DIFFERENCES
}
