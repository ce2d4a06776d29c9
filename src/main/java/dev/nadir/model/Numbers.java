package dev.nadir.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;

/** Numbers as text, the same in every locale and on every JDK. ({@code Double.toString} changed in JDK 19.) */
public final class Numbers {
    private static final int SHOWN_COORDINATES = 8;

    private Numbers() {}

    /** Three digits, for messages: 0.25, 1.37e-9. */
    public static String brief(double value) {
        return text(value, 3);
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
        StringJoiner text = new StringJoiner(", ", "(", x.length > SHOWN_COORDINATES ? ", …)" : ")");
        for (int i = 0; i < Math.min(x.length, SHOWN_COORDINATES); i++) {
            text.add(text(x[i], 7));
        }
        return text.toString();
    }
}
