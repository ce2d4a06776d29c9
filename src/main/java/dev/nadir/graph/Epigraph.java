package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Constraints;
import dev.nadir.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model without the kinks that enter it convexly. Each |a| or max(a, b, …) that is better small becomes a new variable t,
 * with the constraints a ≤ t, b ≤ t, …; at a solution t is as small as they let it be. The same goes for min, upside down.
 */
@Internal
public final class Epigraph {
    /** A loop with kinks is written out, and so many rounds are as many as a method can then take. */
    private static final int MOST_ROUNDS = 200_000;

    /** The search recurses, and no kink is worth finding deeper than this. */
    private static final int MOST_HEIGHT = 400;

    /** A kink where a variable has a value. */
    public record Corner(int variable, double value) {}

    private final Graph graph = new Graph();
    private final int dimension;
    private final List<Node> kinks = new ArrayList<>();
    private final List<Node> rows = new ArrayList<>();
    private final List<Corner> corners = new ArrayList<>();

    private final List<Map<Node, Node>> rewritten = List.of(new HashMap<>(), new HashMap<>());
    private int rounds;
    private @Nullable Model smooth;
    private @Nullable GraphFamily values;

    private Epigraph(int dimension) {
        this.dimension = dimension;
    }

    /** Empty if the model has no such kink, or a function without a graph. Its constraints keep their places. */
    public static Optional<Epigraph> of(Model model) {
        boolean promising = (model.residuals() == null && Expression.hasKink(model.objective()))
                || model.constraints().stream().anyMatch(c -> !c.equality() && Expression.hasKink(c.function()));
        if (!promising || model.roots()) {
            return Optional.empty();
        }
        Epigraph pass = new Epigraph(model.dimension());
        Optional<Node> objective =
                Expression.copy(model.objective(), pass.graph).map(root -> pass.rewrite(root, true, 0));
        List<Node> own = new ArrayList<>();
        for (Constraint c : objective.isPresent() ? model.constraints() : List.<Constraint>of()) {
            Expression.copy(c.function(), pass.graph)
                    .map(root -> c.equality() || model.strictInIntegers(c) ? root : pass.rewrite(root, true, 0))
                    .ifPresent(own::add);
        }
        if (objective.isEmpty()
                || own.size() < model.constraints().size()
                || pass.kinks.isEmpty()
                || pass.rounds > MOST_ROUNDS) {
            return Optional.empty();
        }
        pass.build(model, objective.get(), own);
        return Optional.of(pass);
    }

    private void build(Model model, Node objective, List<Node> own) {
        int n = dimension + kinks.size();
        own.addAll(rows);
        GraphFamily family = family(
                own,
                n,
                (row, x) -> row < model.constraints().size()
                        ? model.constraints().get(row).function().whyUndefined(x)
                        : Optional.empty());
        List<Constraint> constraints = new ArrayList<>();
        for (Constraint c : model.constraints()) {
            constraints.add(c.with(family.member(constraints.size())));
        }
        while (constraints.size() < own.size()) {
            constraints.add(new Constraint("a side of abs, max or min", family.member(constraints.size()), false));
        }
        double[] lower = IntStream.range(0, n)
                .mapToDouble(j -> j < dimension ? model.bounds().lower(j) : Double.NEGATIVE_INFINITY)
                .toArray();
        double[] upper = IntStream.range(0, n)
                .mapToDouble(j -> j < dimension ? model.bounds().upper(j) : Double.POSITIVE_INFINITY)
                .toArray();
        List<String> names = IntStream.range(0, n)
                .mapToObj(j -> j < dimension ? model.variables().get(j) : "an abs, max or min")
                .toList();
        values = family(kinks, n, (row, x) -> Optional.empty());
        smooth = new Model(
                        names,
                        new GraphFunction(graph, objective, n, model.objective()::whyUndefined),
                        Bounds.of(lower, upper),
                        Constraints.of(constraints),
                        null,
                        false)
                .withIntegers(model.integers());
    }

    private GraphFamily family(List<Node> nodes, int n, BiFunction<Integer, double[], Optional<String>> diagnosis) {
        return new GraphFamily(
                graph,
                IntStream.range(0, nodes.size())
                        .mapToObj(k -> new Contribution(graph.constant(k), nodes.get(k), List.of()))
                        .toList(),
                nodes.size(),
                n,
                diagnosis);
    }

    /** The smooth model, whose variables and constraints start with those of the given one. */
    public Model model() {
        return Objects.requireNonNull(smooth);
    }

    /** The point of the smooth model that stands for x. */
    public double[] lift(double[] x) {
        double[] z = Arrays.copyOf(x, dimension + kinks.size());
        System.arraycopy(Objects.requireNonNull(values).values(z), 0, z, dimension, kinks.size());
        return z;
    }

    /** The kinks that lie at one value of one variable, as that of |x| does. */
    public List<Corner> corners() {
        return corners;
    }

    /** The node with its kinks replaced, given whether it is better {@code small} or large. */
    private Node rewrite(Node node, boolean small, int height) {
        if (!node.kinked || height > MOST_HEIGHT || rounds > MOST_ROUNDS) {
            return node;
        }
        Map<Node, Node> known = rewritten.get(small ? 0 : 1);
        Node result = known.get(node);
        if (result == null) {
            result = replace(node, small, height + 1);
            known.put(node, result);
        }
        return result;
    }

    private Node replace(Node node, boolean small, int height) {
        return switch (node.op) {
            case ADD, SUBTRACT, NEGATE -> terms(node, small, height);
            case MULTIPLY, CHAIN ->
                node.a.isConstant()
                        ? graph.multiply(node.a, rewrite(node.b, small == (node.a.number > 0), height))
                        : node.b.isConstant()
                                ? graph.multiply(rewrite(node.a, small == (node.b.number > 0), height), node.b)
                                : node;
            case DIVIDE ->
                node.b.isConstant()
                        ? graph.divide(rewrite(node.a, small == (node.b.number > 0), height), node.b)
                        : node;
            case EXP, LOG, LOG1P, SQRT -> graph.apply(node.op, rewrite(node.a, small, height));
            case SQUARE ->
                small && node.a.op != Op.MAX && nonNegative(node.a, 0)
                        ? graph.apply(Op.SQUARE, rewrite(node.a, true, height))
                        : node;
            case SUM -> node.b.a.isConstant() && node.b.b.isConstant() ? writtenOut(node, small, height) : node;
            case ABS, MAX, MIN -> small == (node.op != Op.MIN) ? variableFor(node, small, height) : node;
            case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, POW, CBRT, EXPM1, LOG10 -> node;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT -> node;
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> node;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> node;
        };
    }

    /** A long sum leans to the left, and is followed without recursion. */
    private Node terms(Node sum, boolean small, int height) {
        Deque<Node> spine = new ArrayDeque<>();
        Node first = sum;
        for (; first.op == Op.ADD || first.op == Op.SUBTRACT; first = first.a) {
            spine.push(first);
        }
        Node total = first.op == Op.NEGATE
                ? graph.apply(Op.NEGATE, rewrite(first.a, !small, height))
                : rewrite(first, small, height);
        for (Node step : spine) {
            total = graph.apply(step.op, total, rewrite(step.b, small == (step.op == Op.ADD), height));
        }
        return total;
    }

    private Node writtenOut(Node sum, boolean small, int height) {
        rounds += (int) Math.min(MOST_ROUNDS + 1, sum.b.b.number - sum.b.a.number + 1);
        Node total = graph.zero;
        for (double i = sum.b.a.number; i <= sum.b.b.number && rounds <= MOST_ROUNDS; i++) {
            Node term = new Substitution(graph, graph, Map.of(sum.b, graph.constant(i)), 0).copy(sum.a);
            total = graph.add(total, rewrite(term, small, height));
        }
        return total;
    }

    private Node variableFor(Node kink, boolean small, int height) {
        Node t = graph.variable(dimension + kinks.size());
        kinks.add(kink);
        Deque<Node> pending = new ArrayDeque<>(List.of(kink));
        while (!pending.isEmpty()) {
            Node side = pending.pop();
            if (side.active() && (small ? side.op == Op.MAX || side.op == Op.ABS : side.op == Op.MIN)) {
                noteCorner(side.op == Op.ABS ? side.a : graph.subtract(side.a, side.b));
                pending.push(side.op == Op.ABS ? graph.apply(Op.NEGATE, side.a) : side.b);
                pending.push(side.a);
            } else {
                Node bound = rewrite(side, small, height);
                rows.add(small ? graph.subtract(bound, t) : graph.subtract(t, bound));
            }
        }
        return t;
    }

    private void noteCorner(Node zero) {
        boolean difference = zero.op == Op.SUBTRACT || zero.op == Op.ADD;
        Node variable = !difference ? zero : zero.a.isConstant() ? zero.b : zero.a;
        Node shift = !difference ? graph.zero : zero.a.isConstant() ? zero.a : zero.b;
        if (variable.op == Op.VARIABLE && shift.isConstant()) {
            corners.add(new Corner((int) variable.number, (zero.op == Op.ADD ? -shift.number : shift.number) + 0.0));
        }
    }

    /** Whether a node is a sum of absolute values, as a 1-norm is. */
    private static boolean nonNegative(Node node, int height) {
        return height < MOST_HEIGHT
                && (node.op == Op.ABS
                        || (node.op == Op.SUM && nonNegative(node.a, height + 1))
                        || (node.op == Op.ADD && nonNegative(node.a, height + 1) && nonNegative(node.b, height + 1)));
    }
}
