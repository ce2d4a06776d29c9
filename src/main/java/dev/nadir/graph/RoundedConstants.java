package dev.nadir.graph;

import dev.nadir.interval.Interval;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** Encloses the real numbers that a graph's constants stand for: a decimal was rounded when read, and a folded constant again. */
final class RoundedConstants {
    /** A double whose decimal expansion is no longer than this is taken to be what was written. */
    private static final int WRITTEN_DIGITS = 15;

    /** The most doubt in a 0 or a 1, which the graph drops from sums and products without a trace. */
    private static final double NEGLIGIBLE = 1e-14;

    private final Map<Double, Interval> folded = new HashMap<>();

    /** The enclosure of a constant in a graph that has lost nothing. */
    Interval of(double value) {
        return value == 0 || value == 1 ? Interval.of(value) : operand(value);
    }

    private Interval operand(double value) {
        Interval known = folded.get(value + 0.0);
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

    /** Notes that {@code result} was computed from two constants. A comparison of constants is taken as it came out. */
    void fold(Op op, double a, double b, double result) {
        boolean ring = op == Op.ADD || op == Op.SUBTRACT || op == Op.MULTIPLY;
        boolean neutral = op == Op.MULTIPLY ? a == 1 || b == 1 : op == Op.ADD && (a == 0 || b == 0);
        if (neutral
                || op.compareTo(Op.MAX) > 0
                || !Double.isFinite(result)
                || (folded.isEmpty() && ring && small(a) && small(b) && small(result))) {
            return;
        }
        boolean cancels = result == 0
                && ring
                && Math.abs(a) == Math.abs(b)
                && written(a).contains(operand(a))
                && written(b).contains(operand(b));
        Interval real = Enclosures.of(op, operand(a), op == Op.POW && small(b) ? Interval.of(b) : operand(b));
        if (!cancels && !written(result).contains(real)) {
            folded.merge(result + 0.0, real.hull(written(result)), Interval::hull);
        }
    }

    void addAll(RoundedConstants other) {
        other.folded.forEach((value, real) -> folded.merge(value, real, Interval::hull));
    }

    /** Whether rounding among constants gave a 0 or a 1 that may be far from true. */
    boolean lost() {
        return folded.getOrDefault(0.0, Interval.ZERO).width() > NEGLIGIBLE
                || folded.getOrDefault(1.0, Interval.ONE).width() > 1e4 * NEGLIGIBLE;
    }
}
