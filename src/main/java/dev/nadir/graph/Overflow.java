package dev.nadir.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites logarithms and quotients of exponentials so that they are finite where exp alone is not. Each part becomes mantissa·eᵐ, and
 * the logarithm adds m back: log(1 + eᶻ) = m + log(e⁻ᵐ + eᶻ⁻ᵐ). That holds for any m, so m has no derivative. It is a {@link Op#SHIFT},
 * which is 0 for a moderate z, and then no bit of the result changes.
 */
final class Overflow {
    private record Scaled(Node mantissa, Node exponent) {}

    private final Graph graph;
    private final Map<Node, Node> copies = new HashMap<>();
    private final Map<Node, Scaled> scaled = new HashMap<>();

    /** The nodes that are made of exponentials by sums, products and quotients. */
    private final Set<Node> exponential = new HashSet<>();

    private Overflow(Graph graph, List<Node> roots) {
        this.graph = graph;
        List<Node> nodes = graph.reach(roots, Node::active);
        for (Node node : nodes) {
            if (grows(node)
                    || ((node.op.rational() || node.op == Op.SUM)
                            && (exponential.contains(node.a) || exponential.contains(node.b)))) {
                exponential.add(node);
            }
        }
        List<Node> guarded = nodes.stream().filter(this::guarded).toList();
        Set<Node> parts = new HashSet<>(graph.reach(
                guarded.stream()
                        .map(node -> node.op == Op.DIVIDE ? node : node.a)
                        .toList(),
                exponential::contains,
                node -> !grows(node)));
        for (Node node : guarded.isEmpty() ? guarded : nodes) {
            if (parts.contains(node)) {
                scaled.put(node, split(node));
            }
            copies.put(node, guarded(node) ? joined(node) : rebuilt(node));
        }
    }

    static Node guarded(Graph graph, Node root) {
        return new Overflow(graph, List.of(root)).copy(root);
    }

    static List<Contribution> guarded(Graph graph, List<Contribution> vector) {
        Overflow pass =
                new Overflow(graph, vector.stream().map(Contribution::value).toList());
        return vector.stream().map(part -> part.with(pass.copy(part.value()))).toList();
    }

    private static boolean grows(Node node) {
        return node.op == Op.EXP
                || node.op == Op.COSH
                || (node.op == Op.POW && node.a.isConstant() && node.a.number > 1);
    }

    private boolean guarded(Node node) {
        return exponential.contains(node.a)
                && (node.op == Op.LOG
                        || node.op == Op.LOG10
                        || node.op == Op.LOG1P
                        || (node.op == Op.DIVIDE && exponential.contains(node.b)));
    }

    private Node copy(Node node) {
        return copies.getOrDefault(node, node);
    }

    private Node rebuilt(Node node) {
        Node a = copy(node.a);
        Node b = copy(node.b);
        return a.equals(node.a) && b.equals(node.b)
                ? node
                : node.op == Op.SUM ? graph.sum(b, a) : graph.apply(node.op, a, b);
    }

    private Scaled scaled(Node node) {
        return scaled.getOrDefault(node, new Scaled(copy(node), graph.zero));
    }

    private Scaled split(Node node) {
        Scaled a = scaled(node.a);
        Scaled b = scaled(node.b);
        if (grows(node)) {
            return shifted(node.op, copy(node.a), copy(node.b));
        } else if (node.op == Op.SUM) {
            Node m = graph.apply(Op.SHIFT, graph.peak(node.b, size(a)));
            return new Scaled(graph.sum(node.b, over(a, m)), m);
        } else if (node.op == Op.ADD || node.op == Op.SUBTRACT) {
            Node m = graph.apply(Op.SHIFT, graph.apply(Op.MAX, size(a), size(b)));
            return new Scaled(graph.apply(node.op, over(a, m), over(b, m)), m);
        }
        Node m = node.op == Op.NEGATE
                ? a.exponent
                : graph.apply(node.op == Op.DIVIDE ? Op.SUBTRACT : Op.ADD, a.exponent, b.exponent);
        return new Scaled(graph.apply(node.op, a.mantissa, b.mantissa), m);
    }

    private Scaled shifted(Op op, Node a, Node b) {
        if (op == Op.COSH) {
            Node m = graph.apply(Op.SHIFT, graph.apply(Op.ABS, a));
            Node both = graph.add(
                    graph.apply(Op.EXP, graph.subtract(a, m)),
                    graph.apply(Op.EXP, graph.subtract(graph.apply(Op.NEGATE, a), m)));
            return new Scaled(
                    graph.select(graph.apply(Op.SIGNUM, m), graph.divide(both, graph.constant(2)), graph.apply(op, a)),
                    m);
        }
        Node rate = op == Op.EXP ? graph.one : graph.apply(Op.LOG, a);
        Node m = graph.apply(Op.SHIFT, graph.multiply(rate, b));
        Node rest = graph.subtract(b, graph.divide(m, rate));
        return new Scaled(graph.apply(op, op == Op.EXP ? rest : a, rest), m);
    }

    /** The exponent by which terms are compared. It is −∞ for one whose weight is 0, which must not scale the others away. */
    private Node size(Scaled part) {
        if (part.mantissa.op == Op.EXP) {
            return part.exponent;
        }
        Node present = graph.apply(Op.SIGNUM, graph.apply(Op.ABS, part.mantissa));
        return graph.subtract(part.exponent, graph.divide(graph.one, present));
    }

    /** The part divided by eᵐ. */
    private Node over(Scaled part, Node m) {
        Node factor = graph.apply(Op.EXP, graph.subtract(part.exponent, m));
        return graph.chain(part.mantissa, factor);
    }

    private Node joined(Node node) {
        if (node.op == Op.DIVIDE) {
            // In two halves, since eᵐ may overflow where the quotient does not.
            Node half = graph.apply(Op.EXP, graph.divide(scaled(node).exponent, graph.constant(2)));
            return graph.chain(graph.chain(scaled(node).mantissa, half), half);
        }
        Scaled a = scaled(node.a);
        if (node.op == Op.LOG1P) {
            // With a large a, the 1 makes no difference.
            Node large = graph.apply(Op.LESS, graph.zero, a.exponent);
            Node moderate = graph.apply(Op.LOG1P, over(a, graph.apply(Op.MAX, graph.zero, a.exponent)));
            return graph.select(large, graph.add(a.exponent, graph.apply(Op.LOG, a.mantissa)), moderate);
        }
        Node unit = graph.constant(node.op.apply(Math.E, Math.E));
        return graph.add(graph.multiply(unit, a.exponent), graph.apply(node.op, a.mantissa));
    }
}
