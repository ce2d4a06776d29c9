package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Residuals;
import dev.nadir.model.Rounding;
import dev.nadir.model.ScalarFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
        values = new Routine(graph, () -> Scheduler.schedule(graph, graph.zero, outputs, count));
        firstOrder = new VectorField(graph, () -> outputs, count, dimension);
        Node total = graph.zero;
        for (Contribution output : outputs) {
            Node square = graph.apply(Op.SQUARE, output.value());
            for (int level = output.loops().size() - 1; level >= 0; level--) {
                square = graph.sum(output.loops().get(level), square);
            }
            total = graph.add(total, square);
        }
        sumOfSquares = new GraphFunction(graph, total, dimension, diagnosis);
        errors = new ErrorRoutines(graph, total, () -> outputs, count);
    }

    @Override
    public Optional<Rounding> rounding(double[] x) {
        return Optional.of(errors.at(x));
    }

    /** sign·r + offset as a family, in a graph of its own. */
    public GraphFamily shifted(double sign, double offset) {
        Graph target = new Graph();
        List<Contribution> rows = new ArrayList<>();
        synchronized (graph) {
            for (Contribution output : outputs) {
                // The loops inside a value go deeper, since a trace has them at the depth of the rows' own.
                Node counter = output.loops().isEmpty() ? null : output.loops().get(0);
                Map<Node, Node> loop = counter == null
                        ? Map.of()
                        : Map.of(
                                counter,
                                target.counter(
                                        target.constant(counter.a.number), target.constant(counter.b.number), 1));
                Substitution copier = new Substitution(graph, target, loop, 1);
                Node value = target.add(
                        target.multiply(target.constant(sign), copier.copy(output.value())), target.constant(offset));
                rows.add(new Contribution(copier.copy(output.slot()), value, List.copyOf(loop.values())));
            }
        }
        return new GraphFamily(target, rows, count, dimension, (row, x) -> Optional.empty());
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
}
