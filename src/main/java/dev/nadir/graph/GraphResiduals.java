package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import dev.nadir.model.Residuals;
import dev.nadir.model.Rounding;
import dev.nadir.model.ScalarFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Nodes as a vector of residuals, with an exact Jacobian. */
@Internal
public final class GraphResiduals extends GraphSource implements Residuals {
    private final Graph graph;
    private final List<Contribution> outputs;
    private final int count;
    private final Routine values;
    private final VectorField firstOrder;
    private final GraphFunction sumOfSquares;
    private final ErrorRoutines errors;
    private final Lazy<GraphFamily> family;

    /**
     * The outputs fill each of {@code count} slots once, and the {@code diagnosis} answers {@link #whyUndefined}. From
     * here on, nothing else may add to the graph.
     */
    public GraphResiduals(
            Graph graph,
            List<Contribution> outputs,
            int count,
            int dimension,
            Function<double[], Optional<String>> diagnosis) {
        super(dimension, diagnosis);
        this.graph = graph;
        this.outputs = outputs;
        this.count = count;
        Lazy<List<Contribution>> computed = new Lazy<>(graph, () -> Overflow.guarded(graph, outputs));
        values = new Routine(graph, () -> Scheduler.schedule(graph, graph.zero, computed.get(), count));
        firstOrder = new VectorField(graph, computed::get, count, dimension);
        Node total = graph.zero;
        for (Contribution output : outputs) {
            Node square = graph.apply(Op.SQUARE, output.value());
            for (int level = output.loops().size() - 1; level >= 0; level--) {
                square = graph.sum(output.loops().get(level), square);
            }
            total = graph.add(total, square);
        }
        sumOfSquares = new GraphFunction(graph, total, dimension, diagnosis);
        family = new Lazy<>(graph, () -> shifted(1, 0));
        Node squares = total;
        errors = new ErrorRoutines(graph, () -> Overflow.guarded(graph, squares), computed::get, count);
    }

    @Override
    public Optional<Rounding> rounding(double[] x) {
        return Optional.of(errors.at(x));
    }

    /** sign·r + offset as a family, in a graph of its own. */
    public GraphFamily shifted(double sign, double offset) {
        Graph target = new Graph();
        synchronized (graph) {
            List<Contribution> rows = Substitution.nested(graph, outputs, target).stream()
                    .map(row -> row.with(
                            target.add(target.multiply(target.constant(sign), row.value()), target.constant(offset))))
                    .toList();
            return new GraphFamily(target, rows, count, dimension, (row, x) -> Optional.empty());
        }
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public double[] values(double[] x) {
        double[] residuals = new double[count];
        values.run(x, Code.UNUSED, residuals);
        return residuals;
    }

    @Override
    public double[] jacobian(double[] x) {
        return firstOrder.jacobian(x, IntStream.range(0, dimension()).toArray());
    }

    @Override
    public ScalarFunction sumOfSquares() {
        return sumOfSquares;
    }

    @Override
    public Optional<Triplets> sparseJacobian(double[] x) {
        return Optional.of(family.get().jacobian(x));
    }
}
