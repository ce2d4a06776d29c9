package dev.nadir.formula;

import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Counter;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.graph.Graph;
import dev.nadir.graph.Node;
import dev.nadir.graph.Op;
import java.util.ArrayList;
import java.util.List;

/** Turns syntax into nodes of a new graph. An {@link IndexSurvey} has checked every index before. */
final class Lowering {
    /** The parts that products may come to when they are written out. */
    private static final int MAX_UNROLLED = 3_000_000;

    final Graph graph = new Graph();
    /** The counter of a fit's rows, which is the outermost loop. */
    final Node row;

    private final Symbols symbols;
    private final Variables variables;
    private final List<Node> counters = new ArrayList<>();
    /** The counters of the open loops whose ranges vary, and so may be empty. */
    private final List<Node> uncertain = new ArrayList<>();

    private int lowered;
    private int guards;

    Lowering(Symbols symbols, Variables variables, int rows) {
        this.symbols = symbols;
        this.variables = variables;
        row = graph.counter(graph.constant(0), graph.constant(rows - 1), 1);
    }

    /** One part, or the first of two minus the second. */
    Node difference(List<Syntax> parts) {
        Node first = node(parts.get(0));
        return parts.size() == 1 ? first : graph.subtract(first, node(parts.get(1)));
    }

    private Node node(Syntax syntax) {
        lowered++;
        if (syntax instanceof Literal literal) {
            return graph.decimal(literal.spelling(), literal.value());
        } else if (syntax instanceof Name name) {
            return name(name);
        } else if (syntax instanceof Counter counter) {
            return counters.get(counter.level());
        } else if (syntax instanceof Group group) {
            return node(group.inner());
        } else if (syntax instanceof Negation negation) {
            return graph.apply(Op.NEGATE, node(negation.operand()));
        } else if (syntax instanceof Factors factors) {
            Node product = graph.constant(1);
            for (Factor factor : factors.factors()) {
                product = graph.apply(factor.divides() ? Op.DIVIDE : Op.MULTIPLY, product, node(factor.operand()));
            }
            return product;
        } else if (syntax instanceof Call call) {
            return call(call);
        } else if (syntax instanceof Reduction reduction) {
            return reduction(reduction);
        } else if (syntax instanceof Syntax.Choice choice) {
            return choice(choice);
        } else if (syntax instanceof Syntax.Condition condition) {
            return condition(condition);
        }
        Node sum = graph.constant(0);
        for (Syntax term : syntax.parts()) {
            sum = term instanceof Negation minus && !sum.isConstant()
                    ? graph.subtract(sum, node(minus.operand()))
                    : graph.add(sum, node(term));
        }
        return sum;
    }

    /** The difference of a family's sides, where its counters are these nodes. */
    Node member(List<Syntax> sides, List<Node> values) {
        counters.addAll(values);
        Node difference = difference(sides);
        counters.clear();
        return difference;
    }

    private Node choice(Syntax.Choice choice) {
        Node mask = guarded(choice.condition());
        if (mask.isConstant()) {
            return node(mask.constant() != 0 ? choice.then() : choice.otherwise());
        }
        return graph.select(mask, guarded(choice.then()), guarded(choice.otherwise()));
    }

    /** Both branches of a choice are computed, so an index that is valid in only one must be kept within its array. */
    private Node guarded(Syntax part) {
        guards++;
        Node node = node(part);
        guards--;
        return node;
    }

    private Node within(Node index, int first, int last) {
        return guards == 0 || index.isConstant()
                ? index
                : graph.apply(
                        Op.MAX,
                        graph.constant(first),
                        graph.apply(Op.MIN, graph.constant(last), graph.apply(Op.RINT, index)));
    }

    private Node condition(Syntax.Condition condition) {
        Node a = node(condition.left());
        Node b = node(condition.right());
        Node one = graph.constant(1);
        Node below = graph.apply(Op.LESS, a, b);
        Node above = graph.apply(Op.LESS, b, a);
        return switch (condition.sign()) {
            case AND -> graph.chain(a, b);
            case OR -> graph.subtract(one, graph.chain(graph.subtract(one, a), graph.subtract(one, b)));
            case LESS -> below;
            case GREATER -> above;
            case AT_MOST -> graph.subtract(one, above);
            case AT_LEAST -> graph.subtract(one, below);
            case UNEQUAL -> graph.add(below, above);
            case EQUAL -> graph.subtract(one, graph.add(below, above));
        };
    }

    private Node call(Call call) {
        List<Syntax> arguments = call.parts();
        Op op = call.function().op;
        Node result = node(arguments.get(0));
        if (op == Op.POW && result.isConstant() && result.constant() == Math.E) {
            return graph.apply(Op.EXP, node(arguments.get(1)));
        }
        for (Syntax argument : arguments.subList(1, arguments.size())) {
            result = graph.apply(op, result, node(argument));
        }
        return op.binary() ? result : graph.apply(op, result);
    }

    private Node name(Name name) {
        double[] column = symbols.column(name.name());
        if (column != null) {
            return graph.entry(column, row);
        }
        Node i = index(name, 0);
        Node j = index(name, 1);
        Symbols.Data data = symbols.data(name.name());
        if (data == null) {
            ArrayVariable array = variables.array(name);
            return array.node(
                    graph,
                    within(i, array.firstRow(), array.lastRow()),
                    within(j, array.firstColumn(), array.lastColumn()));
        }
        return entry(data.values(), data.rank() == 2 ? graph.add(entry(data.rowStarts(), i), j) : i);
    }

    /** A constant index can be out of range only in a loop that never runs. */
    private Node entry(double[] table, Node index) {
        boolean unused = index.isConstant() && !(index.constant() >= 0 && index.constant() < table.length);
        return unused || table.length == 0 ? graph.constant(0) : graph.entry(table, within(index, 0, table.length - 1));
    }

    private Node index(Name name, int which) {
        if (which >= name.indices().size()) {
            return graph.constant(0);
        }
        Node index = node(name.indices().get(which));
        for (Node counter : uncertain) {
            // The index is known to be valid only when this loop runs, so the load must not be moved out of it.
            if (!index.isConstant() && !index.changesWith(counter)) {
                index = graph.add(index, graph.multiply(graph.constant(0), counter));
            }
        }
        return index;
    }

    private Node reduction(Reduction reduction) {
        Node from = node(reduction.from());
        Node to = node(reduction.to());
        boolean fixed = from.isConstant() && to.isConstant();
        if (reduction.unrolled() || (fixed && !(from.constant() < to.constant()))) {
            return unroll(reduction, from.constant(), to.constant());
        }
        Node counter = graph.counter(from, to, counters.size() + 2);
        counters.add(counter);
        if (!fixed) {
            uncertain.add(counter);
        }
        Node sum = graph.sum(counter, node(reduction.body()));
        uncertain.remove(counter);
        counters.remove(counters.size() - 1);
        return sum;
    }

    private Node unroll(Reduction reduction, double from, double to) {
        Node result = graph.constant(reduction.fold().identity);
        for (double i = from; i <= to; i++) {
            if (lowered + (to - i) > MAX_UNROLLED) {
                throw reduction
                        .span()
                        .error(
                                "The products, maxima and minima are too long: written out, they pass the limit of 3 million"
                                        + " numbers, names and operations. For positive factors, write exp(sum(i = …, log(…))).");
            }
            counters.add(graph.constant(i));
            Node term = node(reduction.body());
            double identity = reduction.fold().identity;
            boolean first = Double.isInfinite(identity) && result.isConstant() && result.constant() == identity;
            result = first
                    ? term
                    : term.isConstant() && term.constant() == identity
                            ? result
                            : graph.apply(reduction.fold().op, result, term);
            counters.remove(counters.size() - 1);
        }
        return result;
    }
}
