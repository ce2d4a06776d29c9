package dev.nadir.analysis;

import java.util.Locale;

/** The signs that z′Hz takes. */
public enum Definiteness {
    /** Positive for every z ≠ 0. */
    POSITIVE_DEFINITE,
    /** Never negative, and zero for some z ≠ 0. */
    POSITIVE_SEMIDEFINITE,
    /** Both signs occur. */
    INDEFINITE,
    /** Never positive, and zero for some z ≠ 0. */
    NEGATIVE_SEMIDEFINITE,
    /** Negative for every z ≠ 0. */
    NEGATIVE_DEFINITE;

    /** From which signs the eigenvalues have. The zero matrix counts as positive semidefinite. */
    static Definiteness of(boolean positive, boolean negative, boolean zero) {
        if (negative) {
            return positive ? INDEFINITE : zero ? NEGATIVE_SEMIDEFINITE : NEGATIVE_DEFINITE;
        }
        return zero ? POSITIVE_SEMIDEFINITE : POSITIVE_DEFINITE;
    }

    /** In words, such as "positive definite". */
    public String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
