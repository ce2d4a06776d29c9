package dev.nadir.graph;

import dev.nadir.model.Rounding;
import java.util.List;
import java.util.function.Supplier;

/** The programs behind a function's {@link Rounding}. Each is laid out when first needed. */
final class ErrorRoutines {
    private final Routine value;
    private final Routine entries;
    private final Routine kinks;
    private final int count;

    /** For a scalar and a vector of {@code count} entries. */
    ErrorRoutines(Graph graph, Supplier<Node> scalar, Supplier<List<Contribution>> vector, int count) {
        this.count = count;
        value = new Routine(
                graph, () -> Scheduler.schedule(graph, RunningErrors.of(graph, scalar.get()), List.of(), 0));
        entries = new Routine(
                graph, () -> Scheduler.schedule(graph, graph.zero, RunningErrors.of(graph, vector.get()), count));
        kinks = new Routine(
                graph, () -> Scheduler.schedule(graph, RunningErrors.kinks(graph, scalar.get()), List.of(), 0));
    }

    Rounding at(double[] x) {
        return new Rounding() {
            @Override
            public double value() {
                return value.run(x, Code.UNUSED, Code.UNUSED);
            }

            @Override
            public double[] entries() {
                double[] bounds = new double[count];
                entries.run(x, Code.UNUSED, bounds);
                return bounds;
            }

            @Override
            public boolean kink() {
                return kinks.run(x, Code.UNUSED, Code.UNUSED) > 0;
            }
        };
    }
}
