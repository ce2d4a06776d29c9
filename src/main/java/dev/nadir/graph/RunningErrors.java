package dev.nadir.graph;

import static dev.nadir.linalg.Vectors.EPSILON;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Running error analysis (Wilkinson, 1963): each node takes a bound on its error from those of its operands. */
final class RunningErrors {
    private final Graph graph;
    private final Map<Node, Node> errors = new HashMap<>();

    private RunningErrors(Graph graph, List<Node> roots) {
        this.graph = graph;
        for (Node node : graph.reach(roots, Node::active)) {
            errors.put(node, bound(node));
        }
    }

    static Node of(Graph graph, Node root) {
        return new RunningErrors(graph, List.of(root)).error(root);
    }

    /** The bounds for a vector. Contributions to one entry may cancel, so each is charged for its addition. */
    static List<Contribution> of(Graph graph, List<Contribution> vector) {
        RunningErrors pass = new RunningErrors(
                graph, vector.stream().map(Contribution::value).toList());
        return vector.stream()
                .map(part -> part.with(graph.add(pass.error(part.value()), pass.ulp(part.value()))))
                .toList();
    }

    /** What does not depend on x is the problem's data, and so exact. */
    private Node error(Node node) {
        return errors.getOrDefault(node, graph.zero);
    }

    private Node bound(Node node) {
        if (node.op == Op.VARIABLE) {
            return ulp(node);
        }
        if (node.op == Op.SUM) {
            return graph.sum(node.b, graph.add(error(node.a), ulp(node.a)));
        }
        Node inherited = graph.add(
                carried(node.a, () -> Partials.first(graph, node)),
                carried(node.b, () -> Partials.second(graph, node)));
        if (node.op == Op.MULTIPLY || node.op == Op.CHAIN || node.op == Op.SQUARE) {
            // Where both factors have cancelled to zero, the second order is all there is.
            inherited = graph.add(inherited, graph.chain(error(node.a), error(node.b)));
        }
        return (node.op.piecewise() && node.op != Op.HYPOT) || node.op == Op.NEGATE
                ? inherited
                : graph.add(graph.add(inherited, ulp(node)), underflow(node));
    }

    private Node carried(Node operand, Supplier<Node> slope) {
        return operand.active() ? graph.chain(graph.apply(Op.ABS, slope.get()), error(operand)) : graph.zero;
    }

    private Node ulp(Node node) {
        return graph.multiply(graph.constant(EPSILON), graph.apply(Op.ABS, node));
    }

    /** The least normal double, unless an operand makes the result exactly zero. */
    private Node underflow(Node node) {
        Node possible = switch (node.op) {
            case MULTIPLY, CHAIN -> graph.multiply(nonZero(node.a), nonZero(node.b));
            case DIVIDE, SQUARE, POW -> nonZero(node.a);
            case EXP, ERFC -> graph.one;
            case ADD, SUBTRACT, NEGATE, ERF, GAMMA, LGAMMA, POLYGAMMA -> graph.zero;
            case SQRT, CBRT, EXPM1, LOG, LOG10, LOG1P -> graph.zero;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> graph.zero;
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> graph.zero;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK -> graph.zero;
            case NEXT, ACCUMULATE, ASSIGN, APPEND -> graph.zero;
        };
        return graph.chain(graph.constant(Double.MIN_NORMAL), possible);
    }

    private Node nonZero(Node node) {
        return graph.apply(Op.SIGNUM, graph.add(graph.apply(Op.ABS, node), error(node)));
    }

    /** A node that is positive where rounding cannot tell some part of {@code root} from its kink. */
    static Node kinks(Graph graph, Node root) {
        List<Node> nodes = graph.reach(List.of(root), Node::active);
        RunningErrors pass = new RunningErrors(
                graph,
                nodes.stream()
                        .filter(node -> distanceToKink(graph, node) != null)
                        .toList());
        Map<Node, Node> counts = new HashMap<>();
        for (Node node : nodes) {
            Node a = counts.getOrDefault(node.a, graph.zero);
            Node b = node.op.binary() ? counts.getOrDefault(node.b, graph.zero) : graph.zero;
            Node count = node.op == Op.SUM ? graph.sum(node.b, a) : graph.add(a, b);
            Node distance = distanceToKink(graph, node);
            if (distance != null) {
                Node doubt = graph.add(pass.error(node.a), pass.error(node.b));
                count = graph.add(count, graph.apply(Op.STEP, doubt, graph.apply(Op.ABS, distance)));
            }
            counts.put(node, count);
        }
        return counts.getOrDefault(root, graph.zero);
    }

    private static @Nullable Node distanceToKink(Graph graph, Node node) {
        return switch (node.op) {
            case ABS, SIGNUM, SQRT, CBRT, POW -> node.a.active() ? node.a : null;
            case MIN, MAX, STEP, LESS -> graph.subtract(node.a, node.b);
            case HYPOT -> node;
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, SQUARE, CHAIN, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> null;
            case EXP, EXPM1, LOG, LOG10, LOG1P, SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH -> null;
            case FLOOR, RINT, REMAINDER, COMPARE, SHIFT -> null;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> null;
        };
    }
}
