package dev.nadir.model;

import dev.nadir.annotation.Internal;

/** What is known of a function as a polynomial in the variables. */
@Internal
public enum Degree {
    CONSTANT,
    LINEAR,
    QUADRATIC,
    /** Of higher degree, no polynomial, or not known. */
    GENERAL;

    /** Whether every function of this degree is also of the other. */
    public boolean atMost(Degree other) {
        return compareTo(other) <= 0;
    }
}
