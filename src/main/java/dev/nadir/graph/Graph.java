package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.interval.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes. Equal expressions share one node, constants are folded, and no other rewriting changes a rounded result,
 * except that a small whole power becomes products. A graph is not thread-safe: functions lock it while they add to it.
 */
@Internal
public final class Graph {
    /** Loops nest no deeper than this, since a node keeps its counters in the bits of a long. */
    public static final int MAX_DEPTH = 62;

    /** Products lose about half an ulp for each unit of the exponent, so higher powers go to {@code pow}. */
    private static final int MAX_MULTIPLIED_POWER = 16;

    private final List<Node> nodes = new ArrayList<>();
    /**
     * A hash table of the nodes: each entry is a hash above one more than an id. A trace has millions of nodes, and
     * following a map's references to them would take most of its time.
     */
    private long[] slots = new long[128];

    private int searches;

    final RoundedConstants constants = new RoundedConstants();

    /** The graphs whose constants have been taken over; null unless this graph is for enclosures. */
    private @Nullable Set<Graph> sources;

    final Node zero = constant(0);
    final Node one = constant(1);

    /** A graph for enclosures. It keeps whole powers, whose ranges are tighter than those of products. */
    static Graph forEnclosures() {
        Graph graph = new Graph();
        graph.sources = new HashSet<>();
        return graph;
    }

    /** Takes over what is known of the rounding of another graph's constants, before nodes are copied from it. */
    void inherit(Graph source) {
        if (sources != null && !source.equals(this) && sources.add(source)) {
            constants.addAll(source.constants);
        }
    }

    /** The number of nodes so far. */
    public int size() {
        return nodes.size();
    }

    public Node constant(double value) {
        return node(Op.CONSTANT, null, null, value, null);
    }

    /** A 0 or a 1 that is {@code rounded} is a node of its own, which sums and products do not drop: a proof needs what it lost. */
    Node constant(double value, boolean rounded) {
        return node(Op.CONSTANT, null, null, value, rounded && (value == 0 || value == 1) ? Node.ROUNDED : null);
    }

    /** The number that a decimal stands for, of which {@code value} is the nearest double. */
    public Node decimal(String text, double value) {
        if (value != 0 ? text.length() <= RoundedConstants.WRITTEN_DIGITS : text.length() == 1) {
            return constant(value);
        }
        String digits = text.replaceAll("[eE].*|\\D", "").replaceAll("^0+|0+$", "");
        boolean rounded =
                digits.length() > (value == 0 ? 0 : RoundedConstants.WRITTEN_DIGITS) && Double.isFinite(value);
        return constant(
                value, rounded && constants.note(value, Interval.of(value).widened(Math.ulp(value))));
    }

    /** x[index]. */
    public Node variable(int index) {
        return node(Op.VARIABLE, zero, zero, index, null);
    }

    /** x[index], for an index that is a whole number within range and does not depend on x. */
    public Node variable(Node index) {
        return load(Op.VARIABLE, index, null);
    }

    /** table[index]. The graph keeps the array, which must not change. */
    public Node entry(double[] table, Node index) {
        return index.isConstant() ? constant(table[(int) index.number]) : load(Op.TABLE, index, table);
    }

    private Node load(Op op, Node index, double @Nullable [] table) {
        Address address = Address.of(this, index);
        return node(op, address.base(), address.base(), address.offset(), table);
    }

    /** The entry of the direction that matches a variable. */
    Node direction(Node variable) {
        return node(Op.DIRECTION, variable.a, variable.a, variable.number, null);
    }

    /** An entry of the vector v, which here holds weights. */
    Node weight(Node index) {
        return load(Op.DIRECTION, index, null);
    }

    /** The number of rounds that nested loops make in all. */
    Node rounds(List<Node> loops) {
        Node count = one;
        for (int level = loops.size() - 1; level >= 0; level--) {
            Node counter = loops.get(level);
            count = count.changesWith(counter)
                    ? sum(counter, count)
                    : multiply(apply(Op.MAX, zero, add(subtract(counter.b, counter.a), one)), count);
        }
        return count;
    }

    /** {@code a} where the mask is 1, and {@code b} where it is 0. The other may be undefined there. */
    public Node select(Node mask, Node a, Node b) {
        return add(chain(mask, a), chain(subtract(one, mask), b));
    }

    /** Where in x a variable is. */
    Node position(Node variable) {
        return add(variable.a, constant(variable.number));
    }

    /** The counter of a loop from one whole number to another, inclusive. An outermost loop has depth 1. */
    public Node counter(Node from, Node to, int depth) {
        return node(Op.COUNTER, from, to, depth, null);
    }

    /** The sum of the term over the counter's range, in ascending order. */
    public Node sum(Node counter, Node term) {
        return term.is(0) ? zero : node(Op.SUM, term, counter, 0, null);
    }

    /** The greatest of the term over the counter's range. */
    Node peak(Node counter, Node term) {
        return node(Op.PEAK, term, counter, 0, null);
    }

    public Node add(Node a, Node b) {
        return apply(Op.ADD, a, b);
    }

    public Node subtract(Node a, Node b) {
        return apply(Op.SUBTRACT, a, b);
    }

    public Node multiply(Node a, Node b) {
        return apply(Op.MULTIPLY, a, b);
    }

    public Node divide(Node a, Node b) {
        return apply(Op.DIVIDE, a, b);
    }

    /** A unary operation. */
    public Node apply(Op op, Node a) {
        return apply(op, a, a);
    }

    /** An arithmetic operation. A unary one takes its operand twice. */
    public Node apply(Op op, Node a, Node b) {
        if (a.isConstant() && b.isConstant()) {
            double value = op.apply(a.number, b.number);
            // Multiplying by 1, or adding to 0, loses nothing.
            Node same = op == Op.MULTIPLY && (a.is(1) || b.is(1))
                    ? (a.is(1) ? b : a)
                    : op == Op.ADD && a.is(0) && b.number != 0 ? b : null;
            return same != null ? same : constant(value, constants.fold(op, a, b, value));
        }
        Node simpler = switch (op) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : b.op == Op.NEGATE ? subtract(a, b.a) : null;
            case SUBTRACT -> b.is(0) ? a : b.op == Op.NEGATE ? add(a, b.a) : null;
            case MULTIPLY -> a.is(1) ? b : b.is(1) ? a : a.equals(b) ? apply(Op.SQUARE, a) : null;
            case SQUARE -> a.op == Op.ABS ? apply(Op.SQUARE, a.a) : null;
            case DIVIDE -> b.is(1) ? a : null;
            case NEGATE -> a.op == Op.NEGATE ? a.a : null;
            case POW -> b.isConstant() ? power(a, b.number) : null;
            case CHAIN, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> null;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> null;
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> null;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> null;
        };
        return simpler != null ? simpler : node(op, a, b, 0, null);
    }

    private @Nullable Node power(Node base, double exponent) {
        if (exponent == 0.5) {
            return apply(Op.SQRT, base);
        }
        if (exponent != Math.rint(exponent) || Math.abs(exponent) > (sources == null ? MAX_MULTIPLIED_POWER : 2)) {
            return null;
        }
        Node product = one;
        int whole = (int) Math.abs(exponent);
        for (int bit = Integer.highestOneBit(whole); bit > 0; bit >>= 1) {
            product = apply(Op.SQUARE, product);
            product = (whole & bit) == 0 ? product : multiply(product, base);
        }
        return exponent < 0 ? divide(one, product) : product;
    }

    /** a + 0, which is a except that −0 becomes 0. */
    Node unsignedZero(Node a) {
        return node(Op.ADD, a, zero, 0, null);
    }

    /** A product in which zero wins over ∞ and NaN, so that a branch which is not taken cannot spoil a derivative. */
    public Node chain(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return zero;
        }
        if (b.isConstant() && !a.isConstant()) {
            return chain(b, a);
        }
        if (sources != null && b.op == Op.DIVIDE && (b.b.equals(a) || (a.op == Op.MULTIPLY && b.b.equals(a.b)))) {
            // Near 0, x·(1/x) has no useful enclosure.
            return b.b.equals(a) ? b.a : multiply(a.a, b.a);
        }
        if (a.is(-1)) {
            return apply(Op.NEGATE, b);
        }
        if (a.isConstant() && b.op == Op.MULTIPLY && b.a.is(2) && Double.isFinite(2 * a.number)) {
            return multiply(multiply(b.a, a), b.b);
        }
        return apply(a.tame && (b.tame || a.isConstant()) ? Op.MULTIPLY : Op.CHAIN, a, b);
    }

    /** The nodes that the roots need, each after its operands. The search stops at a node that fails the test. */
    List<Node> reach(Collection<Node> roots, Predicate<Node> test) {
        return reach(roots, test, node -> true);
    }

    /** The same, where the search goes on to a node's operands only if it is {@code open}. */
    List<Node> reach(Collection<Node> roots, Predicate<Node> test, Predicate<Node> open) {
        int search = ++searches;
        List<Node> found = new ArrayList<>();
        Deque<Node> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            if (node.search != search && test.test(node)) {
                node.search = search;
                found.add(node);
                if (open.test(node)) {
                    pending.push(node.a);
                    pending.push(node.b);
                }
            }
        }
        found.sort(null);
        return found;
    }

    private Node node(Op op, @Nullable Node a, @Nullable Node b, double number, double @Nullable [] table) {
        Node fresh = new Node(size(), op, a, b, number, table);
        long operands = a == null || b == null ? 0 : a.id * 0x1000193L + b.id;
        long bits = Double.doubleToLongBits(number);
        long mixed = operands * 61 + op.hashCode() + System.identityHashCode(table) + (bits ^ bits >>> 29);
        int hash = (int) ((mixed * 0x9E3779B97F4A7C15L) >>> 32);
        for (int slot = hash & (slots.length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if ((int) (slots[slot] >>> 32) == hash && same(fresh, nodes.get((int) slots[slot] - 1))) {
                return nodes.get((int) slots[slot] - 1);
            }
        }
        nodes.add(fresh);
        file((long) hash << 32 | size());
        if (size() > slots.length / 2) {
            long[] old = slots;
            slots = new long[2 * old.length];
            Arrays.stream(old).filter(entry -> entry != 0).forEach(this::file);
        }
        return fresh;
    }

    private void file(long entry) {
        int slot = (int) (entry >>> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
    }

    private static boolean same(Node p, Node q) {
        return p.op == q.op
                && Double.compare(p.number, q.number) == 0
                && p.table == q.table
                && (p.isConstant() || (p.a.id == q.a.id && p.b.id == q.b.id));
    }
}
