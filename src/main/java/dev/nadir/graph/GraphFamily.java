package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import dev.nadir.linalg.sparse.Buckets;
import dev.nadir.model.Degree;
import dev.nadir.model.Family;
import dev.nadir.model.ScalarFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Nodes as a family of functions. Those that are one loop stay one, and so do their sparse derivatives. */
@Internal
public final class GraphFamily implements Family {
    private final Graph graph;
    private final List<Contribution> outputs;
    private final int count;
    private final boolean kinked;
    private final int dimension;
    private final BiFunction<Integer, double[], Optional<String>> diagnosis;
    private final Lazy<List<Contribution>> computed;
    private final Routine values;
    private final Lazy<SparseRoutine> jacobian;
    private final Lazy<Optional<SparseRoutine>> hessian;
    private final Lazy<Origins> origins;
    private final Lazy<Degree[]> degrees;
    private final Lazy<ScalarFunction.@Nullable Affine[]> affines;

    /**
     * The outputs add up in {@code count} slots. Each has at most one loop, with fixed ends, which is shallower than
     * any inside its value. From here on, nothing else may add to the graph.
     *
     * @param diagnosis why a row is undefined at a point
     */
    public GraphFamily(
            Graph graph,
            List<Contribution> outputs,
            int count,
            int dimension,
            BiFunction<Integer, double[], Optional<String>> diagnosis) {
        this.graph = graph;
        this.outputs = outputs;
        this.count = count;
        kinked = outputs.stream().anyMatch(output -> output.value().kinked);
        this.dimension = dimension;
        this.diagnosis = diagnosis;
        computed = new Lazy<>(graph, () -> Overflow.guarded(graph, outputs));
        values = new Routine(graph, () -> Scheduler.schedule(graph, graph.zero, computed.get(), count));
        jacobian = new Lazy<>(graph, this::planJacobian);
        hessian = new Lazy<>(graph, this::planHessian);
        origins = new Lazy<>(graph, this::findOrigins);
        degrees = new Lazy<>(
                graph,
                () -> IntStream.range(0, count)
                        .mapToObj(row -> Node.polynomialDegree(greatest(row, node -> node.degree)))
                        .toArray(Degree[]::new));
        affines = new Lazy<>(graph, this::findAffines);
    }

    /** The terms of each row; and for each term, its round times the number of outputs, plus the number of its output. */
    private record Origins(Buckets terms, double[] codes) {}

    private SparseRoutine planJacobian() {
        List<Contribution> entries = new ArrayList<>();
        for (Contribution output : computed.get()) {
            Node row = graph.multiply(output.slot(), graph.constant(dimension));
            for (Contribution part : Reverse.gradient(graph, output.value(), graph.one, output.loops())) {
                entries.add(new Contribution(graph.add(row, part.slot()), part.value(), part.loops()));
            }
        }
        return SparseRoutine.of(graph, entries, dimension, 0)
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "The constraints have over 60 million derivatives that are not zero, which is the limit. Give a sum that many of them share a variable of its own."));
    }

    private Optional<SparseRoutine> planHessian() {
        List<Contribution> gradient = new ArrayList<>();
        for (Contribution output : computed.get()) {
            if (output.value().degree > 1) {
                gradient.addAll(Reverse.gradient(graph, output.value(), graph.weight(output.slot()), output.loops()));
            }
        }
        return SparseForward.jacobian(graph, gradient, dimension)
                .flatMap(entries -> SparseRoutine.of(graph, entries, dimension, count));
    }

    private Origins findOrigins() {
        List<Contribution> codes = new ArrayList<>();
        for (Contribution output : outputs) {
            Node round = output.loops().isEmpty() ? graph.zero : output.loops().get(0);
            codes.add(output.with(
                    graph.add(graph.multiply(round, graph.constant(outputs.size())), graph.constant(codes.size()))));
        }
        Triplets terms = SparseRoutine.of(graph, codes, 1, 0).orElseThrow().at(Code.UNUSED, Code.UNUSED);
        return new Origins(Buckets.of(terms.rows(), count), terms.values());
    }

    private ScalarFunction.@Nullable Affine[] findAffines() {
        double[] origin = new double[dimension];
        Triplets slopes = jacobian(origin);
        int[] variables = new int[count];
        double[] sums = new double[count];
        for (int k = 0; k < slopes.size(); k++) {
            int row = slopes.rows()[k];
            // One more than the variable; or −1 once there are two.
            int variable = slopes.columns()[k] + 1;
            if (slopes.values()[k] != 0) {
                variables[row] = variables[row] == 0 || variables[row] == variable ? variable : -1;
                sums[row] += slopes.values()[k];
            }
        }
        double[] intercepts = values(origin);
        return IntStream.range(0, count)
                .mapToObj(row -> variables[row] > 0
                        ? new ScalarFunction.Affine(variables[row] - 1, sums[row], intercepts[row])
                        : null)
                .toArray(ScalarFunction.Affine[]::new);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public double[] values(double[] x) {
        double[] result = new double[count];
        values.run(x, Code.UNUSED, result);
        return result;
    }

    @Override
    public Triplets jacobian(double[] x) {
        return jacobian.get().at(x, Code.UNUSED);
    }

    @Override
    public Optional<Triplets> hessian(double[] x, double[] weights) {
        return hessian.get().map(routine -> routine.at(x, weights));
    }

    /** The function in a row. */
    public ScalarFunction member(int row) {
        return new FamilyMember(this, graph, row, dimension, x -> diagnosis.apply(row, x));
    }

    /** The greatest that a measure of a row's terms comes to. */
    int greatest(int row, ToIntFunction<Node> measure) {
        if (outputs.size() == 1) {
            return measure.applyAsInt(outputs.get(0).value());
        }
        Origins found = origins.get();
        int greatest = 0;
        for (int p = found.terms.starts()[row]; p < found.terms.starts()[row + 1]; p++) {
            greatest = Math.max(
                    greatest,
                    measure.applyAsInt(
                            output(found.codes[found.terms.items()[p]]).value()));
        }
        return greatest;
    }

    private Contribution output(double code) {
        return outputs.get((int) ((long) code % outputs.size()));
    }

    Degree degree(int row) {
        return degrees.get()[row];
    }

    Optional<ScalarFunction.Affine> affine(int row) {
        return degree(row) == Degree.LINEAR ? Optional.ofNullable(affines.get()[row]) : Optional.empty();
    }

    /** One row alone, as a node of another graph. */
    Node copy(int row, Graph target) {
        Origins found = origins.get();
        Node sum = target.zero;
        for (int p = found.terms.starts()[row]; p < found.terms.starts()[row + 1]; p++) {
            double code = found.codes[found.terms.items()[p]];
            Contribution output = output(code);
            Map<Node, Node> round = output.loops().isEmpty()
                    ? Map.of()
                    : Map.of(output.loops().get(0), target.constant(Math.floor(code / outputs.size())));
            synchronized (graph) {
                sum = target.add(sum, new Substitution(graph, target, round, 0).copy(output.value()));
            }
        }
        return sum;
    }

    boolean kinked() {
        return kinked;
    }
}
