package dev.nadir.graph;

import dev.nadir.interval.Interval;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** Encloses the real numbers that a graph's constants stand for: a decimal was rounded when read, and a folded constant again. */
final class RoundedConstants {
    /** A double whose decimal expansion is no longer than this is taken to be what was written. */
    static final int WRITTEN_DIGITS = 15;

    private final Map<Double, Interval> folded = new HashMap<>();

    Interval of(Node constant) {
        double value = constant.number;
        Interval known = constant.is(0) || constant.is(1) ? null : folded.get(value + 0.0);
        return known != null ? known : written(value);
    }

    private static Interval written(double value) {
        if (!Double.isFinite(value)) {
            return value > 0
                    ? new Interval(Double.MAX_VALUE, value)
                    : value < 0 ? new Interval(value, -Double.MAX_VALUE) : Interval.EMPTY;
        }
        boolean exact = small(value)
                || (Long.numberOfTrailingZeros(Double.doubleToLongBits(value)) > 2
                        && new BigDecimal(value).stripTrailingZeros().precision() <= WRITTEN_DIGITS);
        return exact ? Interval.of(value) : Interval.of(value).widened(2 * Math.ulp(value));
    }

    private static boolean small(double value) {
        return value == Math.rint(value) && Math.abs(value) < 0x1p53;
    }

    /**
     * Notes that {@code result} was computed from two constants, and tells whether it is less sure than if it had been written. A
     * comparison of constants is taken as it came out.
     */
    boolean fold(Op op, Node a, Node b, double result) {
        boolean ring = op == Op.ADD || op == Op.SUBTRACT || op == Op.MULTIPLY;
        if (op.compareTo(Op.MAX) > 0
                || !Double.isFinite(result)
                || (folded.isEmpty() && ring && small(a.number) && small(b.number) && small(result))) {
            return false;
        }
        boolean cancels = (op == Op.DIVIDE || (result == 0 && (op == Op.ADD || op == Op.SUBTRACT)))
                && Math.abs(a.number) == Math.abs(b.number)
                && written(a.number).contains(of(a))
                && written(b.number).contains(of(b));
        return !cancels
                && note(
                        result,
                        Enclosures.of(op, of(a), op == Op.POW && small(b.number) ? Interval.of(b.number) : of(b)));
    }

    /** Notes that a value stands for a number in this interval, and tells whether that says more than the value alone. */
    boolean note(double value, Interval real) {
        Interval plain = written(value);
        if (plain.contains(real)) {
            return false;
        }
        folded.merge(value + 0.0, real.hull(plain), Interval::hull);
        return true;
    }

    void addAll(RoundedConstants other) {
        other.folded.forEach((value, real) -> folded.merge(value, real, Interval::hull));
    }
}
