package dev.nadir.model;

/** What is known of a function as a polynomial in the variables. */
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
