package dev.nadir.text;

import dev.nadir.annotation.Internal;
import org.jspecify.annotations.Nullable;

/** Checks of options. Each returns its value, or throws an error that names the option, its value and the rule. */
@Internal
public final class Require {
    private Require() {}

    public static double positive(String option, double value) {
        return that(value > 0 && Double.isFinite(value), option, value, "positive and finite");
    }

    public static double atLeast(String option, double value, double least) {
        return that(value >= least && Double.isFinite(value), option, value, "at least " + Numbers.text(least, 12));
    }

    public static int atLeast(String option, int value, int least) {
        return (int) atLeast(option, (double) value, (double) least);
    }

    /** Requires a value in the open interval. */
    public static double between(String option, double value, double low, double high) {
        if (value > low && value < high) {
            return value;
        }
        return that(false, option, value, "above " + Numbers.text(low, 12) + " and below " + Numbers.text(high, 12));
    }

    /** Requires {@code holds}; the rule completes "It must be …". */
    public static double that(boolean holds, String option, double value, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(
                    option + " is " + Numbers.text(value, 12) + ". It must be " + rule + ".");
        }
        return value;
    }

    /** Requires an argument that is not null. */
    public static <T> T present(String argument, @Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException(argument + " is null. Was the cell that defines it run?");
        }
        return value;
    }
}
