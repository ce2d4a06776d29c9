package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Degree;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One value in a {@link Graph}. Nodes are ordered by age, so each comes after its operands. */
@Internal
public final class Node implements Comparable<Node> {
    /** Stands for any degree above two, and for what is no polynomial. */
    static final int GENERAL = 3;

    /** The table that marks a constant as rounded to 0 or 1. */
    static final double[] ROUNDED = {};

    final int id;
    final Op op;
    /** The operands. A unary node has the same one twice, and a constant has itself. */
    final Node a;

    final Node b;
    /** A constant's value, a counter's depth, or what a load adds to its index {@code a}. */
    final double number;

    final double @Nullable [] table;
    /** Bit d − 1 is set when the value changes with the counter at depth d. */
    final long counters;

    final byte degree;
    /** Whether the value is finite wherever the variables are, overflow apart. */
    final boolean tame;

    /** Whether abs, max or min of the variables occurs in it. */
    final boolean kinked;

    /** The number of the last search of the graph that met this node. */
    int search;

    Node(int id, Op op, @Nullable Node a, @Nullable Node b, double number, double @Nullable [] table) {
        this.id = id;
        this.op = op;
        this.a = Objects.requireNonNullElse(a, this);
        this.b = Objects.requireNonNullElse(b, this);
        this.number = number;
        this.table = table;
        if (a == null || b == null) {
            counters = 0;
            degree = 0;
            tame = Double.isFinite(number);
            kinked = false;
        } else {
            long inherited = a.counters | b.counters;
            counters = op == Op.COUNTER
                    ? inherited | 1L << ((int) number - 1)
                    : op.folds() ? inherited & ~Long.highestOneBit(b.counters) : inherited;
            degree = (byte) Math.min(GENERAL, degree(op, a.degree, b.degree));
            kinked = degree > 0 && (a.kinked || b.kinked || op == Op.ABS || op == Op.MAX || op == Op.MIN);
            tame = switch (op) {
                case VARIABLE, DIRECTION, TABLE, COUNTER -> true;
                case ADD, SUBTRACT, MULTIPLY, NEGATE, SQUARE, SIN, COS, SUM -> a.tame && b.tame;
                case DIVIDE, CHAIN, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> false;
                case POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> false;
                case TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> false;
                case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT, CONSTANT, PEAK -> false;
                case NEXT, ACCUMULATE, ASSIGN, APPEND -> false;
            };
        }
    }

    private static int degree(Op op, int a, int b) {
        int curved = a + b == 0 ? 0 : GENERAL;
        return switch (op) {
            case VARIABLE -> 1;
            case SHIFT -> 0;
            case ADD, SUBTRACT, NEGATE, SUM -> Math.max(a, b);
            case MULTIPLY, CHAIN, SQUARE -> a + b;
            case DIVIDE -> b == 0 ? a : GENERAL;
            case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> curved;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> curved;
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS -> curved;
            case CONSTANT, DIRECTION, TABLE, COUNTER, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> curved;
        };
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    /** The value of a constant. */
    public double constant() {
        return number;
    }

    /** Whether the value changes from one round of the counter's loop to the next. */
    public boolean changesWith(Node counter) {
        return (counters & Long.highestOneBit(counter.counters)) != 0;
    }

    Degree polynomialDegree() {
        return polynomialDegree(degree);
    }

    static Degree polynomialDegree(int degree) {
        return switch (degree) {
            case 0 -> Degree.CONSTANT;
            case 1 -> Degree.LINEAR;
            case 2 -> Degree.QUADRATIC;
            default -> Degree.GENERAL;
        };
    }

    boolean is(double value) {
        return op == Op.CONSTANT && number == value && table == null;
    }

    /** Whether the value is made of comparisons and constants alone, so that it changes only by jumps. */
    boolean flat() {
        return switch (op) {
            case CONSTANT, SIGNUM, FLOOR, RINT, COMPARE, STEP, LESS, SHIFT -> true;
            case ADD, SUBTRACT, MULTIPLY, CHAIN -> b.flat() && a.flat();
            case DIVIDE, NEGATE, SQUARE, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> false;
            case POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> false;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX, REMAINDER -> false;
            case VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> false;
        };
    }

    /** Whether the value depends on the variables. */
    boolean active() {
        return degree > 0;
    }

    /** The depth of the innermost loop that the value belongs in; 0 outside all loops. */
    int depth() {
        return Long.SIZE - Long.numberOfLeadingZeros(counters);
    }

    @Override
    public int compareTo(Node other) {
        return Integer.compare(id, other.id);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return id;
    }
}
