package dev.nadir.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Forward mode (Wengert, 1964): each node, oldest first, takes its tangent from those of its operands. */
final class Forward {
    /** Past this many partial derivatives, a Jacobian is cheaper to take one column at a time than to write out. */
    private static final int MAX_PARTIALS = 400_000;

    private Forward() {}

    /** The derivatives of the roots, where {@code seed} gives each variable's. */
    static List<Node> tangents(Graph graph, List<Node> roots, UnaryOperator<Node> seed) {
        Map<Node, Node> tangents = new HashMap<>();
        for (Node node : graph.reach(roots, Node::active)) {
            Node da = tangents.getOrDefault(node.a, graph.zero);
            Node db = tangents.getOrDefault(node.b, graph.zero);
            Node tangent;
            if (node.op == Op.VARIABLE) {
                tangent = seed.apply(node);
            } else if (node.op == Op.SUM) {
                tangent = graph.sum(node.b, da);
            } else {
                tangent = graph.add(
                        da.is(0) ? da : graph.chain(Partials.first(graph, node), da),
                        db.is(0) ? db : graph.chain(Partials.second(graph, node), db));
            }
            tangents.put(node, tangent);
        }
        return roots.stream()
                .map(root -> tangents.getOrDefault(root, graph.zero))
                .toList();
    }

    /** The derivative of a vector along the direction v. */
    static List<Contribution> product(Graph graph, List<Contribution> vector) {
        List<Node> tangents = tangents(graph, values(vector), graph::direction);
        List<Contribution> product = new ArrayList<>();
        for (int i = 0; i < vector.size(); i++) {
            if (!tangents.get(i).is(0)) {
                product.add(vector.get(i).with(tangents.get(i)));
            }
        }
        return product;
    }

    /**
     * The entries of a vector's Jacobian that can differ from zero, in rows of {@code n}. Empty when there are too many
     * to write out, or when one value depends on a whole loop's variables.
     */
    static Optional<List<Contribution>> jacobian(Graph graph, List<Contribution> vector, int n) {
        Map<Node, Map<Node, Node>> partials = new HashMap<>();
        int count = 0;
        for (Node node : graph.reach(values(vector), Node::active)) {
            Map<Node, Node> ofA = partials.getOrDefault(node.a, Map.of());
            Map<Node, Node> own = new LinkedHashMap<>();
            if (node.op == Op.VARIABLE) {
                own.put(node, graph.one);
            } else if (node.op == Op.SUM) {
                if (ofA.keySet().stream().anyMatch(variable -> variable.changesWith(node.b))) {
                    return Optional.empty();
                }
                ofA.forEach((variable, partial) -> own.put(variable, graph.sum(node.b, partial)));
            } else {
                if (node.a.active()) {
                    addScaled(graph, own, Partials.first(graph, node), ofA);
                }
                if (node.b.active()) {
                    addScaled(graph, own, Partials.second(graph, node), partials.getOrDefault(node.b, Map.of()));
                }
            }
            partials.put(node, own);
            count += own.size();
            if (count > MAX_PARTIALS) {
                return Optional.empty();
            }
        }
        List<Contribution> entries = new ArrayList<>();
        for (Contribution output : vector) {
            Node row = graph.multiply(output.slot(), graph.constant(n));
            partials.getOrDefault(output.value(), Map.of())
                    .forEach((variable, partial) -> entries.add(
                            new Contribution(graph.add(row, graph.position(variable)), partial, output.loops())));
        }
        return Optional.of(entries);
    }

    private static void addScaled(Graph graph, Map<Node, Node> sum, Node factor, Map<Node, Node> partials) {
        if (!factor.is(0)) {
            partials.forEach((variable, partial) -> sum.merge(variable, graph.chain(factor, partial), graph::add));
        }
    }

    private static List<Node> values(List<Contribution> vector) {
        return vector.stream().map(Contribution::value).toList();
    }
}
