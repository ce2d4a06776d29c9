package dev.nadir.graph;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** The derivatives of a function from Rⁿ to Rᵐ. Those of residuals are a Jacobian, and those of a gradient a Hessian. */
final class VectorField {
    /** About a tenth of a second of instructions. Shorter work is finished even after an interrupt. */
    private static final double PATIENCE = 1e8;

    private final int m;
    private final int n;
    private final Routine product;
    private final Lazy<Optional<Routine>> entries;

    VectorField(Graph graph, Supplier<List<Contribution>> vector, int m, int n) {

        this.m = m;
        this.n = n;
        product = new Routine(
                graph, () -> Scheduler.schedule(graph, graph.zero, Forward.product(graph, vector.get()), m));
        entries = new Lazy<>(
                graph,
                () -> Forward.jacobian(graph, vector.get(), n)
                        .map(list -> new Routine(graph, () -> Scheduler.schedule(graph, graph.zero, list, m * n))));
    }

    /** The Jacobian times {@code v}. */
    double[] product(double[] x, double[] v) {
        double[] result = new double[m];
        product.run(x, v, result);
        return result;
    }

    /** The Jacobian, row after row, where only the given columns can differ from zero. */
    double[] jacobian(double[] x, int[] columns) {
        double[] jacobian = new double[Math.multiplyExact(m, n)];
        Optional<Routine> sparse = entries.get();
        if (sparse.isPresent()) {
            sparse.get().run(x, Code.UNUSED, jacobian);
            return jacobian;
        }
        double[] unit = new double[n];
        double[] column = new double[m];
        double work = 0;
        for (int j : columns) {
            unit[j] = 1;
            product.run(x, unit, column);
            unit[j] = 0;
            for (int i = 0; i < m; i++) {
                jacobian[i * n + j] = column[i];
            }
            work += product.program().work();
            if (work > PATIENCE && Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Interrupted while computing derivatives.");
            }
        }
        return jacobian;
    }
}
