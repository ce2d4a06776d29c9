package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Quadratic;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ShiftedFunction;
import dev.nadir.model.SuppliedDerivatives;
import dev.nadir.model.ValuesOnly;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Functions with their loops written out and their products in one order, ready to be enclosed. */
@Internal
public final class FlatGraph {
    /** Says why a function cannot be enclosed, in a clause with the remedy. */
    @Internal
    public static final class Unenclosable extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Unenclosable(String why) {
            super("No proof is possible: " + why + ".");
        }
    }

    private static final int MOST_FACTORS = 8;

    private final Graph graph = Graph.forEnclosures();
    private final Map<Node, Node> flat = new HashMap<>();
    private final int mostNodes;

    public FlatGraph(int mostNodes) {
        this.mostNodes = mostNodes;
    }

    public Graph graph() {
        return graph;
    }

    /** The function's node. Here and below, {@link Unenclosable} is thrown if there is none. */
    public Node add(ScalarFunction f) {
        if (f instanceof ShiftedFunction shifted) {
            return graph.add(
                    product(graph.constant(shifted.sign()), add(shifted.f())), graph.constant(shifted.offset()));
        } else if (f instanceof SuppliedDerivatives supplied) {
            return add(supplied.origin());
        } else if (f instanceof ValuesOnly plain) {
            return add(plain.origin());
        } else if (f instanceof Quadratic quadratic) {
            return quadratic(quadratic);
        }
        return flat(Expression.copy(f, graph)
                .orElseThrow(() -> new Unenclosable("no one trace of the lambda holds everywhere, as "
                        + f.whyDifferences().orElse("it branches on x, or depends on something that may change")
                        + ". Write it as a formula")));
    }

    /** The nodes of equations that are formulas. */
    public List<Node> add(Residuals residuals) {
        if (residuals instanceof GraphResiduals written) {
            // The rows come by way of another graph, so the sum brings what is known of their constants.
            Expression.copy(written.sumOfSquares(), graph);
            GraphFamily rows = written.shifted(1, 0);
            return IntStream.range(0, written.count())
                    .mapToObj(row -> add(rows.member(row)))
                    .toList();
        }
        throw new Unenclosable(
                "the equations are not formulas with exact derivatives. Write them as text, without differences(…)");
    }

    private Node quadratic(Quadratic f) {
        Node total = graph.zero;
        for (int i = 0; i < f.dimension(); i++) {
            total = graph.add(total, product(graph.constant(f.c()[i]), graph.variable(i)));
            for (int j = 0; j <= i; j++) {
                total = graph.add(
                        total,
                        graph.chain(
                                graph.constant(f.q()[i][j] / (i == j ? 2 : 1)),
                                product(graph.variable(j), graph.variable(i))));
            }
            requireRoom(0);
        }
        return total;
    }

    private Node flat(Node root) {
        for (Node node : graph.reach(List.of(root), each -> !flat.containsKey(each), each -> each.op != Op.SUM)) {
            flat.put(node, node.op == Op.SUM ? writtenOut(node) : node.op.arithmetic() ? rebuilt(node) : node);
        }
        requireRoom(0);
        return done(root);
    }

    private Node done(Node node) {
        return Objects.requireNonNull(flat.get(node));
    }

    private void requireRoom(double more) {
        if (graph.size() + more > mostNodes) {
            throw new Unenclosable("written out, the problem has over " + mostNodes + " operations. Try a smaller one");
        }
    }

    private Node writtenOut(Node sum) {
        int from = (int) flat(sum.b.a).number;
        int to = (int) flat(sum.b.b).number;
        requireRoom((double) to - from);
        Node total = graph.zero;
        for (int i = from; i <= to; i++) {
            total = graph.add(
                    total, flat(new Substitution(graph, graph, Map.of(sum.b, graph.constant(i)), 0).copy(sum.a)));
        }
        return total;
    }

    private Node rebuilt(Node node) {
        Node a = done(node.a);
        Node b = done(node.b);
        boolean unmasked = node.op == Op.CHAIN && (a.is(1) || b.is(1));
        return node.op == Op.MULTIPLY || node.op == Op.SQUARE || unmasked ? product(a, b) : graph.apply(node.op, a, b);
    }

    /** A product with its constant in front, and powers of one base joined. */
    private Node product(Node a, Node b) {
        if (a.op == Op.NEGATE || b.op == Op.NEGATE) {
            return graph.apply(Op.NEGATE, a.op == Op.NEGATE ? product(a.a, b) : product(a, b.a));
        }
        Node factor = graph.multiply(coefficient(a), coefficient(b));
        Node p = rest(a);
        Node q = rest(b);
        if (base(p).equals(base(q))) {
            return graph.multiply(factor, graph.apply(Op.POW, base(p), graph.constant(exponent(p) + exponent(q))));
        }
        return graph.multiply(factor, p.id < q.id ? graph.multiply(p, q) : graph.multiply(q, p));
    }

    private Node coefficient(Node a) {
        return a.isConstant() ? a : a.op == Op.MULTIPLY && a.a.isConstant() ? a.a : graph.one;
    }

    private Node rest(Node a) {
        return a.isConstant() ? graph.one : a.op == Op.MULTIPLY && a.a.isConstant() ? a.b : a;
    }

    private static Node base(Node a) {
        return exponent(a) > 1 ? a.a : a;
    }

    private static double exponent(Node a) {
        boolean whole = a.op == Op.POW && a.b.isConstant() && a.b.number > 1 && a.b.number == Math.rint(a.b.number);
        return a.op == Op.SQUARE ? 2 : whole ? a.b.number : 1;
    }

    /** A function with the same zeros, less the exponentials that all its terms share: those underflow, and so hide its sign. */
    public Node withoutExponentials(Node f) {
        List<Node> nodes = graph.reach(List.of(f), Node::active);
        return nodes.stream()
                .filter(node -> node.op == Op.EXP && node.a.tame)
                .limit(MOST_FACTORS)
                .filter(factor -> divides(factor, nodes, f))
                .findFirst()
                .map(factor -> withoutExponentials(replaced(nodes, factor, f)))
                .orElse(f);
    }

    /** Whether f is a power of the factor times something without it. */
    private static boolean divides(Node factor, List<Node> nodes, Node f) {
        Map<Node, Double> powers = new HashMap<>();
        for (Node node : nodes) {
            double a = powers.getOrDefault(node.a, 0.0);
            double b = powers.getOrDefault(node.b, 0.0);
            powers.put(node, node.equals(factor) ? 1 : power(node.op, a, b));
        }
        return powers.getOrDefault(f, 0.0) > 0;
    }

    /** The power of a factor in a result, from those in its operands; NaN if it is no factor there. */
    private static double power(Op op, double a, double b) {
        double inside = a == 0 && b == 0 ? 0 : Double.NaN;
        return switch (op) {
            case MULTIPLY, CHAIN, SQUARE -> a + b;
            case DIVIDE -> a - b;
            case ADD, SUBTRACT, NEGATE -> a == b ? a : Double.NaN;
            case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> inside;
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> inside;
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> inside;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK, NEXT, ACCUMULATE, ASSIGN, APPEND -> inside;
        };
    }

    private Node replaced(List<Node> nodes, Node factor, Node f) {
        Map<Node, Node> copies = new HashMap<>(Map.of(factor, graph.one));
        for (Node node : nodes) {
            if (node.op.arithmetic()) {
                copies.putIfAbsent(
                        node,
                        graph.apply(node.op, copies.getOrDefault(node.a, node.a), copies.getOrDefault(node.b, node.b)));
            }
        }
        return copies.getOrDefault(f, f);
    }

    /** The partial derivatives in the first n variables. */
    public List<Node> gradient(Node f, int n) {
        Node[] slopes = new Node[n];
        Arrays.fill(slopes, graph.zero);
        for (Contribution part : Reverse.gradient(graph, f)) {
            int i = (int) part.slot().number;
            if (i < n) {
                slopes[i] = graph.add(slopes[i], part.value());
            }
        }
        requireRoom(n);
        return List.of(slopes);
    }

    /** The gradients, one after another. */
    public List<Node> jacobian(List<Node> functions, int n) {
        requireRoom((double) n * functions.size());
        return functions.stream().flatMap(f -> gradient(f, n).stream()).toList();
    }

    public IntervalTape tape(List<Node> outputs) {

        return new IntervalTape(graph, outputs);
    }
}
