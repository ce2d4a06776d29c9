package dev.nadir.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Copies nodes into a graph, which may be their own, with other nodes in place of some counters. */
final class Substitution {
    private final Graph from;
    private final Graph to;
    private final Map<Node, Node> copies = new HashMap<>();
    private final Map<Node, Node> replaced;
    private final long touched;
    private final int deeper;

    /**
     * Makes one.
     *
     * @param counters what stands for each counter that is replaced
     * @param deeper by how much the loops that are copied go down, unless they have before, to stay inside the new counters
     */
    Substitution(Graph from, Graph to, Map<Node, Node> counters, int deeper) {
        this.from = from;
        this.to = to;
        to.inherit(from);
        this.deeper = deeper;
        replaced = counters;
        copies.putAll(counters);
        // Within one graph, what depends on no loop from the outermost replaced one inwards is its own copy.
        touched = -1L << (counters.keySet().stream().mapToInt(Node::depth).min().orElse(Long.SIZE) - 1);
    }

    Node copy(Node root) {
        for (Node node :
                from.reach(List.of(root), node -> !copies.containsKey(node) && !kept(node), node -> !rebinds(node))) {
            copies.put(node, rebinds(node) ? apart(node) : build(node));
        }
        return of(root);
    }

    /** Whether a sum runs over a counter that is replaced outside it. Equal ranges at one depth are one node. */
    private boolean rebinds(Node node) {
        return node.op.folds() && replaced.containsKey(node.b);
    }

    private Node apart(Node sum) {
        Map<Node, Node> outer = new HashMap<>(replaced);
        outer.keySet().removeIf(counter -> counter.depth() >= sum.b.depth());
        return new Substitution(from, to, outer, deeper).copy(sum);
    }

    private boolean kept(Node node) {
        return from == to && (node.counters & touched) == 0;
    }

    private Node of(Node node) {
        return copies.getOrDefault(node, node);
    }

    private Node build(Node node) {
        return switch (node.op) {
            case CONSTANT -> to.constant(node.number, node.table != null);
            case VARIABLE -> to.variable(index(node));
            case DIRECTION -> to.weight(index(node));
            case TABLE -> entry(Objects.requireNonNull(node.table), index(node));
            case COUNTER ->
                to.counter(of(node.a), of(node.b), (int) node.number + (node.number <= deeper ? deeper : 0));
            case SUM -> to.sum(of(node.b), of(node.a));
            case PEAK -> to.peak(of(node.b), of(node.a));
            case CHAIN -> of(node.a).is(0) || of(node.b).is(0) ? to.zero : to.apply(Op.CHAIN, of(node.a), of(node.b));
            case NEXT, ACCUMULATE, ASSIGN, APPEND -> throw node.op.notArithmetic();
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, SQUARE, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> applied(node);
            case POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> applied(node);
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> applied(node);
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> applied(node);
        };
    }

    private Node applied(Node node) {
        return to.apply(node.op, of(node.a), of(node.b));
    }

    private Node index(Node load) {
        return to.add(of(load.a), to.constant(load.number));
    }

    /** A constant index can be out of range only in a loop that never runs. */
    private Node entry(double[] table, Node index) {
        return index.isConstant() && !(index.number >= 0 && index.number < table.length)
                ? to.zero
                : to.entry(table, index);
    }

    /** Copies a vector so that the loops inside its values lie deeper than its own, as those of a recovered trace do not. */
    static List<Contribution> nested(Graph from, List<Contribution> vector, Graph to) {
        Substitution plain = new Substitution(from, to, Map.of(), 1);
        return vector.stream()
                .map(part -> {
                    Map<Node, Node> loop = part.loops().stream()
                            .collect(Collectors.toMap(
                                    counter -> counter,
                                    counter -> to.counter(
                                            to.constant(counter.a.number), to.constant(counter.b.number), 1)));
                    Substitution copier = loop.isEmpty() ? plain : new Substitution(from, to, loop, 1);
                    return new Contribution(
                            copier.copy(part.slot()), copier.copy(part.value()), List.copyOf(loop.values()));
                })
                .toList();
    }
}
