package dev.nadir.interval;

import dev.nadir.annotation.Internal;
import java.util.Arrays;

/**
 * The real numbers from lo to hi (Moore, 1966). A result holds every value that its operation takes where it is defined. An end is
 * moved outwards only if it was rounded, so exact arithmetic stays exact.
 */
@Internal
public record Interval(double lo, double hi) {
    public static final Interval EMPTY = new Interval(Double.NaN, Double.NaN);
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);
    public static final Interval NEGATIVE = new Interval(Double.NEGATIVE_INFINITY, 0);
    public static final Interval ZERO = of(0);
    public static final Interval ONE = of(1);

    /** Below this the remainder of a product may itself underflow. */
    private static final double TINY = 1e-290;

    public static Interval of(double value) {
        return new Interval(value, value);
    }

    public static Interval[] of(double[] point) {
        return Arrays.stream(point).mapToObj(Interval::of).toArray(Interval[]::new);
    }

    public static double[] middle(Interval[] box) {
        double[] x = new double[box.length];
        Arrays.setAll(x, i -> box[i].mid());
        return x;
    }

    public boolean empty() {
        return !(lo <= hi);
    }

    public boolean bounded() {
        return hi - lo < Double.POSITIVE_INFINITY;
    }

    public boolean isZero() {
        return lo == 0 && hi == 0;
    }

    public boolean contains(double value) {
        return lo <= value && value <= hi;
    }

    public boolean contains(Interval other) {
        return lo <= other.lo && other.hi <= hi;
    }

    public double width() {
        return hi - lo;
    }

    public double magnitude() {
        return Math.max(Math.abs(lo), Math.abs(hi));
    }

    /** The middle; of an unbounded interval, a finite point that moves out as the finite end does. */
    public double mid() {
        if (lo == Double.NEGATIVE_INFINITY) {
            return hi > 0 ? 0 : Math.max(-Double.MAX_VALUE, 4 * hi - 1);
        }
        if (hi == Double.POSITIVE_INFINITY) {
            return lo < 0 ? 0 : Math.min(Double.MAX_VALUE, 4 * lo + 1);
        }
        return clamp(lo / 2 + hi / 2);
    }

    public double clamp(double value) {
        return Math.max(lo, Math.min(hi, value));
    }

    public Interval meet(Interval other) {
        if (other.contains(this)) {
            return this;
        }
        double low = Math.max(lo, other.lo);
        double high = Math.min(hi, other.hi);
        return low <= high ? new Interval(low, high) : EMPTY;
    }

    public Interval hull(Interval other) {
        return empty() ? other : other.empty() ? this : new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
    }

    public Interval widened(double radius) {
        return plus(new Interval(-radius, radius));
    }

    public Interval negated() {
        return new Interval(-hi, -lo);
    }

    public Interval abs() {
        return lo >= 0 ? this : hi <= 0 ? negated() : empty() ? EMPTY : new Interval(0, magnitude());
    }

    public Interval plus(Interval other) {
        return new Interval(sumDown(lo, other.lo), -sumDown(-hi, -other.hi));
    }

    public Interval minus(Interval other) {
        return new Interval(sumDown(lo, -other.hi), -sumDown(-hi, other.lo));
    }

    public Interval times(double factor) {
        return empty() ? EMPTY : factor >= 0 ? products(lo, factor, hi, factor) : products(hi, factor, lo, factor);
    }

    public Interval times(Interval b) {
        if (empty() || b.empty()) {
            return EMPTY;
        }
        if (lo >= 0) {
            return products(b.lo >= 0 ? lo : hi, b.lo, b.hi >= 0 ? hi : lo, b.hi);
        }
        if (hi <= 0) {
            return products(b.hi >= 0 ? lo : hi, b.hi, b.lo >= 0 ? hi : lo, b.lo);
        }
        return new Interval(
                Math.min(productDown(lo, b.hi), productDown(hi, b.lo)),
                -Math.min(productDown(-lo, b.lo), productDown(-hi, b.hi)));
    }

    public Interval over(Interval b) {
        if (empty() || b.empty() || b.isZero()) {
            return EMPTY;
        }
        if (b.hi <= 0) {
            return negated().over(b.negated());
        }
        if (b.lo < 0) {
            return isZero() ? ZERO : ALL;
        }
        double least = Math.abs(b.lo);
        return new Interval(quotientDown(lo, lo >= 0 ? b.hi : least), -quotientDown(-hi, hi <= 0 ? b.hi : least));
    }

    /** The part of this interval whose product with a number of {@code factor} can lie in {@code product}. */
    public Interval solving(Interval factor, Interval product) {
        if (!factor.contains(0)) {
            return meet(product.over(factor));
        }
        return product.contains(0)
                ? this
                : meet(product.over(factor.meet(POSITIVE))).hull(meet(product.over(factor.meet(NEGATIVE))));
    }

    public Interval square() {
        Interval size = abs();
        return products(size.lo, size.lo, size.hi, size.hi).meet(POSITIVE);
    }

    /** A whole power. */
    public Interval power(long n) {
        if (n <= 1) {
            return n == 1 || empty() ? this : n == 0 ? ONE : ONE.over(power(-n));
        }
        if (n % 2 == 0) {
            return power(n / 2).square();
        }
        return lo < 0 && hi > 0 ? new Interval(lo, 0).power(n).hull(new Interval(0, hi).power(n)) : times(power(n - 1));
    }

    public Interval sqrt() {
        Interval a = meet(POSITIVE);
        double low = Math.sqrt(a.lo);
        double high = Math.sqrt(a.hi);
        return new Interval(
                -productDown(-low, low) <= a.lo ? low : Math.nextDown(low),
                productDown(high, high) >= a.hi ? high : Math.nextUp(high));
    }

    private static Interval products(double a, double b, double c, double d) {
        return new Interval(productDown(a, b), -productDown(-c, d));
    }

    /** Knuth's two-sum tells which way the sum was rounded. */
    private static double sumDown(double a, double b) {
        double sum = a + b;
        double part = sum - a;
        return (a - (sum - part)) + (b - part) >= 0 ? sum : Math.nextDown(sum);
    }

    private static double productDown(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        if (Math.abs(product) < TINY) {
            return product == 0 && (a > 0) == (b > 0) ? 0 : Math.nextDown(product);
        }
        return Math.fma(a, b, -product) >= 0 ? product : Math.nextDown(product);
    }

    /** For b ≥ 0. */
    private static double quotientDown(double a, double b) {
        if (a == 0 || (a > 0 && b == Double.POSITIVE_INFINITY)) {
            return 0;
        }
        double quotient = a / b;
        return Math.abs(a) >= TINY && Math.fma(-quotient, b, a) >= 0 ? quotient : Math.nextDown(quotient);
    }
}
