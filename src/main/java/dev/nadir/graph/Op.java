package dev.nadir.graph;

import dev.nadir.annotation.Internal;

/** What a node of a graph, or an instruction of a program, does. */
@Internal
public enum Op {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    SQUARE,
    /** A product in the chain rule: zero times anything, even ∞, is zero. */
    CHAIN,
    ERF,
    ERFC,
    GAMMA,
    /** ln|Γ(a)|. */
    LGAMMA,
    /** The derivative of ln Γ(a) of order b + 1. */
    POLYGAMMA,
    POW,
    SQRT,
    CBRT,
    EXP,
    EXPM1,
    LOG,
    LOG10,
    LOG1P,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    ATAN2,
    SINH,
    COSH,
    TANH,
    HYPOT,
    ABS,
    MIN,
    MAX,
    SIGNUM,
    FLOOR,
    RINT,
    REMAINDER,
    /** −1, 0 or 1 as a is below, at or above b, and 2 when either is NaN. */
    COMPARE,
    /** The slope of max(a, b) in a: 0, 1, or ½ at a tie. */
    STEP,
    /** 1 where a is below b, and otherwise 0. */
    LESS,
    /** The multiple of 256 nearest to a, or 0 if a is not finite. It counts as a constant; see {@link Overflow}. */
    SHIFT,

    CONSTANT,
    /** An entry of the point x. */
    VARIABLE,
    /** An entry of the direction v of a directional derivative. */
    DIRECTION,
    /** An entry of an array of data. */
    TABLE,
    /** Runs from a to b, both included. In a program, the head of that loop. */
    COUNTER,
    /** The sum of a over the counter b. */
    SUM,
    /** The greatest a over the counter b, for an a that counts as a constant. */
    PEAK,

    /** In a program only: the end of a loop. */
    NEXT,
    /** In a program only: adds to an entry of the result. */
    ACCUMULATE,
    /** In a program only: sets an entry of the result. */
    ASSIGN,
    /** In a program only: adds an entry to the end of a list. */
    APPEND;

    /** The result of an arithmetic operation, in the same bits on every machine. A unary one ignores {@code b}. */
    public double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case SQUARE -> a * a;
            case CHAIN -> chain(a, b);
            case ERF -> SpecialFunctions.erf(a);
            case ERFC -> SpecialFunctions.erfc(a);
            case GAMMA -> SpecialFunctions.gamma(a);
            case LGAMMA -> SpecialFunctions.lgamma(a);
            case POLYGAMMA -> SpecialFunctions.polygamma(a, b);
            case LESS -> less(a, b);
            case POW -> StrictMath.pow(a, b);
            case SQRT -> Math.sqrt(a);
            case CBRT -> StrictMath.cbrt(a);
            case EXP -> StrictMath.exp(a);
            case EXPM1 -> StrictMath.expm1(a);
            case LOG -> StrictMath.log(a);
            case LOG10 -> StrictMath.log10(a);
            case LOG1P -> StrictMath.log1p(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case TAN -> StrictMath.tan(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case ATAN2 -> StrictMath.atan2(a, b);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case HYPOT -> StrictMath.hypot(a, b);
            case ABS -> Math.abs(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SIGNUM -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case RINT -> Math.rint(a);
            case REMAINDER -> a % b;
            case COMPARE -> compare(a, b);
            case STEP -> step(a, b);
            case SHIFT -> shift(a);
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK -> throw notArithmetic();
            case NEXT, ACCUMULATE, ASSIGN, APPEND -> throw notArithmetic();
        };
    }

    /** Whether an arithmetic operation has two operands. */
    public boolean binary() {
        return switch (this) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, CHAIN, POW, POLYGAMMA, ATAN2 -> true;
            case HYPOT, MIN, MAX, REMAINDER, COMPARE, STEP, LESS -> true;
            case NEGATE, SQUARE, ERF, ERFC, GAMMA, LGAMMA, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> false;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, SINH, COSH, TANH, ABS, SIGNUM, FLOOR, RINT, SHIFT -> false;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> false;
        };
    }

    IllegalStateException notArithmetic() {
        return new IllegalStateException(this + " is not arithmetic");
    }

    /** Whether it is a sum, a product or a quotient of its operands. */
    boolean rational() {
        return compareTo(CHAIN) <= 0;
    }

    /** Whether it has a root or a pole, at which its slope is not finite. */
    boolean singular() {
        return switch (this) {
            case DIVIDE, POW, SQRT, CBRT, LOG, LOG10, LOG1P, ASIN, ACOS -> true;
            case ADD, SUBTRACT, MULTIPLY, NEGATE, SQUARE, CHAIN, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> false;
            case EXP, EXPM1, SIN, COS, TAN, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> false;
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> false;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> false;
        };
    }

    /** Whether it runs a loop over the counter b. */
    boolean folds() {
        return this == SUM || this == PEAK;
    }

    boolean arithmetic() {
        return compareTo(CONSTANT) < 0;
    }

    /** Whether the operation has a kink or a jump. */
    boolean piecewise() {
        return compareTo(HYPOT) >= 0 && arithmetic();
    }

    static double chain(double a, double b) {
        double product = a * b;
        return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
    }

    static double compare(double a, double b) {
        return a < b ? -1 : a > b ? 1 : a == b ? 0 : 2;
    }

    static double shift(double a) {
        return Double.isFinite(a) ? 256 * Math.rint(a / 256) + 0.0 : 0;
    }

    static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    static double step(double a, double b) {
        return a > b ? 1 : a == b ? 0.5 : 0;
    }
}
