package dev.nadir.linalg.sparse;

import dev.nadir.annotation.Internal;

/** The factors of a matrix would not fit in memory. */
@Internal
public final class TooDenseException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    TooDenseException(long limit) {
        super(
                "The factors of Newton's equations would have over " + limit / 1_000_000
                        + " million entries, which is the limit. Use fewer variables, or give a sum that many terms share a variable of its own.");
    }
}
