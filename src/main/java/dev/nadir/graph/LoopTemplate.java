package dev.nadir.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The body of a loop that computes several nodes of one shape. Laid side by side the nodes form columns: one that holds
 * a single node stays outside the loop, one of constants becomes a table, and one of variables becomes an index.
 */
final class LoopTemplate {
    /** A template of this many columns is worth having even if it repeats work that the nodes shared. */
    private static final int SMALL = 64;

    private static final int MAX_HEIGHT = 600;

    /** The columns, each after those of its operands. */
    private final List<Column> columns = new ArrayList<>();

    private final Map<List<Node>, Integer> numbers = new HashMap<>();
    private final BitSet covered = new BitSet();
    private final int rounds;
    private final boolean fits;
    private long cells;
    private long distinct;

    private record Column(List<Node> nodes, boolean shared, int a, int b) {}

    LoopTemplate(List<Node> nodes) {
        rounds = nodes.size();
        fits = lift(nodes, 0) >= 0;
    }

    /** Whether the nodes do have one shape, and a loop does not repeat too much of what they shared. */
    boolean fits() {
        return fits;
    }

    /** The work that it took to find out. */
    long cells() {
        return cells;
    }

    /** The nodes that every round shares. */
    List<Node> shared() {
        return columns.stream()
                .filter(Column::shared)
                .map(c -> c.nodes().get(0))
                .toList();
    }

    /** Returns the column's number, or −1. */
    private int lift(List<Node> nodes, int height) {
        Integer known = numbers.get(nodes);
        if (known != null) {
            return known;
        }
        Node first = nodes.get(0);
        boolean shared = nodes.stream().allMatch(first::equals);
        int a = 0;
        int b = 0;
        if (!shared && nodes.stream().anyMatch(node -> node.op != first.op)) {
            return -1;
        }
        if (!shared && first.op.arithmetic()) {
            cover(nodes);
            if (height > MAX_HEIGHT || (cells > (long) SMALL * rounds && cells > 3 * distinct)) {
                return -1;
            }
            a = lift(nodes.stream().map(node -> node.a).toList(), height + 1);
            b = a < 0 || !first.op.binary()
                    ? a
                    : lift(nodes.stream().map(node -> node.b).toList(), height + 1);
            if (b < 0) {
                return -1;
            }
        }
        numbers.put(nodes, columns.size());
        columns.add(new Column(nodes, shared, a, b));
        return columns.size() - 1;
    }

    private void cover(List<Node> nodes) {
        cells += rounds;
        for (Node node : nodes) {
            distinct += covered.get(node.id) ? 0 : 1;
            covered.set(node.id);
        }
    }

    Node counter(Graph graph) {
        return graph.counter(graph.zero, graph.constant(rounds - 1), 1);
    }

    /** The body in another graph, where {@code copies} gives the shared nodes. */
    Node body(Graph graph, UnaryOperator<Node> copies) {
        Node[] built = new Node[columns.size()];
        for (int i = 0; i < built.length; i++) {
            Column column = columns.get(i);
            Node first = column.nodes().get(0);
            if (column.shared()) {
                built[i] = copies.apply(first);
            } else if (first.op.arithmetic()) {
                built[i] = graph.apply(first.op, built[column.a()], built[column.b()]);
            } else {
                double[] entries =
                        column.nodes().stream().mapToDouble(n -> n.number).toArray();
                built[i] = first.isConstant()
                        ? graph.entry(entries, counter(graph))
                        : graph.variable(index(graph, entries));
            }
        }
        return Objects.requireNonNull(built[built.length - 1]);
    }

    /** A node that runs through the given whole numbers, without a table if they are evenly spaced. */
    Node index(Graph graph, double[] indices) {
        double step = indices[1] - indices[0];
        return IntStream.range(0, rounds).allMatch(i -> indices[i] == indices[0] + i * step)
                ? graph.add(graph.multiply(graph.constant(step), counter(graph)), graph.constant(indices[0]))
                : graph.entry(indices, counter(graph));
    }
}
