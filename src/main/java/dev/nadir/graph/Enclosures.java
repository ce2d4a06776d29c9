package dev.nadir.graph;

import dev.nadir.interval.Elementary;
import dev.nadir.interval.Interval;

/** Each operation on intervals: what it can give, and whether it is well behaved there. */
final class Enclosures {
    /** The library's gamma and error functions state no bound. This is a thousand times the errors that are seen. */
    private static final double SPECIAL_ERROR = 1e-11;

    /** Γ falls up to a point between these, and rises from there. */
    private static final Interval GAMMA_TURN = new Interval(1.4616321449, 1.4616321450);

    private static final double LEAST_LGAMMA = -0.12148629054;
    private static final Interval MASK = new Interval(0, 1);

    private Enclosures() {}

    /** The values where the operation is defined. One that jumps at an end of its operand gives the values on both sides. */
    static Interval of(Op op, Interval a, Interval b) {
        if (a.empty() || b.empty()) {
            return op == Op.COMPARE
                    ? Interval.of(2)
                    : op == Op.LESS || (op == Op.CHAIN && (a.contains(0) || b.contains(0)))
                            ? Interval.ZERO
                            : Interval.EMPTY;
        }
        return switch (op) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY, CHAIN -> a.times(b);
            case DIVIDE -> a.over(b);
            case NEGATE -> a.negated();
            case SQUARE -> a.square();
            case POW -> Elementary.pow(a, b);
            case SQRT -> a.sqrt();
            case EXP -> Elementary.exp(a);
            case LOG -> Elementary.log(a);
            case LOG10 -> Elementary.log(a).over(Elementary.log(Interval.of(10)));
            case LOG1P ->
                a.hi() > -1
                        ? Elementary.rising(StrictMath::log1p, new Interval(Math.max(-1, a.lo()), a.hi()))
                        : Interval.EMPTY;
            case CBRT, EXPM1, ATAN, SINH, TANH -> Elementary.rising(x -> op.apply(x, x), a);
            case COSH -> Elementary.rising(StrictMath::cosh, a.abs());
            case SIN -> Elementary.sin(a);
            case COS -> Elementary.cos(a);
            case TAN -> Elementary.tan(a);
            case ASIN -> Elementary.asin(a);
            case ACOS -> Elementary.PI.times(0.5).minus(Elementary.asin(a)).meet(Interval.POSITIVE);
            case ATAN2 -> Elementary.atan2(a, b);
            case HYPOT -> a.square().plus(b.square()).sqrt();
            case ABS -> a.abs();
            case MIN, MAX -> new Interval(op.apply(a.lo(), b.lo()), op.apply(a.hi(), b.hi()));
            case SIGNUM, FLOOR, RINT ->
                new Interval(op.apply(Math.nextDown(a.lo()), 0), op.apply(Math.nextUp(a.hi()), 0));
            case REMAINDER -> remainder(a, b);
            case SHIFT -> Interval.ALL;
            case COMPARE -> a.hi() < b.lo() ? Interval.of(-1) : a.lo() > b.hi() ? Interval.ONE : Elementary.UNIT;
            case STEP -> of(Op.LESS, b, a);
            case LESS -> a.hi() < b.lo() ? Interval.ONE : a.lo() > b.hi() ? Interval.ZERO : MASK;
            case ERF, ERFC -> monotone(op, a, 0);
            case LGAMMA ->
                a.lo() < 0
                        ? Interval.ALL
                        : a.meet(GAMMA_TURN).empty()
                                ? monotone(op, a, 0)
                                : monotone(op, a, 0).hull(Interval.of(LEAST_LGAMMA));
            case GAMMA -> a.lo() < 0 ? Interval.ALL : Elementary.exp(of(Op.LGAMMA, a, a));
            case POLYGAMMA -> a.lo() > 0 ? monotone(op, a, b.mid()) : Interval.ALL;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK -> throw op.notArithmetic();
            case NEXT, ACCUMULATE, ASSIGN, APPEND -> throw op.notArithmetic();
        };
    }

    private static Interval remainder(Interval a, Interval b) {
        Interval turns = of(Op.FLOOR, a.over(b).abs(), b);
        return turns.width() == 0 && !a.contains(0) && !b.contains(0)
                ? a.minus(b.abs().times(turns).times(Math.signum(a.lo())))
                : Interval.ZERO.widened(b.magnitude());
    }

    private static Interval monotone(Op op, Interval a, double b) {
        return special(op.apply(a.lo(), b)).hull(special(op.apply(a.hi(), b)));
    }

    private static Interval special(double y) {
        return Double.isFinite(y)
                ? Interval.of(y).widened(SPECIAL_ERROR * Math.max(1, Math.abs(y)))
                : y > 0 ? new Interval(1e300, y) : Interval.ALL;
    }

    /** Whether the operation is defined, with a bounded slope, on a neighbourhood of its operands. */
    static boolean regular(Op op, Interval a, Interval b, Interval result) {
        return switch (op) {
            case DIVIDE -> !b.contains(0);
            case POW -> a.lo() > 0 || (Elementary.whole(b) && (b.lo() >= 0 || a.hi() < 0));
            case SQRT, LOG, LOG10, GAMMA, LGAMMA, POLYGAMMA -> a.lo() > 0;
            case LOG1P -> a.lo() > -1;
            case CBRT -> !a.contains(0);
            case TAN -> result.bounded();
            case ASIN, ACOS -> a.magnitude() < 1;
            case ATAN2 -> b.lo() > 0 || !a.contains(0);
            case HYPOT -> result.lo() > 0;
            case SIGNUM, FLOOR, RINT, COMPARE, STEP, LESS -> result.width() == 0;
            case REMAINDER, SHIFT -> false;
            case ADD, SUBTRACT, MULTIPLY, NEGATE, SQUARE, CHAIN, ERF, ERFC, EXP, EXPM1 -> true;
            case SIN, COS, ATAN, SINH, COSH, TANH, ABS, MIN, MAX -> true;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> true;
        };
    }
}
