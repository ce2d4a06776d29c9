package dev.nadir.modelfile;

import dev.nadir.graph.Graph;
import dev.nadir.graph.Node;
import dev.nadir.graph.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the expressions of an .nl file, which stand in Polish notation, into a graph. It keeps its own stack, as they may be deep. */
final class NlExpressions {
    private static final Map<Integer, Op> PLAIN = Map.ofEntries(
            Map.entry(0, Op.ADD),
            Map.entry(1, Op.SUBTRACT),
            Map.entry(2, Op.MULTIPLY),
            Map.entry(3, Op.DIVIDE),
            Map.entry(4, Op.REMAINDER),
            Map.entry(5, Op.POW),
            Map.entry(13, Op.FLOOR),
            Map.entry(15, Op.ABS),
            Map.entry(16, Op.NEGATE),
            Map.entry(22, Op.LESS),
            Map.entry(37, Op.TANH),
            Map.entry(38, Op.TAN),
            Map.entry(39, Op.SQRT),
            Map.entry(40, Op.SINH),
            Map.entry(41, Op.SIN),
            Map.entry(42, Op.LOG10),
            Map.entry(43, Op.LOG),
            Map.entry(44, Op.EXP),
            Map.entry(45, Op.COSH),
            Map.entry(46, Op.COS),
            Map.entry(48, Op.ATAN2),
            Map.entry(49, Op.ATAN),
            Map.entry(51, Op.ASIN),
            Map.entry(53, Op.ACOS),
            Map.entry(76, Op.POW),
            Map.entry(77, Op.SQUARE),
            Map.entry(78, Op.POW));

    /** The operators on lists of any length: min, max and sum. */
    private static final Map<Integer, Op> FOLDS = Map.of(11, Op.MIN, 12, Op.MAX, 54, Op.ADD);

    private static final Map<Integer, String> UNSUPPORTED = Map.ofEntries(
            Map.entry(55, "div"),
            Map.entry(56, "precision"),
            Map.entry(57, "round"),
            Map.entry(58, "trunc"),
            Map.entry(59, "count"),
            Map.entry(60, "numberof"),
            Map.entry(61, "numberof"),
            Map.entry(62, "atleast"),
            Map.entry(63, "atmost"),
            Map.entry(64, "a piecewise-linear term"),
            Map.entry(65, "a symbolic if"),
            Map.entry(66, "exactly"),
            Map.entry(70, "forall"),
            Map.entry(71, "exists"),
            Map.entry(72, "==>"),
            Map.entry(73, "<==>"),
            Map.entry(74, "alldiff"));

    private record Pending(int code, int arity, List<Node> operands) {}

    private final NlInput in;
    private final Graph graph;
    private final int variables;
    private final Map<Integer, Node> defined = new HashMap<>();

    NlExpressions(NlInput in, Graph graph, int variables) {
        this.in = in;
        this.graph = graph;
        this.variables = variables;
    }

    void define(int index, Node value) {
        if (index < variables || defined.put(index, value) != null) {
            throw in.fault("the variable " + index + " exists already.");
        }
    }

    Node variable(int index) {
        Node node = index >= 0 && index < variables ? graph.variable(index) : defined.get(index);
        if (node == null) {
            throw in.fault("there is no variable " + index + ".");
        }
        return node;
    }

    Node read() {
        Deque<Pending> open = new ArrayDeque<>();
        while (true) {
            char kind = in.letter();
            if (kind == 'o') {
                open.push(operator());
                continue;
            }
            Node node = leaf(kind);
            in.endLine();
            while (!open.isEmpty() && open.element().operands.size() + 1 == open.element().arity) {
                Pending complete = open.pop();
                complete.operands.add(node);
                node = apply(complete.code, complete.operands);
            }
            if (open.isEmpty()) {
                return node;
            }
            open.element().operands.add(node);
        }
    }

    private Node leaf(char kind) {
        return switch (kind) {
            case 'n' -> graph.constant(in.real(false));
            case 's' -> graph.constant(in.shortInteger());
            case 'l' -> graph.constant(in.integer());
            case 'v' -> variable(in.integer());
            default ->
                throw in.fault(
                        kind == 'f' || kind == 'h'
                                ? "imported functions and strings are not supported. Write the function out in the model."
                                : "an expression cannot start with " + MalformedModel.quoted(String.valueOf(kind))
                                        + ".");
        };
    }

    private Pending operator() {
        int code = in.integer();
        Op plain = PLAIN.get(code);
        int arity = plain != null
                ? (plain.binary() ? 2 : 1)
                : switch (code) {
                    case 14, 34, 47, 50, 52 -> 1;
                    case 6, 20, 21, 23, 24, 28, 29, 30 -> 2;
                    case 35 -> 3;
                    case 11, 12, 54 -> 0;
                    default ->
                        throw in.fault("the operator o" + code
                                + (UNSUPPORTED.containsKey(code) ? " (" + UNSUPPORTED.get(code) + ")" : "")
                                + " is not supported. State that part of the model with other operators.");
                };
        in.endLine();
        if (arity == 0) {
            arity = in.count("the length of a list", in.size());
            if (arity == 0) {
                throw in.fault("a list is empty.");
            }
            in.endLine();
        }
        return new Pending(code, arity, new ArrayList<>());
    }

    /** Truth is 1, and falsehood 0. */
    private Node apply(int code, List<Node> operands) {
        Node a = operands.get(0);
        Node b = operands.get(operands.size() - 1);
        Node one = graph.constant(1);
        Op fold = FOLDS.get(code);
        if (fold != null) {
            return operands.stream()
                    .reduce((sum, next) -> graph.apply(fold, sum, next))
                    .orElseThrow();
        }
        return switch (code) {
            case 6 -> graph.apply(Op.MAX, graph.subtract(a, b), graph.constant(0));
            case 14 -> graph.apply(Op.NEGATE, graph.apply(Op.FLOOR, graph.apply(Op.NEGATE, a)));
            case 20 -> graph.subtract(graph.add(a, b), graph.multiply(a, b));
            case 21 -> graph.multiply(a, b);
            case 23 -> graph.subtract(one, graph.apply(Op.LESS, b, a));
            case 24 -> graph.subtract(one, apply(30, operands));
            case 28 -> graph.subtract(one, graph.apply(Op.LESS, a, b));
            case 29 -> graph.apply(Op.LESS, b, a);
            case 30 -> graph.add(graph.apply(Op.LESS, a, b), graph.apply(Op.LESS, b, a));
            case 34 -> graph.subtract(one, a);
            case 35 -> graph.select(a, operands.get(1), b);
            case 47 ->
                graph.divide(
                        graph.subtract(graph.apply(Op.LOG1P, a), graph.apply(Op.LOG1P, graph.apply(Op.NEGATE, a))),
                        graph.constant(2));
            case 50 -> asinh(a);
            case 52 ->
                graph.apply(
                        Op.LOG,
                        graph.add(a, graph.apply(Op.SQRT, graph.multiply(graph.subtract(a, one), graph.add(a, one)))));
            default -> graph.apply(Objects.requireNonNull(PLAIN.get(code)), a, b);
        };
    }

    /** By its symmetry, since ln(a + √(a² + 1)) cancels below zero. */
    private Node asinh(Node a) {
        Node one = graph.constant(1);
        Node sign = graph.subtract(one, graph.multiply(graph.constant(2), graph.apply(Op.LESS, a, graph.constant(0))));
        Node excess = graph.divide(graph.multiply(a, a), graph.add(one, graph.apply(Op.HYPOT, a, one)));
        return graph.multiply(sign, graph.apply(Op.LOG1P, graph.add(graph.multiply(sign, a), excess)));
    }
}
