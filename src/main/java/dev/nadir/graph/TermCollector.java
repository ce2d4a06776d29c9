package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.EntryList;
import dev.nadir.model.Constraint;
import dev.nadir.model.Family;
import dev.nadir.model.ScalarFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Gathers functions that come one by one, and gives them their loops. Each is split into its terms: the linear ones become one
 * loop over tables, and the others a loop for each shape, whichever functions they belong to.
 */
@Internal
public final class TermCollector {
    /** Sums that many rows share are split anew for each, so the splitting may take only so many steps for each node. */
    private static final int STEPS_A_NODE = 16;

    /** Constraints that stand alone cost a gradient of length n each, so beyond this many entries in all they are gathered. */
    private static final double MOST_ALONE = 1e5;

    private record Term(int row, double factor, Node node) {}

    private final Graph source;
    private final EntryList linear = new EntryList();
    private final EntryList constants = new EntryList();
    private final List<Term> terms = new ArrayList<>();
    private long steps;

    /** For nodes of a graph that has no loops. */
    public TermCollector(Graph source) {
        this.source = source;
    }

    public void addLinear(int row, int variable, double factor) {
        if (factor != 0) {
            linear.add(row, variable, factor);
        }
    }

    public void addConstant(int row, double value) {
        if (value != 0) {
            constants.add(row, 0, value);
        }
    }

    public void add(int row, double factor, Node sum) {
        Deque<Term> pending = new ArrayDeque<>(List.of(new Term(row, factor, sum)));
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            Node node = term.node;
            if (node.isConstant()) {
                addConstant(row, term.factor * node.number);
            } else if (node.op == Op.VARIABLE) {
                addLinear(row, (int) node.number, term.factor);
            } else if (++steps > (long) STEPS_A_NODE * source.size() || !split(term, pending)) {
                terms.add(term);
            }
        }
    }

    private static boolean split(Term term, Deque<Term> pending) {
        Node node = term.node;
        if (node.op == Op.ADD || node.op == Op.SUBTRACT) {
            pending.push(new Term(term.row, node.op == Op.ADD ? term.factor : -term.factor, node.b));
            pending.push(new Term(term.row, term.factor, node.a));
        } else if (node.op == Op.NEGATE) {
            pending.push(new Term(term.row, -term.factor, node.a));
        } else if (node.op == Op.MULTIPLY && node.a.isConstant()) {
            pending.push(new Term(term.row, term.factor * node.a.number, node.b));
        } else if ((node.op == Op.MULTIPLY || node.op == Op.DIVIDE) && node.b.isConstant()) {
            pending.push(new Term(term.row, node.op.apply(term.factor, node.b.number), node.a));
        } else {
            return false;
        }
        return true;
    }

    private List<Contribution> contributions(Graph graph) {
        LoopRecovery loops = new LoopRecovery(
                source, List.of(), terms.stream().map(Term::node).toList());
        double[] rows = terms.stream().mapToDouble(Term::row).toArray();
        double[] factors = terms.stream().mapToDouble(Term::factor).toArray();
        List<Contribution> all = new ArrayList<>();
        for (Contribution part : Substitution.nested(loops.graph(), loops.vector(), graph)) {
            all.add(new Contribution(
                    graph.entry(rows, part.slot()),
                    graph.multiply(graph.entry(factors, part.slot()), part.value()),
                    part.loops()));
        }
        tabulate(graph, linear.triplets(), graph::variable, all);
        tabulate(graph, constants.triplets(), column -> graph.one, all);
        return all;
    }

    private static void tabulate(Graph graph, Triplets entries, UnaryOperator<Node> operand, List<Contribution> all) {
        if (entries.size() > 0) {
            Node k = graph.counter(graph.zero, graph.constant(entries.size() - 1), 1);
            Node column = graph.entry(
                    Arrays.stream(entries.columns()).asDoubleStream().toArray(), k);
            all.add(new Contribution(
                    graph.entry(Arrays.stream(entries.rows()).asDoubleStream().toArray(), k),
                    graph.multiply(graph.entry(entries.values(), k), operand.apply(column)),
                    List.of(k)));
        }
    }

    /** The rows as a family. The {@code diagnosis} says why one is undefined at a point. */
    public GraphFamily family(int count, int dimension, BiFunction<Integer, double[], Optional<String>> diagnosis) {
        Graph graph = new Graph();
        return new GraphFamily(graph, contributions(graph), count, dimension, diagnosis);
    }

    /** The sum of all the terms. */
    public ScalarFunction total(int dimension, Function<double[], Optional<String>> diagnosis) {
        Graph graph = new Graph();
        Node total = graph.zero;
        for (Contribution part : contributions(graph)) {
            total = graph.add(
                    total,
                    part.loops().isEmpty()
                            ? part.value()
                            : graph.sum(part.loops().get(0), part.value()));
        }
        return new GraphFunction(graph, total, dimension, diagnosis);
    }

    /** The same constraints, of which those that stand alone are one family if they are many and have plain graphs. */
    public static List<Constraint> gathered(List<Constraint> constraints, int dimension) {
        int[] alone =
                Vectors.indices(constraints.size(), i -> !(constraints.get(i).function() instanceof Family.Member));
        if ((double) alone.length * dimension <= MOST_ALONE) {
            return constraints;
        }
        Graph graph = new Graph();
        TermCollector collector = new TermCollector(graph);
        List<Integer> taken = new ArrayList<>();
        for (int i : alone) {
            Expression.copy(constraints.get(i).function(), graph)
                    .filter(root ->
                            graph.reach(List.of(root), node -> true).stream().noneMatch(node -> node.op == Op.SUM))
                    .ifPresent(root -> {
                        collector.add(taken.size(), 1, root);
                        taken.add(i);
                    });
        }
        GraphFamily family = collector.family(
                taken.size(),
                dimension,
                (row, x) -> constraints.get(taken.get(row)).function().whyUndefined(x));
        List<Constraint> all = new ArrayList<>(constraints);
        for (int row = 0; row < taken.size(); row++) {
            all.set(taken.get(row), constraints.get(taken.get(row)).with(family.member(row)));
        }
        return all;
    }
}
