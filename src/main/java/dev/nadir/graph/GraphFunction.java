package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import dev.nadir.model.Degree;
import dev.nadir.model.Rounding;
import dev.nadir.model.ScalarFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A node as a function of the variables, with exact derivatives. Each derivative is worked out on first use. */
@Internal
public final class GraphFunction extends GraphSource implements ScalarFunction, Expression {
    /** Repeated derivatives can grow fast, and no verdict is worth more nodes than this. */
    private static final int MAX_HIGHER_NODES = 500_000;

    private final Graph graph;
    private final Node root;
    private final Lazy<Boolean> singular;
    private final Routine value;
    private final Routine valueAndGradient;
    private final VectorField secondOrder;
    private final ErrorRoutines errors;
    private final Lazy<Optional<List<Contribution>>> hessianEntries;
    private final Lazy<Double> hessianSize;
    private final Lazy<Optional<SparseRoutine>> sparseHessian;
    private final Lazy<List<Contribution>> gradient;
    private final Lazy<int[]> support;

    /** The {@code diagnosis} answers {@link #whyUndefined}. From here on, nothing else may add to the graph. */
    public GraphFunction(Graph graph, Node root, int dimension, Function<double[], Optional<String>> diagnosis) {
        super(dimension, diagnosis);
        this.graph = graph;
        this.root = root;
        Lazy<Node> computed = new Lazy<>(graph, () -> Overflow.guarded(graph, root));
        gradient = new Lazy<>(graph, () -> Reverse.gradient(graph, computed.get()));

        support = new Lazy<>(graph, this::findSupport);
        value = new Routine(graph, () -> Scheduler.schedule(graph, computed.get(), List.of(), 0));
        Lazy<Node> alarmed = new Lazy<>(graph, () -> SlopeCheck.alarmed(graph, computed.get()));
        singular = new Lazy<>(graph, () -> !alarmed.get().equals(computed.get()));
        valueAndGradient =
                new Routine(graph, () -> Scheduler.schedule(graph, alarmed.get(), gradient.get(), dimension));
        secondOrder = new VectorField(graph, gradient::get, dimension, dimension);
        hessianEntries = new Lazy<>(graph, () -> SparseForward.jacobian(graph, gradient.get(), dimension));
        hessianSize = new Lazy<>(
                graph,
                () -> hessianEntries
                        .get()
                        .map(entries -> SparseRoutine.size(graph, entries))
                        .orElse(0.0));
        sparseHessian = new Lazy<>(
                graph, () -> hessianEntries.get().flatMap(entries -> SparseRoutine.of(graph, entries, dimension, 0)));
        errors = new ErrorRoutines(graph, computed::get, gradient::get, dimension);
    }

    @Override
    public double value(double[] x) {
        return value.run(x, Code.UNUSED, Code.UNUSED);
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
        double found = valueAndGradient.run(x, Code.UNUSED, gradient);
        if (!Double.isNaN(found)) {
            return found;
        }
        double plain = value(x);
        if (Double.isFinite(plain)) {
            new SlopeCheck(value.program(), x).strike(gradient);
        }
        return plain;
    }

    @Override
    public double[][] hessian(double[] x) {
        int n = dimension;
        double[][] hessian = new double[n][n];
        if (root.degree > 1) {
            int[] used = support.get();
            double[] flat = secondOrder.jacobian(x, used);
            for (int i : used) {
                for (int j : used) {
                    // The two triangles agree but for rounding.
                    hessian[i][j] = flat[Math.max(i, j) * n + Math.min(i, j)];
                }
            }
            double[] slopes = new double[n];
            if (singular.get()
                    && Double.isNaN(valueAndGradient.run(x, Code.UNUSED, slopes))
                    && Double.isFinite(valueAndGradient(x, slopes))) {
                new SlopeCheck(valueAndGradient.program(), x).strike(hessian, slopes);
            }
        }
        return hessian;
    }

    @Override
    public double[] hessianProduct(double[] x, double[] v) {
        return secondOrder.product(x, v);
    }

    @Override
    public Optional<Rounding> rounding(double[] x) {
        return Optional.of(errors.at(x));
    }

    @Override
    public Degree degree() {
        return root.polynomialDegree();
    }

    @Override
    public Optional<int[]> support() {
        return Optional.of(support.get().clone());
    }

    @Override
    public Optional<Affine> affineInOne(double[] origin) {
        // A slope that is written out needs no gradient of length n.
        boolean written = root.degree == 1
                && gradient.get().size() == 1
                && gradient.get().get(0).loops().isEmpty()
                && gradient.get().get(0).value().isConstant();
        return written
                ? Optional.of(new Affine(support.get()[0], gradient.get().get(0).value().number, value(origin)))
                : ScalarFunction.super.affineInOne(origin);
    }

    @Override
    public Optional<Node> copyInto(Graph target) {
        synchronized (graph) {
            return Optional.of(new Substitution(graph, target, Map.of(), 0).copy(root));
        }
    }

    private int[] findSupport() {
        List<Contribution> outputs = gradient.get();
        if (outputs.stream().allMatch(output -> output.slot().isConstant())) {
            return outputs.stream()
                    .mapToInt(output -> (int) output.slot().number)
                    .sorted()
                    .distinct()
                    .toArray();
        }
        List<Contribution> marks = outputs.stream().map(o -> o.with(graph.one)).toList();
        double[] hits = new double[dimension];
        new Routine(graph, () -> Scheduler.schedule(graph, graph.zero, marks, dimension))
                .run(Code.UNUSED, Code.UNUSED, hits);
        return IntStream.range(0, dimension).filter(i -> hits[i] > 0).toArray();
    }

    @Override
    public Optional<double[]> higherDerivatives(double x, int order) {
        Program program;
        synchronized (graph) {
            if (dimension != 1
                    || graph.reach(List.of(root), Node::active).stream().anyMatch(n -> n.op.piecewise())) {
                return Optional.empty();
            }
            List<Contribution> orders = new ArrayList<>();
            Node derivative = root;
            for (int k = 0; k <= order; k++) {
                if (graph.size() > MAX_HIGHER_NODES) {
                    return Optional.empty();
                }
                derivative = k == 0
                        ? root
                        : Forward.tangents(graph, List.of(derivative), variable -> graph.one)
                                .get(0);
                orders.add(new Contribution(graph.constant(k), derivative, List.of()));
            }
            program = Scheduler.schedule(graph, graph.zero, orders, order + 1);
        }
        double[] derivatives = new double[order + 1];
        program.run(new double[] {x}, Code.UNUSED, derivatives);
        return Optional.of(derivatives);
    }

    @Override
    public boolean kinked() {
        return root.kinked;
    }

    @Override
    public double work(double[] x) {
        return valueAndGradient.program().work();
    }

    @Override
    public Optional<Triplets> sparseHessian(double[] x, double most) {
        return hessianSize.get() > most
                ? Optional.empty()
                : sparseHessian.get().map(routine -> routine.at(x, Code.UNUSED));
    }
}
