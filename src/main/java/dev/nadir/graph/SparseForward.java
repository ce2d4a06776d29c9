package dev.nadir.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Sparse forward mode: each node takes its partial derivatives from those of its operands. A sum over many variables has
 * one for each, which stays a loop of its own.
 */
final class SparseForward {
    /** Past this many partial derivatives as nodes, the matrix is cheaper to take by products. */
    private static final int MOST_PARTIALS = 2_000_000;

    /** A variable, or one in each round of some loops. */
    private record Column(Node position, List<Node> loops) {}

    private final Graph graph;
    private final Map<Node, Map<Column, Node>> partials = new HashMap<>();

    /** The loops of columns go this much deeper, to lie inside all those of the vector. */
    private static final int DEEPER = Graph.MAX_DEPTH / 2;

    private SparseForward(Graph graph) {
        this.graph = graph;
    }

    /** The entries of a vector's Jacobian that can differ from zero, in rows of {@code n}; empty if they are too many. */
    static Optional<List<Contribution>> jacobian(Graph graph, List<Contribution> vector, int n) {
        List<Node> nodes = graph.reach(vector.stream().map(Contribution::value).toList(), Node::active);
        int depth = Stream.concat(
                        nodes.stream().map(node -> node.op == Op.SUM ? node.b : node),
                        vector.stream().flatMap(part -> part.loops().stream()))
                .mapToInt(Node::depth)
                .max()
                .orElse(0);
        if (depth > DEEPER) {
            return Optional.empty();
        }
        SparseForward pass = new SparseForward(graph);
        int count = 0;
        for (Node node : nodes) {
            Map<Column, Node> own = pass.of(node);
            pass.partials.put(node, own);
            count += own.size();
            if (count > MOST_PARTIALS) {
                return Optional.empty();
            }
        }
        List<Contribution> entries = new ArrayList<>();
        for (Contribution output : vector) {
            Node row = graph.multiply(output.slot(), graph.constant(n));
            pass.partials
                    .getOrDefault(output.value(), Map.of())
                    .forEach((column, partial) -> entries.add(new Contribution(
                            graph.add(row, column.position),
                            partial,
                            Stream.concat(output.loops().stream(), column.loops.stream())
                                    .toList())));
        }
        return Optional.of(entries);
    }

    private Map<Column, Node> of(Node node) {
        Map<Column, Node> own = new LinkedHashMap<>();
        Map<Column, Node> ofA = partials.getOrDefault(node.a, Map.of());
        if (node.op == Op.VARIABLE) {
            own.put(new Column(graph.position(node), List.of()), graph.one);
        } else if (node.op == Op.SUM) {
            ofA.forEach((column, partial) -> addSummed(own, node.b, column, partial));
        } else {
            addScaled(own, node.a, () -> Partials.first(graph, node));
            addScaled(own, node.b, () -> Partials.second(graph, node));
        }
        return own;
    }

    private void addScaled(Map<Column, Node> sum, Node operand, Supplier<Node> slope) {
        Node factor = operand.active() ? slope.get() : graph.zero;
        if (!factor.is(0)) {
            partials.getOrDefault(operand, Map.of())
                    .forEach((column, partial) -> sum.merge(column, graph.chain(factor, partial), graph::add));
        }
    }

    private void addSummed(Map<Column, Node> sum, Node counter, Column column, Node partial) {
        if (column.loops.isEmpty() && !column.position.changesWith(counter)) {
            sum.merge(column, graph.sum(counter, partial), graph::add);
            return;
        }
        Map<Node, Node> renamed = new HashMap<>();
        List<Node> loops = new ArrayList<>();
        for (Node loop :
                Stream.concat(Stream.of(counter), column.loops.stream()).toList()) {
            Substitution outer = new Substitution(graph, graph, renamed, DEEPER);
            loops.add(graph.counter(
                    outer.copy(loop.a), outer.copy(loop.b), loop.depth() + (loop.equals(counter) ? DEEPER : 0)));
            renamed.put(loop, loops.get(loops.size() - 1));
        }
        Substitution all = new Substitution(graph, graph, renamed, DEEPER);
        sum.merge(new Column(all.copy(column.position), loops), all.copy(partial), graph::add);
    }
}
