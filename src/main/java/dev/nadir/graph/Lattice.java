package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.model.ScalarFunction;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The numbers offset + k·step for whole k, among which a function of whole numbers takes its values. */
@Internal
public record Lattice(double offset, double step) {
    /** Two numbers whose ratio is this near to a fraction are taken to have been written as one, as 0.1 and 0.3 are. */
    private static final double ROUNDING = 1e-14;

    /** A ratio with no smaller denominator would come that near to a fraction by chance. */
    private static final double MOST_PARTS = 1e6;

    private static final int MOST_NODES = 500_000;
    private static final Lattice NONE = new Lattice(Double.NaN, Double.NaN);

    /** Empty unless the function is made of the integer variables by sums, products, abs, max and min. */
    public static Optional<Lattice> of(ScalarFunction function, BitSet integers) {
        try {
            FlatGraph flat = new FlatGraph(MOST_NODES);
            Node root = flat.add(function);
            Map<Node, Lattice> known = new HashMap<>();
            for (Node node : flat.graph().reach(List.of(root), any -> true)) {
                known.put(node, of(node, known.getOrDefault(node.a, NONE), known.getOrDefault(node.b, NONE), integers));
            }
            return Optional.ofNullable(known.get(root))
                    .filter(found -> found.step > 0 && Double.isFinite(found.offset));
        } catch (FlatGraph.Unenclosable noGraph) {
            return Optional.empty();
        }
    }

    private static Lattice of(Node node, Lattice a, Lattice b, BitSet integers) {
        return switch (node.op) {
            case CONSTANT -> new Lattice(node.number, 0);
            case VARIABLE -> integers.get((int) node.number) ? new Lattice(0, 1) : NONE;
            case ADD, SUBTRACT, NEGATE -> new Lattice(node.op.apply(a.offset, b.offset), commonStep(a.step, b.step));
            case MULTIPLY, CHAIN, SQUARE -> a.times(b);
            case DIVIDE -> node.b.isConstant() ? a.times(new Lattice(1 / b.offset, 0)) : NONE;
            case POW -> node.b.isConstant() ? a.power(b.offset) : NONE;
            case ABS -> a.joined(new Lattice(-a.offset, a.step));
            case MIN, MAX -> a.joined(b);
            case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> NONE;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT -> NONE;
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> NONE;
            case DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> NONE;
        };
    }

    private Lattice times(Lattice other) {
        return new Lattice(
                offset * other.offset,
                commonStep(step * other.step, commonStep(step * other.offset, other.step * offset)));
    }

    private Lattice power(double exponent) {
        return exponent == 1 ? this : exponent > 1 && exponent <= Double.SIZE ? times(power(exponent - 1)) : NONE;
    }

    private Lattice joined(Lattice other) {
        return new Lattice(offset, commonStep(commonStep(step, other.step), offset - other.offset));
    }

    /** The greatest number of which both are whole multiples, by continued fractions; NaN if there is none. */
    public static double commonStep(double a, double b) {
        double small = Math.min(Math.abs(a), Math.abs(b));
        double large = Math.max(Math.abs(a), Math.abs(b));
        if (small == 0) {
            return large;
        }
        double ratio = large / small;
        double rest = ratio;
        for (double parts = 1, before = 0; parts * Math.sqrt(ratio) <= MOST_PARTS; ) {
            if (Math.abs(parts * ratio - Math.rint(parts * ratio)) <= ROUNDING * parts * ratio) {
                return small / parts;
            }
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * parts + before;
            before = parts;
            parts = next;
        }
        return Double.NaN;
    }

    /** The greatest value that is negative by more than rounding. */
    public double lastBelowZero() {
        double steps = -offset / step;
        double whole = Math.rint(steps);
        return Math.abs(steps - whole) <= ROUNDING * Math.max(1, Math.abs(steps))
                ? -step
                : offset + Math.floor(steps) * step;
    }
}
