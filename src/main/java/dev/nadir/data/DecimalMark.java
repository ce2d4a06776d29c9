package dev.nadir.data;

import dev.nadir.annotation.Internal;

/** The sign between a number's whole part and its fraction. The other sign may group thousands. */
@Internal
public enum DecimalMark {
    POINT,
    COMMA,
    /** To be told from the numbers themselves. */
    UNKNOWN
}
