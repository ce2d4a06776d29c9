package dev.nadir.lambda;

import dev.nadir.graph.Graph;
import dev.nadir.graph.Node;
import dev.nadir.graph.Op;
import dev.nadir.lambda.Value.Active;
import dev.nadir.text.Numbers;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Does a machine's arithmetic on doubles. What depends on x becomes a node, and a decision taken on x a guard. */
final class Recorder {
    /** About 300 MB. */
    private static final int MAX_NODES = 3_000_000;

    private static final Map<Op, String> SIGNS =
            Map.of(Op.ADD, " + ", Op.SUBTRACT, " - ", Op.MULTIPLY, " * ", Op.DIVIDE, " / ");

    final Graph graph = new Graph();

    /** Zero exactly where every decision falls as it did here. */
    private Node guard = graph.constant(0);

    private double peak;
    private boolean portable = true;
    private @Nullable String fault;

    Object variable(int index, double value) {
        return active(graph.variable(index), value);
    }

    Object apply(Op op, Object a) {
        return apply(op, a, a);
    }

    Object apply(Op op, Object a, Object b) {
        double p = Value.number(a);
        double q = Value.number(b);
        double value = op.apply(p, q);
        if (Double.isFinite(value)) {
            peak = Math.max(peak, Math.abs(value));
        } else if (fault == null && Double.isFinite(p) && Double.isFinite(q)) {
            fault = describe(op, p, q) + (Double.isNaN(value) ? " is undefined" : " is infinite");
        }
        return a instanceof Active || b instanceof Active
                ? active(graph.apply(op, node(a), node(b)), value)
                : (Object) value;
    }

    private Active active(Node node, double value) {
        if (graph.size() > MAX_NODES) {
            throw new Untraceable("one call does more than 3 million operations on x, which is too many to trace");
        }
        return new Active(node, value);
    }

    private static String describe(Op op, double a, double b) {
        String first = Numbers.text(a, 6);
        String second = Numbers.text(b, 6);
        String sign = SIGNS.get(op);
        return sign != null
                ? first + sign + second
                : op.name().toLowerCase(Locale.ROOT) + "(" + first + (op.binary() ? ", " + second : "") + ")";
    }

    Node node(Object value) {
        return value instanceof Active active ? active.node : graph.constant(Value.number(value));
    }

    /** −1, 0 or 1 as a is below, at or above b, and 2 when either is NaN. */
    int compare(Object a, Object b) {
        return (int) fix(apply(Op.COMPARE, a, b));
    }

    /** Like {@link #compare}, for code that treats equality as a case of its own. */
    int distinguish(Object a, Object b) {
        int order = compare(a, b);
        if (order == 0 && (a instanceof Active || b instanceof Active) && !node(a).equals(node(b))) {
            // That branch holds at this point alone, so its slope says nothing about the function's.
            throw new Untraceable(
                    "it takes a branch of its own where a value equals " + Numbers.text(Value.number(a), 6));
        }
        return order;
    }

    /** The double, about to be cut to a whole number. */
    double truncate(Object a) {
        fix(apply(Op.FLOOR, Value.number(a) < 0 ? apply(Op.NEGATE, a) : a));
        return Value.number(a);
    }

    /** Takes a piecewise constant value as fixed, for as long as a guard shows that it is. */
    double fix(Object value) {
        if (value instanceof Active active) {
            Node change = graph.apply(Op.COMPARE, active.node, graph.constant(active.value));
            guard = graph.add(guard, graph.apply(Op.ABS, change));
        }
        return Value.number(value);
    }

    Node guard() {
        return guard;
    }

    /** The largest finite result so far, which sets the scale of rounding errors. */
    double peak() {
        return peak;
    }

    /** Notes a call whose last bits Java leaves to the machine. */
    void markUnportable() {
        portable = false;
    }

    /** Whether the lambda itself gives the same bits on every machine. */
    boolean portable() {
        return portable;
    }

    /** The first operation that made something infinite or undefined. */
    Optional<String> fault() {
        return Optional.ofNullable(fault);
    }
}
