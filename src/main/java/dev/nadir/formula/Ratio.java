package dev.nadir.formula;

import java.math.BigDecimal;
import java.math.BigInteger;

/** An exact fraction in its lowest terms, with a positive denominator. */
record Ratio(BigInteger top, BigInteger bottom) {
    static final Ratio ZERO = of(0);
    static final Ratio ONE = of(1);

    Ratio {
        BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
        top = top.divide(common);
        bottom = bottom.divide(common);
    }

    static Ratio of(long whole) {
        return new Ratio(BigInteger.valueOf(whole), BigInteger.ONE);
    }

    static Ratio of(BigDecimal decimal) {
        BigDecimal scaled = decimal.setScale(Math.max(0, decimal.scale()));
        return new Ratio(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
    }

    Ratio plus(Ratio other) {
        return new Ratio(top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
    }

    Ratio times(Ratio other) {
        return new Ratio(top.multiply(other.top), bottom.multiply(other.bottom));
    }

    Ratio power(int n) {
        return n < 0 ? new Ratio(/* top= */ bottom, /* bottom= */ top).power(-n) : new Ratio(top.pow(n), bottom.pow(n));
    }

    Ratio abs() {
        return new Ratio(top.abs(), bottom);
    }

    int sign() {
        return top.signum();
    }

    boolean whole() {
        return bottom.equals(BigInteger.ONE);
    }

    /** Whether a person would write it as a decimal: it ends, and is not in halves, quarters or eighths. */
    boolean decimal() {
        return whole()
                || (BigInteger.TEN.pow(bottom.bitLength()).mod(bottom).signum() == 0
                        && (bottom.bitCount() > 1 || bottom.bitLength() > 4));
    }

    @Override
    public String toString() {
        if (!decimal()) {
            return top + "/" + bottom;
        }
        BigDecimal value = new BigDecimal(top).divide(new BigDecimal(bottom)).stripTrailingZeros();
        return value.toPlainString().length() <= value.precision() + 6
                ? value.toPlainString()
                : value.toString().replace("E+", "e").replace('E', 'e');
    }
}
