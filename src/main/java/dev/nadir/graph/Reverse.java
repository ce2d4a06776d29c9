package dev.nadir.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Reverse mode (Linnainmaa, 1970): each node, youngest first, hands its adjoint ∂f/∂node down to its operands. Every
 * term of a sum has the sum's adjoint, so the gradient of a loop is a loop, and no round needs to be stored.
 */
final class Reverse {
    private final Graph graph;
    private final List<Contribution> gradient = new ArrayList<>();

    private Reverse(Graph graph) {
        this.graph = graph;
    }

    /** The gradient of {@code f}. */
    static List<Contribution> gradient(Graph graph, Node f) {
        return gradient(graph, f, graph.one, List.of());
    }

    /** The gradient of a value in each round of its loops, which must be shallower than any inside the value. */
    static List<Contribution> gradient(Graph graph, Node value, Node seed, List<Node> loops) {
        Reverse reverse = new Reverse(graph);
        reverse.sweep(value, seed, loops, 0);
        return reverse.gradient;
    }

    /** Sweeps one round of the innermost loop, and returns what that round owes to nodes outside it. */
    private Map<Node, Node> sweep(Node root, Node seed, List<Node> loops, int depth) {
        NavigableMap<Node, Node> adjoints = new TreeMap<>();
        Map<Node, Node> owed = new TreeMap<>();
        credit(adjoints, root, seed);
        while (!adjoints.isEmpty()) {
            Map.Entry<Node, Node> youngest = adjoints.pollLastEntry();
            Node node = youngest.getKey();
            Node adjoint = youngest.getValue();
            if (node.op == Op.VARIABLE && (depth == 0 || node.depth() > 0)) {
                gradient.add(new Contribution(graph.position(node), adjoint, loops));
            } else if (node.depth() < depth) {
                owed.put(node, adjoint);
            } else if (node.op == Op.SUM) {
                List<Node> inner = new ArrayList<>(loops);
                inner.add(node.b);
                sweep(node.a, adjoint, inner, node.b.depth())
                        .forEach((to, share) -> credit(adjoints, to, graph.sum(node.b, share)));
            } else {
                handDown(adjoints, node, adjoint);
            }
        }
        return owed;
    }

    private void handDown(Map<Node, Node> adjoints, Node node, Node adjoint) {
        if (node.op == Op.SQUARE && node.a.op == Op.SQRT) {
            // At zero the chain rule would make 0·∞ of a slope that is 1.
            credit(adjoints, node.a.a, adjoint);
            return;
        }
        if (node.a.active()) {
            credit(adjoints, node.a, graph.chain(adjoint, Partials.first(graph, node)));
        }
        if (node.b.active()) {
            credit(adjoints, node.b, graph.chain(adjoint, Partials.second(graph, node)));
        }
    }

    private void credit(Map<Node, Node> adjoints, Node node, Node share) {
        if (node.active() && !share.is(0)) {
            adjoints.merge(node, share, graph::add);
        }
    }
}
