package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.interval.Elementary;
import dev.nadir.interval.Interval;
import dev.nadir.model.Degree;
import java.util.Arrays;
import java.util.List;

/**
 * Runs a graph without loops on intervals: forwards to enclose its outputs over a box, and backwards to narrow the box to where
 * the outputs can lie in given ranges (HC4; Benhamou et al., 1999). It keeps the ranges of its last run, and is not thread-safe.
 */
@Internal
public final class IntervalTape {
    /** A little below −1/e, the least of x log x. */
    private static final double LEAST_ENTROPY = -0.36787944117145;

    private final Node[] nodes;
    private final int[] left;
    private final int[] right;
    private final int[] outputs;
    private final Interval[] ranges;
    private final boolean[] regular;
    private final boolean[] narrowed;

    IntervalTape(Graph graph, List<Node> roots) {
        nodes = graph.reach(roots, node -> true).toArray(Node[]::new);
        left = Arrays.stream(nodes)
                .mapToInt(node -> Arrays.binarySearch(nodes, node.a))
                .toArray();
        right = Arrays.stream(nodes)
                .mapToInt(node -> Arrays.binarySearch(nodes, node.b))
                .toArray();
        outputs = roots.stream()
                .mapToInt(node -> Arrays.binarySearch(nodes, node))
                .toArray();
        ranges = Arrays.stream(nodes)
                .map(node -> node.isConstant() ? graph.constants.of(node) : Interval.ALL)
                .toArray(Interval[]::new);
        regular = new boolean[nodes.length];
        narrowed = new boolean[nodes.length];
    }

    /** The number of steps. Each comes after its operands. */
    public int size() {
        return nodes.length;
    }

    public Node node(int step) {
        return nodes[step];
    }

    public Op op(int step) {
        return nodes[step].op;
    }

    public int left(int step) {
        return left[step];
    }

    public int right(int step) {
        return right[step];
    }

    /** Which variable a step of {@code VARIABLE} reads. */
    public int variable(int step) {
        return (int) nodes[step].number;
    }

    public Degree degree(int step) {
        return nodes[step].polynomialDegree();
    }

    /** The step of an output. */
    public int step(int output) {
        return outputs[output];
    }

    public Interval range(int step) {
        return ranges[step];
    }

    /** An output's values, where it is defined. */
    public Interval output(int k) {
        return ranges[outputs[k]];
    }

    /** Whether an output is defined, with a bounded slope, on a neighbourhood of the box. */
    public boolean regular(int k) {
        return regular[outputs[k]];
    }

    /** Whether all outputs are. */
    public boolean regular() {
        for (int step : outputs) {
            if (!regular[step]) {
                return false;
            }
        }
        return true;
    }

    /** Whether a step is a·log a. */
    public boolean entropy(int step) {
        return op(step) == Op.MULTIPLY && op(right[step]) == Op.LOG && left[right[step]] == left[step];
    }

    /** The range of a step's second operand. An exponent that is a whole number is exact. */
    public Interval second(int step) {
        Node b = nodes[step].b;
        return op(step) == Op.POW && b.isConstant() && b.number == Math.rint(b.number)
                ? Interval.of(b.number)
                : ranges[right[step]];
    }

    /** Encloses every step over the box. */
    public IntervalTape over(Interval[] box) {
        for (int i = 0; i < nodes.length; i++) {
            Op op = nodes[i].op;
            narrowed[i] = false;
            if (op == Op.CONSTANT || op == Op.VARIABLE) {
                ranges[i] = op == Op.CONSTANT ? ranges[i] : box[variable(i)];
                regular[i] = !ranges[i].empty();
                continue;
            }
            Interval a = ranges[left[i]];
            Interval b = second(i);
            Interval value = Enclosures.of(op, a, b);
            boolean sound = regular[left[i]] && regular[right[i]];
            if (!sound && (op == Op.LESS || op == Op.COMPARE)) {
                value = value.hull(Interval.of(op.apply(Double.NaN, Double.NaN)));
            } else if (!sound && op == Op.ADD) {
                value = value.meet(branches(i));
            } else if (entropy(i) && a.hi() > 0) {
                double least = a.hi() < -LEAST_ENTROPY - 1e-9
                        ? Elementary.log(Interval.of(a.hi())).times(a.hi()).lo()
                        : LEAST_ENTROPY;
                value = value.meet(new Interval(least, Double.POSITIVE_INFINITY));
            }
            ranges[i] = value;
            regular[i] = (sound && Enclosures.regular(op, a, b, value))
                    || (op == Op.CHAIN && (masks(left[i]) || masks(right[i])));
        }
        return this;
    }

    /** For a choice m·a + (1 − m)·b, the hull of a and b; for any other sum, everything. */
    private Interval branches(int sum) {
        int then = left[sum];
        int otherwise = right[sum];
        for (int order = 0; order < 4 && product(then) && product(otherwise); order++) {
            int mask = order < 2 ? left[then] : right[then];
            int rest = order % 2 == 0 ? left[otherwise] : right[otherwise];
            if (op(rest) == Op.SUBTRACT
                    && nodes[rest].a.is(1)
                    && right[rest] == mask
                    && ranges[mask].lo() >= 0
                    && ranges[mask].hi() <= 1) {
                return ranges[left[then] + right[then] - mask].hull(ranges[left[otherwise] + right[otherwise] - rest]);
            }
        }
        return Interval.ALL;
    }

    private boolean product(int step) {
        return op(step) == Op.CHAIN || op(step) == Op.MULTIPLY;
    }

    /** Whether a step is 0 on a neighbourhood of the box, as the mask of a branch that is not taken. */
    private boolean masks(int step) {
        return regular[step] && ranges[step].isZero() && nodes[step].flat();
    }

    /** Demands that an output is defined, and lies in a range. False if it cannot. */
    public boolean demand(int output, Interval range) {
        return narrow(outputs[output], range);
    }

    private boolean narrow(int step, Interval range) {
        Interval both = ranges[step].meet(range);
        if (nodes[step].op != Op.CONSTANT) {
            narrowed[step] |= !regular[step] || !both.contains(ranges[step]);
            ranges[step] = both;
        }
        return !both.empty();
    }

    /** Narrows the box of the last run by the demands since. False if no point of it meets them. */
    public boolean contract(Interval[] box) {
        for (int i = nodes.length - 1; i >= 0; i--) {
            if (narrowed[i] && op(i) == Op.VARIABLE) {
                box[variable(i)] = ranges[i];
            } else if (narrowed[i] && !project(i)) {
                return false;
            }
        }
        return true;
    }

    /** After {@link #contract}, carries the narrowed ranges forwards again, to the steps that share them. False if one is left empty. */
    public boolean refresh() {
        for (int i = 0; i < nodes.length; i++) {
            if (regular[i] && op(i).arithmetic() && !narrow(i, Enclosures.of(op(i), ranges[left[i]], second(i)))) {
                return false;
            }
        }
        return true;
    }

    private boolean project(int step) {
        int l = left[step];
        int r = right[step];
        Interval w = ranges[step];
        Interval a = ranges[l];
        Interval b = second(step);
        return switch (op(step)) {
            case ADD -> narrow(l, w.minus(b)) && narrow(r, w.minus(ranges[l]));
            case SUBTRACT -> narrow(l, w.plus(b)) && narrow(r, ranges[l].minus(w));
            // Where one factor of a chain is 0, the other need not be defined.
            case MULTIPLY, CHAIN ->
                (op(step) == Op.CHAIN && w.contains(0) && !(regular[l] && regular[r]))
                        || (narrow(l, a.solving(b, w)) && narrow(r, b.solving(ranges[l], w)));
            case DIVIDE -> narrow(l, w.times(b)) && narrow(r, b.solving(w, ranges[l]));
            case NEGATE -> narrow(l, w.negated());
            case SQUARE -> narrow(l, eitherSign(a, w.sqrt()));
            case ABS -> narrow(l, eitherSign(a, w));
            case SQRT -> narrow(l, w.square());
            case POW -> b.contains(0) || narrow(l, Elementary.base(a, b, w));
            case EXP -> narrow(l, Elementary.log(w));
            case LOG -> narrow(l, Elementary.exp(w));
            case MAX -> narrow(l, w.plus(Interval.NEGATIVE)) && narrow(r, w.plus(Interval.NEGATIVE));
            case MIN -> narrow(l, w.plus(Interval.POSITIVE)) && narrow(r, w.plus(Interval.POSITIVE));
            case SIGNUM ->
                narrow(l, w.hi() < 1 ? Interval.NEGATIVE : Interval.ALL)
                        && narrow(l, w.lo() > -1 ? Interval.POSITIVE : Interval.ALL);
            case TAN -> Elementary.sin(a).minus(w.times(Elementary.cos(a))).contains(0);
            case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, CBRT, EXPM1, LOG10, LOG1P -> true;
            case SIN, COS, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT -> true;
            case FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> true;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> true;
        };
    }

    private static Interval eitherSign(Interval a, Interval size) {
        return a.meet(size).hull(a.meet(size.negated()));
    }
}
