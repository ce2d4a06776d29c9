package dev.nadir.view.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes a column of numbers in one notation, so that their points line up when the cells are set flush right. */
final class ColumnNotation {
    /** Whole numbers below this are exact, and short enough to write out. */
    private static final double GREATEST_WHOLE = 1e12;

    /** Outside this range plain decimals are harder to read than exponents. */
    private static final double LEAST_PLAIN = 1e-3;

    private static final double GREATEST_PLAIN = 1e7;

    private ColumnNotation() {}

    /** The cells, with about {@code digits} significant digits. NaN is a missing value, and its cell is empty. */
    static String[] format(double[] values, int digits) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        boolean whole = true;
        for (double value : values) {
            if (Double.isFinite(value) && value != 0) {
                least = Math.min(least, Math.abs(value));
                greatest = Math.max(greatest, Math.abs(value));
                whole &= value == Math.rint(value);
            }
        }
        boolean plain = (whole && greatest < GREATEST_WHOLE) || (least >= LEAST_PLAIN && greatest < GREATEST_PLAIN);
        int decimals = whole || !plain ? 0 : decimals(values, digits, least, greatest);
        plain &= decimals == 0 || exponent(greatest) + decimals < digits + 4;
        int exponentWidth = least < 1e-99 || greatest > 9e99 ? 3 : 2;
        String[] cells = new String[values.length];
        for (int i = 0; i < cells.length; i++) {
            double value = values[i];
            if (!Double.isFinite(value)) {
                cells[i] = Double.isNaN(value) ? "" : value > 0 ? "∞" : "-∞";
            } else {
                cells[i] = plain ? rounded(value, decimals).toPlainString() : scientific(value, digits, exponentWidth);
            }
        }
        return cells;
    }

    /** Enough places for all digits of the greatest value and most of the least's, less those that are all zero. */
    private static int decimals(double[] values, int digits, double least, double greatest) {
        int places = Math.max(
                digits - 1 - exponent(greatest), Math.min(digits, Math.max(3, digits - 2)) - 1 - exponent(least));
        int needed = 0;
        for (double value : values) {
            if (Double.isFinite(value)) {
                // Zeros that only rounding made stay, so that 1.0000000004 does not pass for 1.
                int exact = rounded(value, places + 5).stripTrailingZeros().scale();
                needed = Math.max(needed, Math.min(places, exact));
            }
        }
        return needed;
    }

    private static int exponent(double magnitude) {
        return (int) Math.floor(StrictMath.log10(magnitude));
    }

    private static BigDecimal rounded(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
    }

    private static String scientific(double value, int digits, int exponentWidth) {

        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        int exponent = rounded.precision() - rounded.scale() - 1;
        String power = Integer.toString(Math.abs(exponent));
        return rounded.scaleByPowerOfTen(-exponent)
                        .setScale(digits - 1, RoundingMode.UNNECESSARY)
                        .toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + "0".repeat(Math.max(0, exponentWidth - power.length()))
                + power;
    }
}
