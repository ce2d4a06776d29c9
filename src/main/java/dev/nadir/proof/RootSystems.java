package dev.nadir.proof;

import dev.nadir.graph.FlatGraph;
import dev.nadir.graph.Graph;
import dev.nadir.graph.Node;
import dev.nadir.graph.Op;
import dev.nadir.interval.Interval;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The systems of equations whose roots are a model's roots, stationary points or Kuhn–Tucker points. */
final class RootSystems {
    private static final int MOST_ACTIVE_SETS = 2000;

    /** A system, with the ranges of the unknowns that follow the model's variables. The first of those is the weight of f. */
    record Case(EquationSystem system, List<Interval> multipliers) {}

    private final FlatGraph flat = new FlatGraph(Boxes.MOST_NODES);
    private final Model model;
    private final int n;
    private final List<Node> constraints;

    RootSystems(Model model) {
        this.model = model;
        n = model.dimension();
        constraints = model.constraints().stream()
                .map(Constraint::function)
                .map(flat::add)
                .toList();
    }

    List<Case> cases() {
        List<Integer> equalities = IntStream.range(0, constraints.size())
                .filter(this::equality)
                .boxed()
                .toList();
        if (model.roots()) {
            return List.of(with(
                    flat.add(Objects.requireNonNull(model.residuals())),
                    equalities,
                    flat.graph().constant(0),
                    List.of()));
        }
        // By Carathéodory's theorem, multipliers that exist need no more than n gradients.
        List<List<Integer>> sets = new ArrayList<>(List.of(equalities));
        for (int k = 0; k < constraints.size(); k++) {
            for (int s = equality(k) ? -1 : sets.size() - 1; s >= 0; s--) {
                if (sets.get(s).size() - equalities.size() < n) {
                    sets.add(Stream.concat(sets.get(s).stream(), Stream.of(k)).toList());
                }
            }
            if (sets.size() > MOST_ACTIVE_SETS) {
                throw new IllegalArgumentException("The inequalities can be active in over " + MOST_ACTIVE_SETS
                        + " ways, too many to go through. Use intervalSearch() for the optimum alone.");
            }
        }
        Node f = flat.add(model.objective());
        // Larger sets differ from smaller ones only where the active gradients are dependent, which those leave
        // undecided.
        return sets.stream()
                .filter(set -> set.size() <= Math.max(n, equalities.size()))
                .map(set -> fritzJohn(f, set))
                .toList();
    }

    private boolean equality(int k) {
        return model.constraints().get(k).equality();
    }

    /** Fritz John's conditions, whose multipliers lie on the unit sphere and so in a bounded box. */
    private Case fritzJohn(Node f, List<Integer> active) {
        if (active.isEmpty()) {
            return with(flat.gradient(f, n), active, f, List.of());
        }
        Graph graph = flat.graph();
        Node lagrangian = graph.multiply(graph.variable(n), f);
        Node sphere = graph.subtract(graph.apply(Op.SQUARE, graph.variable(n)), graph.constant(1));
        List<Interval> ranges = new ArrayList<>(List.of(new Interval(0, 1)));
        for (int k : active) {
            Node multiplier = graph.variable(n + ranges.size());
            lagrangian = graph.add(lagrangian, graph.multiply(multiplier, constraints.get(k)));
            sphere = graph.add(sphere, graph.apply(Op.SQUARE, multiplier));
            ranges.add(new Interval(equality(k) ? -1 : 0, 1));
        }
        return with(
                Stream.concat(flat.gradient(lagrangian, n).stream(), Stream.of(sphere))
                        .toList(),
                active,
                f,
                ranges);
    }

    /** The equations and the active constraints, where the other constraints hold and {@code defined} has a value. */
    private Case with(List<Node> equations, List<Integer> active, Node defined, List<Interval> multipliers) {
        List<Node> functions = new ArrayList<>(
                equations.stream().map(flat::withoutExponentials).toList());
        active.forEach(k -> functions.add(constraints.get(k)));
        int m = functions.size();
        List<Interval> demands = new ArrayList<>(Collections.nCopies(m, Interval.ZERO));
        IntStream.range(0, constraints.size()).filter(k -> !active.contains(k)).forEach(k -> {
            functions.add(constraints.get(k));
            demands.add(Interval.NEGATIVE);
        });
        functions.add(defined);
        demands.add(Interval.ALL);
        return new Case(new EquationSystem(flat, functions, demands, m, n + multipliers.size()), multipliers);
    }
}
