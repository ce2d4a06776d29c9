package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A function as a smooth part plus Σ w·|xⱼ − c|, with every w positive: the form that a proximal method takes. */
@Internal
public final class Composite {
    /** weight·|x − corner|. */
    private record Kink(double corner, double weight) {}

    private final Graph graph;
    private final Map<Integer, List<Kink>> kinks = new TreeMap<>();
    private final ScalarFunction smooth;
    private boolean separable = true;

    private Composite(Graph graph, Node root, ScalarFunction whole) {
        this.graph = graph;
        smooth = new GraphFunction(graph, withoutKinks(root, 1), whole.dimension(), whole::whyUndefined);
        kinks.values().forEach(list -> list.sort(Comparator.comparingDouble(Kink::corner)));
    }

    /** Empty if the function has no graph, or has a term with abs, max or min that is not of that form. */
    public static Optional<Composite> of(ScalarFunction function) {
        Graph graph = new Graph();
        return Expression.copy(function, graph)
                .map(root -> new Composite(graph, root, function))
                .filter(split -> split.separable);
    }

    /** The smooth terms of factor·root. The others are noted as kinks. */
    private Node withoutKinks(Node root, double factor) {
        Node total = graph.zero;
        for (Map.Entry<Node, Double> term : LinearCombination.of(root).entrySet()) {
            Node node = term.getKey();
            double weight = factor * term.getValue();
            if (node.kinked && node.op == Op.SUM) {
                total = graph.add(total, loopWithoutKinks(node, weight));
            } else if (node.kinked && (node.op == Op.ABS || node.op == Op.MAX || node.op == Op.MIN)) {
                separable = separable && node.op == Op.ABS && weight > 0 && noteKink(node.a, weight);
            } else {
                total = graph.add(total, graph.multiply(graph.constant(weight), node));
            }
        }
        return total;
    }

    /** The same for a loop, of which only the terms with kinks are written out. */
    private Node loopWithoutKinks(Node sum, double factor) {
        Node plain = graph.zero;
        Node kinked = graph.zero;
        for (Map.Entry<Node, Double> term : LinearCombination.of(sum.a).entrySet()) {
            Node part = graph.multiply(graph.constant(factor * term.getValue()), term.getKey());
            if (part.kinked && term.getKey().op != Op.SQUARE) {
                kinked = graph.add(kinked, part);
            } else {
                plain = graph.add(plain, part);
            }
        }
        Node total = graph.sum(sum.b, plain);
        for (int k = 0; k < LinearCombination.rounds(sum) && kinked.active() && separable; k++) {
            Map<Node, Node> round = Map.of(sum.b, graph.constant(sum.b.a.number + k));
            total = graph.add(total, withoutKinks(new Substitution(graph, graph, round, 0).copy(kinked), 1));
        }
        return total;
    }

    /** Notes weight·|inside|, if the inside is linear in one variable. */
    private boolean noteKink(Node inside, double weight) {
        Map<Node, Double> terms = LinearCombination.of(inside);
        List<Node> moving =
                terms.keySet().stream().filter(term -> !term.isConstant()).toList();
        if (moving.size() != 1
                || moving.get(0).op != Op.VARIABLE
                || !moving.get(0).a.isConstant()) {
            return false;
        }
        double slope = 0;
        double intercept = 0;
        for (Map.Entry<Node, Double> term : terms.entrySet()) {
            if (term.getKey().isConstant()) {
                intercept += term.getValue() * term.getKey().number;
            } else {
                slope = term.getValue();
            }
        }
        kinks.computeIfAbsent((int) moving.get(0).number, variable -> new ArrayList<>())
                .add(new Kink(0 - intercept / slope, weight * Math.abs(slope)));
        return true;
    }

    /** Whether a variable of x is on a kink. */
    public boolean touches(double[] x) {
        return kinks.entrySet().stream()
                .anyMatch(entry -> entry.getValue().stream().anyMatch(kink -> x[entry.getKey()] == kink.corner));
    }

    public ScalarFunction smooth() {
        return smooth;
    }

    /**
     * The model on one smooth piece that touches x. A variable on a kink is bounded to the
     * side where f rises less. Each kink is convex, so x is stationary for the model if it is for the piece.
     */
    public Model pieceAt(Model model, double[] x) {
        double[] lower =
                IntStream.range(0, x.length).mapToDouble(model.bounds()::lower).toArray();
        double[] upper =
                IntStream.range(0, x.length).mapToDouble(model.bounds()::upper).toArray();
        double[] gradient = smooth.gradient(x);
        double[] slopes = new double[x.length];
        double height = 0;

        for (Map.Entry<Integer, List<Kink>> entry : kinks.entrySet()) {
            int j = entry.getKey();
            double meanSlope = gradient[j];
            for (Kink kink : entry.getValue()) {
                meanSlope += kink.weight * Math.signum(x[j] - kink.corner);
            }
            for (Kink kink : entry.getValue()) {
                boolean right = x[j] == kink.corner ? meanSlope < 0 : x[j] > kink.corner;
                if (x[j] == kink.corner) {
                    double[] side = right ? lower : upper;
                    side[j] = x[j];
                }
                slopes[j] += right ? kink.weight : -kink.weight;
                height += kink.weight * Math.abs(x[j] - kink.corner);
            }
        }
        Graph piece = new Graph();
        Node j = piece.counter(piece.zero, piece.constant(x.length - 1), 1);
        Node rise =
                piece.multiply(piece.entry(slopes, j), piece.subtract(piece.variable(j), piece.entry(x.clone(), j)));
        Node total = piece.add(
                Expression.copy(smooth, piece).orElseThrow(), piece.add(piece.sum(j, rise), piece.constant(height)));
        ScalarFunction f = new GraphFunction(piece, total, x.length, smooth::whyUndefined);
        return new Model(model.variables(), f, Bounds.of(lower, upper), model.constraints(), null, false);
    }

    /** The z that minimises the absolute values plus ‖z − v‖²/2α, in a new array. For w·|x| it is the soft threshold. */
    public double[] proximal(double[] v, double alpha) {
        double[] z = v.clone();
        kinks.forEach((variable, list) -> z[variable] = proximal(v[variable], alpha, list));
        return z;
    }

    /** Goes through the corners from the left, until z − v + α·slope changes sign. */
    private static double proximal(double v, double alpha, List<Kink> ascending) {
        double slope = 0;
        for (Kink kink : ascending) {
            slope -= kink.weight;
        }
        for (Kink kink : ascending) {
            if (v - alpha * slope < kink.corner) {
                break;
            }
            slope += 2 * kink.weight;
            if (v - alpha * slope <= kink.corner) {
                return kink.corner;
            }
        }
        return v - alpha * slope;
    }
}
