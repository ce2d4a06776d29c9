package dev.nadir.proof;

import dev.nadir.graph.IntervalTape;
import dev.nadir.graph.Op;
import dev.nadir.interval.Elementary;
import dev.nadir.interval.Interval;

/**
 * Convexity by the rules of composition (Boyd and Vandenberghe, 2004, section 3.2), with signs from the ranges over a box. A function
 * counts as convex only if its domain in the box is convex too.
 */
final class CurvatureRules {
    private final IntervalTape tape;
    private final boolean[] convex;
    private final boolean[] concave;

    /** Whether a step's logarithm is convex, and whether its square root is. */
    private final boolean[] logConvex;

    private final boolean[] rootConvex;

    /** From a tape that has been run over the box. */
    CurvatureRules(IntervalTape tape) {
        this.tape = tape;
        convex = new boolean[tape.size()];
        concave = new boolean[tape.size()];
        logConvex = new boolean[tape.size()];
        rootConvex = new boolean[tape.size()];
        for (int i = 0; i < tape.size(); i++) {
            convex[i] = bends(i, true);
            concave[i] = bends(i, false);
            int l = tape.left(i);
            int r = tape.right(i);
            switch (tape.op(i)) {
                case CONSTANT -> {
                    logConvex[i] = tape.range(i).lo() > 0;
                    rootConvex[i] = tape.range(i).lo() >= 0;
                }
                case ADD, MULTIPLY -> {
                    logConvex[i] = logConvex[l] && logConvex[r];
                    rootConvex[i] = rootConvex[l] && rootConvex[r] && (tape.op(i) == Op.ADD || constant(l));
                }
                case EXP -> logConvex[i] = convex[l];
                case SQUARE -> rootConvex[i] = even(l);
                case SUBTRACT, DIVIDE, NEGATE, CHAIN, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> {}
                case POW, SQRT, CBRT, EXPM1, LOG, LOG10, LOG1P -> {}
                case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> {}
                case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> {}
                case VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> {}
            }
        }
    }

    /** Whether a step is convex, if {@code up}, and otherwise whether it is concave. */
    boolean is(int step, boolean up) {
        return up ? convex[step] : concave[step];
    }

    private boolean constant(int step) {
        return tape.op(step) == Op.CONSTANT;
    }

    private boolean affine(int step) {
        return convex[step] && concave[step];
    }

    private boolean scaled(int step, Interval factor, boolean up) {
        return affine(step) || (factor.lo() >= 0 && is(step, up)) || (factor.hi() <= 0 && is(step, !up));
    }

    /** Whether a convex function of this step that grows with its size is convex. */
    private boolean even(int step) {
        return scaled(step, tape.range(step), true);
    }

    private boolean bends(int i, boolean up) {
        int l = tape.left(i);
        int r = tape.right(i);
        Interval a = tape.range(l);
        Interval b = tape.second(i);
        return switch (tape.op(i)) {
            case CONSTANT, VARIABLE -> true;
            case ADD -> is(l, up) && is(r, up);
            case SUBTRACT -> is(l, up) && is(r, !up);
            case NEGATE -> is(l, !up);
            case MULTIPLY ->
                constant(l) ? scaled(r, a, up) : constant(r) ? scaled(l, b, up) : up && tape.entropy(i) && affine(l);
            case DIVIDE -> constant(r) ? scaled(l, b, up) : reciprocal(l, r, up);
            case SQUARE, ABS, COSH -> up && even(l);
            case HYPOT -> up && even(l) && even(r);
            case EXP, EXPM1 -> up && convex[l];
            case LOG, LOG10, LOG1P -> up ? logConvex[l] : concave[l];
            case SQRT -> up ? rootConvex[l] : concave[l];
            case MAX -> up && convex[l] && convex[r];
            case MIN -> !up && concave[l] && concave[r];
            case POW ->
                constant(r) ? power(l, b, up) : up && constant(l) && a.lo() > 0 && scaled(r, Elementary.log(a), true);
            case CHAIN, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, CBRT -> false;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, TANH -> false;
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> false;
            case DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> false;
        };
    }

    /** A constant, or a square of something convex, over something that keeps its sign. */
    private boolean reciprocal(int top, int bottom, boolean up) {
        boolean positive = tape.range(bottom).lo() >= 0;
        if (!(positive || tape.range(bottom).hi() <= 0) || !is(bottom, !positive)) {
            return false;
        }
        return up == positive
                ? rootConvex[top]
                : constant(top) && tape.range(top).hi() <= 0;
    }

    private boolean power(int base, Interval p, boolean up) {
        boolean positive = tape.range(base).lo() >= 0;
        boolean fractional = Math.ceil(p.lo()) > p.hi();
        if (p.lo() >= 1 && Elementary.whole(p)) {
            return p.lo() % 2 == 0
                    ? up && even(base)
                    : is(base, up) && (up ? positive : tape.range(base).hi() <= 0);
        }
        if (p.lo() >= 1) {
            return up && ((positive && convex[base]) || (fractional && affine(base)));
        }
        return (positive || fractional) && concave[base] && (up ? p.hi() <= 0 : p.lo() >= 0 && p.hi() <= 1);
    }
}
