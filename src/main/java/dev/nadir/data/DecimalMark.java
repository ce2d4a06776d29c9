package dev.nadir.data;

/** The sign between a number's whole part and its fraction. The other sign may group thousands. */
public enum DecimalMark {
    POINT,
    COMMA,
    /** To be told from the numbers themselves. */
    UNKNOWN
}
