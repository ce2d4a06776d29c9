package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.ScalarFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The terms of Taylor's series along a line. */
@Internal
public final class TaylorForms {
    private static final int MOST_NODES = 20_000;

    private TaylorForms() {}

    /** The derivatives of orders 0 to {@code order} of f(x + t·d) at t = 0; empty for a function without a small, smooth graph. */
    public static Optional<double[]> along(ScalarFunction f, double[] x, double[] d, int order) {
        Graph graph = new Graph();
        Optional<Node> root = Expression.copy(f, graph);
        if (root.isEmpty()
                || graph.reach(List.of(root.get()), Node::active).stream().anyMatch(node -> node.op.piecewise())) {
            return Optional.empty();
        }
        List<Contribution> orders = new ArrayList<>();
        Node derivative = root.get();
        for (int k = 0; k <= order; k++) {
            if (graph.size() > MOST_NODES) {
                return Optional.empty();
            }
            derivative = k == 0
                    ? derivative
                    : Forward.tangents(graph, List.of(derivative), graph::direction)
                            .get(0);
            orders.add(new Contribution(graph.constant(k), derivative, List.of()));
        }
        double[] derivatives = new double[order + 1];
        Scheduler.schedule(graph, graph.zero, orders, order + 1).run(x, d, derivatives);
        return Optional.of(derivatives).filter(Vectors::finite);
    }
}
