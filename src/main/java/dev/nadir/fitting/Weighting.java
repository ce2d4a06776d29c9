package dev.nadir.fitting;

import dev.nadir.annotation.Internal;

/**
 * How the rows of a fit are weighted.
 *
 * @param formula a column or a formula in the columns; empty if there is none
 * @param values one for each row; empty if there are none
 * @param deviations whether the numbers are known standard deviations, and not weights
 */
@Internal
public record Weighting(String formula, double[] values, boolean deviations) {
    public static final Weighting EQUAL = new Weighting("", new double[0], false);

    boolean any() {
        return !formula.isEmpty() || values.length > 0;
    }
}
