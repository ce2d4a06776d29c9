package dev.nadir.interval;

import dev.nadir.annotation.Internal;
import java.util.function.DoubleUnaryOperator;

/** The elementary functions of intervals. They rest on {@code StrictMath}, whose errors are at most 2.5 ulps. */
@Internal
public final class Elementary {
    public static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));
    public static final Interval UNIT = new Interval(-1, 1);
    private static final int ULPS = 4;

    private Elementary() {}

    /** The image under an increasing function, which is exact where its value at 0 is 0 or 1, or at 1 is 0. */
    public static Interval rising(DoubleUnaryOperator f, Interval a) {
        if (a.empty()) {
            return a;
        }
        Interval low = at(f, a.lo());
        return a.lo() == a.hi() ? low : new Interval(low.lo(), at(f, a.hi()).hi());
    }

    private static Interval at(DoubleUnaryOperator f, double x) {
        double y = f.applyAsDouble(x);
        if ((x == 0 && (y == 0 || y == 1)) || (x == 1 && y == 0)) {
            return Interval.of(y);
        }
        return around(y);
    }

    private static Interval around(double y) {
        double finite = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, y));
        return new Interval(finite - ULPS * Math.ulp(finite), finite + ULPS * Math.ulp(finite));
    }

    public static Interval exp(Interval a) {
        return rising(StrictMath::exp, a).meet(Interval.POSITIVE);
    }

    public static Interval log(Interval a) {
        return a.hi() > 0 ? rising(StrictMath::log, a.meet(Interval.POSITIVE)) : Interval.EMPTY;
    }

    public static Interval asin(Interval a) {
        return rising(StrictMath::asin, a.meet(UNIT));
    }

    public static Interval sin(Interval a) {
        return wave(StrictMath::sin, a, 0.5);
    }

    public static Interval cos(Interval a) {
        return wave(StrictMath::cos, a, 0);
    }

    /** A wave with its crests at (phase + 2k)π, and its troughs between. */
    private static Interval wave(DoubleUnaryOperator f, Interval a, double phase) {
        if (a.empty() || !(a.width() < 7)) {
            return a.empty() ? a : UNIT;
        }
        if (a.lo() == a.hi()) {
            return at(f, a.lo()).meet(UNIT);
        }
        Interval turns = a.over(PI).minus(Interval.of(phase));
        double first = Math.ceil(turns.lo());
        if (first + 1 <= turns.hi()) {
            return UNIT;
        }
        Interval ends = at(f, a.lo()).hull(at(f, a.hi())).meet(UNIT);
        return first <= turns.hi() ? ends.hull(Interval.of(first % 2 == 0 ? 1 : -1)) : ends;
    }

    public static Interval tan(Interval a) {
        return cos(a).contains(0) ? Interval.ALL : rising(StrictMath::tan, a);
    }

    public static Interval atan2(Interval y, Interval x) {
        if (x.lo() > 0) {
            return rising(StrictMath::atan, y.over(x));
        }
        return y.contains(0)
                ? UNIT.times(PI)
                : PI.times(y.lo() > 0 ? 0.5 : -0.5).minus(rising(StrictMath::atan, x.over(y)));
    }

    /** Whether an exponent is one whole number. */
    public static boolean whole(Interval b) {
        return b.lo() == b.hi() && b.lo() == Math.rint(b.lo()) && Math.abs(b.lo()) < 1e15;
    }

    /** A negative base has only whole powers. */
    public static Interval pow(Interval a, Interval b) {
        if (whole(b)) {
            return a.power((long) b.lo());
        }
        Interval size = corners(a.meet(Interval.POSITIVE), b);
        return a.lo() < 0 && Math.ceil(b.lo()) <= b.hi()
                ? size.hull(UNIT.times(corners(a.meet(Interval.NEGATIVE).abs(), b)))
                : size;
    }

    private static Interval corners(Interval a, Interval b) {
        return a.empty() || b.empty()
                ? Interval.EMPTY
                : corner(a.lo(), b.lo())
                        .hull(corner(a.lo(), b.hi()))
                        .hull(corner(a.hi(), b.lo()))
                        .hull(corner(a.hi(), b.hi()))
                        .meet(Interval.POSITIVE);
    }

    private static Interval corner(double a, double b) {
        return a == 1 ? Interval.ONE : a == 0 && b > 0 ? Interval.ZERO : around(StrictMath.pow(Math.abs(a), b));
    }

    /** The numbers of {@code a} whose power b, which is not 0, can lie in {@code result}. */
    public static Interval base(Interval a, Interval b, Interval result) {
        Interval inverse = Interval.ONE.over(b);
        Interval right = corners(result.meet(Interval.POSITIVE), inverse);
        if (!whole(b)) {
            return Math.ceil(b.lo()) <= b.hi() ? a : a.meet(right);
        }
        return a.meet(right)
                .hull(a.meet((b.lo() % 2 == 0 ? right : corners(result.negated().meet(Interval.POSITIVE), inverse))
                        .negated()));
    }
}
