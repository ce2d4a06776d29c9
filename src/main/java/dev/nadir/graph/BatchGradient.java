package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.model.ScalarFunction;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The gradient of a function whose longest sum, of m terms, is replaced by m/b times the sum of b of them. Whatever is
 * added to that sum stays whole. Over batches drawn uniformly, its mean is the function's gradient.
 */
@Internal
public final class BatchGradient {
    private final Routine routine;
    private final int terms;

    private BatchGradient(Routine routine, int terms) {
        this.routine = routine;
        this.terms = terms;
    }

    /** Empty unless the function has a graph with a sum of more than {@code size} terms. */
    public static Optional<BatchGradient> of(ScalarFunction function, int size) {
        Graph graph = new Graph();
        Map<Node, Double> parts = Expression.copy(function, graph)
                .<Map<Node, Double>>map(LinearCombination::of)
                .orElse(Map.of());
        return parts.keySet().stream()
                .filter(part -> part.active() && LinearCombination.rounds(part) > size)
                .max(Comparator.comparingInt(LinearCombination::rounds))
                .map(longest -> sampling(graph, parts, longest, size, function.dimension()));
    }

    private static BatchGradient sampling(Graph graph, Map<Node, Double> parts, Node longest, int size, int dimension) {
        int terms = LinearCombination.rounds(longest);
        Node counter = longest.b;
        Node place = graph.counter(graph.zero, graph.constant(size - 1), counter.depth());
        Map<Node, Node> drawn = Map.of(counter, graph.add(graph.weight(place), counter.a));
        Node total = graph.zero;
        for (Map.Entry<Node, Double> part : parts.entrySet()) {
            Node node = part.getKey();
            double weight = part.getValue();
            if (node.op == Op.SUM && node.b.equals(counter)) {
                node = graph.sum(place, new Substitution(graph, graph, drawn, 0).copy(node.a));
                weight *= (double) terms / size;
            }
            total = graph.add(total, graph.multiply(graph.constant(weight), node));
        }
        List<Contribution> gradient = Reverse.gradient(graph, Overflow.guarded(graph, total));
        return new BatchGradient(
                new Routine(graph, () -> Scheduler.schedule(graph, graph.zero, gradient, dimension)), terms);
    }

    /** The number of terms in the whole sum, m. */
    public int terms() {
        return terms;
    }

    /** The estimate from the terms with these numbers, which count from 0. */
    public double[] at(double[] x, double[] batch) {
        double[] gradient = new double[x.length];
        routine.run(x, batch, gradient);
        return gradient;
    }
}
