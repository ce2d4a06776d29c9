package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Gives a trace its loops back. A trace lists every operation of every round; here the terms of a long sum, or the
 * entries of a vector, that have one shape become one loop in a new graph. Terms of different shapes are added shape by
 * shape, so a sum may round differently, though in the same way each time.
 */
@Internal
public final class LoopRecovery {
    /** Fewer rounds than this are as quick written out. */
    private static final int MIN_ROUNDS = 8;

    /** Bounds the time spent on templates that turn out not to fit. */
    private static final long MAX_CELLS = 30_000_000;

    private final Graph graph = new Graph();
    private final long[] shapes;
    private final int[] uses;
    /** The number of additions that end in a node, along its longest run of them. */
    private final int[] runs;

    private final Node[] copies;
    private final BitSet needed = new BitSet();
    private final Map<Node, Sum> sums = new HashMap<>();
    private final List<Contribution> vector = new ArrayList<>();
    private long cells;

    /** The places in a list of some nodes with one shape, and their template. */
    private record Loop(List<Integer> places, LoopTemplate template) {}

    /** A list of nodes, sorted into loops and the places of those left over. */
    private record Plan(List<Node> nodes, List<Loop> loops, List<Integer> rest) {}

    private record Sum(Plan added, Plan subtracted) {}

    /** Copies some scalars and the entries of a vector from a graph that has no loops. */
    public LoopRecovery(Graph source, List<Node> scalars, List<Node> entries) {
        shapes = new long[source.size()];
        uses = new int[source.size()];
        runs = new int[source.size()];
        copies = new Node[source.size()];
        List<Node> roots = new ArrayList<>(scalars);
        roots.addAll(entries);
        List<Node> nodes = source.reach(roots, node -> true);
        roots.forEach(root -> uses[root.id]++);
        nodes.forEach(this::measure);
        scalars.forEach(root -> needed.set(root.id));
        Plan plan = plan(entries);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            if (needed.get(nodes.get(i).id)) {
                require(nodes.get(i));
            }
        }
        nodes.stream().filter(node -> needed.get(node.id)).forEach(node -> copies[node.id] = build(node));
        buildVector(plan);
    }

    /** The new graph. */
    public Graph graph() {
        return graph;
    }

    /** One of the scalars, in the new graph. */
    public Node copy(Node scalar) {
        return Objects.requireNonNull(copies[scalar.id]);
    }

    /** The vector, in the new graph. */
    public List<Contribution> vector() {
        return vector;
    }

    private void measure(Node node) {
        long shape = node.op.name().hashCode();
        if (node.op.arithmetic()) {
            shape = Long.rotateLeft((shape + shapes[node.a.id]) * 0x9E3779B97F4A7C15L, 29) + shapes[node.b.id];
            shape *= 0xBF58476D1CE4E5B9L;
            uses[node.a.id]++;
            uses[node.b.id] += node.op.binary() ? 1 : 0;
            runs[node.id] = isAddition(node) ? 1 + runs[earlier(node).id] : 0;
        }
        shapes[node.id] = shape;
    }

    private static boolean isAddition(Node node) {
        return node.op == Op.ADD || node.op == Op.SUBTRACT;
    }

    /** The operand of an addition that holds the terms so far. */
    private Node earlier(Node addition) {
        return addition.op == Op.ADD && runs[addition.b.id] > runs[addition.a.id] ? addition.b : addition.a;
    }

    /** Notes what the copy of a node will be made from. */
    private void require(Node node) {
        if (runs[node.id] < MIN_ROUNDS) {
            needed.set(node.a.id);
            needed.set(node.b.id);
            return;
        }
        List<Node> added = new ArrayList<>();
        List<Node> subtracted = new ArrayList<>();
        Node partial = node;
        do {
            Node before = earlier(partial);
            (partial.op == Op.ADD ? added : subtracted).add(before.equals(partial.a) ? partial.b : partial.a);
            partial = before;
        } while (isAddition(partial) && uses[partial.id] == 1);
        added.add(partial);
        Collections.reverse(added);
        Collections.reverse(subtracted);
        sums.put(node, new Sum(plan(added), plan(subtracted)));
    }

    private Plan plan(List<Node> nodes) {
        Map<Long, List<Integer>> byShape = new LinkedHashMap<>();
        IntStream.range(0, nodes.size())
                .forEach(place -> byShape.computeIfAbsent(shapes[nodes.get(place).id], shape -> new ArrayList<>())
                        .add(place));
        Plan plan = new Plan(nodes, new ArrayList<>(), new ArrayList<>());
        for (List<Integer> places : byShape.values()) {
            if (places.size() >= MIN_ROUNDS && cells < MAX_CELLS) {
                LoopTemplate template =
                        new LoopTemplate(places.stream().map(nodes::get).toList());
                cells += template.cells();
                if (template.fits()) {
                    plan.loops().add(new Loop(places, template));
                    template.shared().forEach(node -> needed.set(node.id));
                    continue;
                }
            }
            plan.rest().addAll(places);
            places.forEach(place -> needed.set(nodes.get(place).id));
        }
        Collections.sort(plan.rest());
        return plan;
    }

    private Node build(Node node) {
        Sum sum = sums.get(node);
        if (sum != null) {
            return graph.subtract(total(sum.added()), total(sum.subtracted()));
        }
        if (node.op == Op.VARIABLE) {
            return graph.variable((int) node.number);
        }
        return node.isConstant() ? graph.constant(node.number) : graph.apply(node.op, copy(node.a), copy(node.b));
    }

    private Node total(Plan plan) {
        Node total = graph.zero;
        for (int place : plan.rest()) {
            total = graph.add(total, copy(plan.nodes().get(place)));
        }
        for (Loop loop : plan.loops()) {
            LoopTemplate template = loop.template();
            total = graph.add(total, graph.sum(template.counter(graph), template.body(graph, this::copy)));
        }
        return total;
    }

    private void buildVector(Plan plan) {
        for (int place : plan.rest()) {
            vector.add(new Contribution(graph.constant(place), copy(plan.nodes().get(place)), List.of()));
        }
        for (Loop loop : plan.loops()) {
            LoopTemplate template = loop.template();
            Node slot = template.index(
                    graph, loop.places().stream().mapToDouble(p -> p).toArray());
            vector.add(new Contribution(slot, template.body(graph, this::copy), List.of(template.counter(graph))));
        }
    }
}
