package dev.nadir.text;

import dev.nadir.annotation.Internal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;

/** Numbers as text, the same in every locale and on every JDK. ({@code Double.toString} changed in JDK 19.) */
@Internal
public final class Numbers {
    private static final int SHOWN_COORDINATES = 8;

    private Numbers() {}

    /** Three digits, for messages: 0.25, 1.37e-9. */
    public static String brief(double value) {
        double size = Math.abs(value);
        if (!(size > 1e-300 && size < 9e-5)) {
            return text(value, 3);
        }
        // Every run ends with such a number in its message, and BigDecimal would cost a tenth of a small solve.
        int exponent = (int) Math.floor(StrictMath.log10(size * (1 + 5e-4)));
        long digits = Math.max(100, Math.round(size * StrictMath.pow(10, 2 - exponent)));
        String decimals =
                digits % 100 == 0 ? "" : "." + digits / 10 % 10 + (digits % 10 == 0 ? "" : String.valueOf(digits % 10));
        return digits > 999 ? text(value, 3) : (value < 0 ? "-" : "") + digits / 100 + decimals + "e" + exponent;
    }

    /** At most {@code digits} significant digits, without trailing zeros. */
    public static String text(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "∞" : "-∞";
        }
        if (value == 0) {
            return "0";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < Math.max(6, digits)
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** A point, to seven digits and cut after a few coordinates: (1, 2.5, …). */
    public static String point(double[] x) {
        return point(x, 7, SHOWN_COORDINATES);
    }

    /** A point, to so many digits and cut after so many coordinates. */
    public static String point(double[] x, int digits, int shown) {
        StringJoiner text = new StringJoiner(", ", "(", x.length > shown ? ", …)" : ")");
        for (int i = 0; i < Math.min(x.length, shown); i++) {
            text.add(text(x[i], digits));
        }
        return text.toString();
    }
}
