package dev.nadir.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the derivatives that the chain rule cannot give. At a root or a pole it meets 0·∞ and takes that for 0, which is right for x·√x
 * and wrong for cos √x. So a program is run again, with a bound for each register on the order at which it changes as some variables
 * move by t. A finite slope stands only if the result changes as t or less, or alike for t and −t as on a kink.
 */
final class SlopeCheck {
    /** Keeps √t·√t and ∛t³ below order 1, since the chain rule loses their slopes too. */
    private static final double SHORT = 1 - 1e-9;

    /** A change is O(t^all), and O(t^odd) without the part that is even in t. */
    private record Order(double all, double odd) {
        static final Order STILL = new Order(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        static final Order MOVING = new Order(1, 1);
        static final Order UNBOUNDED = new Order(-1, -1);

        Order plus(Order other) {
            return new Order(Math.min(all, other.all), Math.min(odd, other.odd));
        }

        Order times(Order other) {
            double rest = Math.min(odd + other.all, all + other.odd);
            return new Order(all + other.all, all == 1 && other.all == 1 ? 3 : rest);
        }

        Order power(double p) {
            return still() ? this : p <= 0 ? UNBOUNDED : new Order(SHORT * p * all, SHORT * p * all + odd - all);
        }

        boolean still() {
            return all == Double.POSITIVE_INFINITY;
        }
    }

    private final Program program;
    private final double[] x;

    SlopeCheck(Program program, double[] x) {
        this.program = program;
        this.x = x;
    }

    /** The root itself, except that it is NaN wherever a root or a pole of the variables has no finite slope. */
    static Node alarmed(Graph graph, Node root) {
        Node slopes = singularSlopes(graph, root);
        return slopes.isConstant() ? root : graph.subtract(root, graph.subtract(slopes, slopes));
    }

    private static Node singularSlopes(Graph graph, Node root) {
        Node total = graph.zero;
        for (Node node : graph.reach(List.of(root), Node::active, each -> each.op != Op.SUM)) {
            Node base = node.op == Op.DIVIDE ? node.b : node.a;
            if (node.op == Op.SUM) {
                total = graph.add(total, graph.sum(node.b, singularSlopes(graph, node.a)));
            } else if (node.op.singular() && base.active()) {
                Node slope = node.op == Op.DIVIDE ? Partials.second(graph, node) : Partials.first(graph, node);
                total = graph.add(total, graph.chain(dataFactor(graph, base), slope));
            }
        }
        return total;
    }

    /** The factor that makes (t/τ)^β or √(k·t) constant in a fit's row with t = 0, so that there is nothing to check. */
    private static Node dataFactor(Graph graph, Node base) {
        boolean product = base.op == Op.MULTIPLY || base.op == Op.DIVIDE;
        return product && !base.a.active() ? base.a : base.op == Op.MULTIPLY && !base.b.active() ? base.b : graph.one;
    }

    /** For the program of a function: makes each entry of its gradient NaN that cannot be trusted. */
    void strike(double[] gradient) {
        strike(
                gradient,
                IntStream.range(0, x.length)
                        .filter(j -> Double.isFinite(gradient[j]))
                        .toArray());
    }

    private void strike(double[] gradient, int[] moved) {
        if (moved.length == 0 || run(moved, new Order[0]).odd >= 1) {
            return;
        }
        if (moved.length == 1) {
            gradient[moved[0]] = Double.NaN;
        } else {
            strike(gradient, Arrays.copyOf(moved, moved.length / 2));
            strike(gradient, Arrays.copyOfRange(moved, moved.length / 2, moved.length));
        }
    }

    /** For the program of a gradient: the same for the Hessian. */
    void strike(double[][] hessian, double[] gradient) {
        Order[] column = new Order[x.length];
        for (int j = 0; j < x.length; j++) {
            Arrays.fill(column, Order.STILL);
            run(new int[] {j}, column);
            for (int i = 0; i < x.length; i++) {
                if (Double.isFinite(hessian[i][j]) ? column[i].all < 1 : Double.isNaN(gradient[i])) {
                    hessian[i][j] = Double.NaN;
                    hessian[j][i] = Double.NaN;
                }
            }
        }
    }

    /** The order of the answer, and of each entry of the result, as the variables with these ascending numbers move. */
    private Order run(int[] moved, Order[] result) {
        Order[] orders = new Order[program.registers().length];
        Arrays.fill(orders, Order.STILL);
        Order[] radicands = new Order[orders.length];
        program.follow(x, new double[result.length], (step, r) -> {
            int place = (int) r[step.a()] + step.offset();
            if (step.op() == Op.ACCUMULATE || step.op() == Op.ASSIGN) {
                result[place] = result[place].plus(orders[step.b()]);
            } else if (step.op() == Op.VARIABLE) {
                orders[step.target()] = Arrays.binarySearch(moved, place) >= 0 ? Order.MOVING : Order.STILL;
            } else if (step.op() == Op.SQUARE && radicands[step.a()] != null) {
                // Reverse mode sees through the square of a root.
                orders[step.target()] = radicands[step.a()];
            } else if (step.op().arithmetic()) {
                radicands[step.target()] = step.op() == Op.SQRT ? orders[step.a()] : null;
                orders[step.target()] = order(step.op(), r[step.a()], orders[step.a()], r[step.b()], orders[step.b()]);
            }
        });
        return orders[program.answer()];
    }

    private static Order order(Op op, double a, Order p, double b, Order q) {
        Order smooth = p.plus(q);
        return switch (op) {
            case MULTIPLY, CHAIN, SQUARE -> product(a, p, b, q);
            case DIVIDE -> b == 0 ? q.power(-1) : product(a, p, b, q);
            case POW ->
                a == 0 && !(b == Math.rint(b) && b >= 0)
                        ? p.power(b)
                        : a == 0 && b > 1 ? p.times(p.power(b - 1)) : smooth;
            case SQRT -> a == 0 ? p.power(0.5) : p;
            case CBRT -> a == 0 ? p.power(1.0 / 3) : p;
            case LOG, LOG10 -> a == 0 ? p.power(0) : p;
            case LOG1P -> a == -1 ? p.power(0) : p;
            case ASIN, ACOS -> Math.abs(a) == 1 ? p.power(0.5) : p;
            case ABS -> a == 0 && p.all == 1 ? new Order(1, 2) : p;
            case MIN, MAX -> a == b ? smooth : op.apply(a, b) == a ? p : q;
            case SIGNUM, FLOOR, RINT, COMPARE, STEP, LESS, SHIFT -> Order.STILL;
            case ADD, SUBTRACT, NEGATE, REMAINDER, EXP, EXPM1, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> smooth;
            case SIN, COS, TAN, ATAN, ATAN2, SINH, COSH, TANH, HYPOT -> smooth;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK -> throw op.notArithmetic();
            case NEXT, ACCUMULATE, ASSIGN, APPEND -> throw op.notArithmetic();
        };
    }

    private static Order product(double a, Order p, double b, Order q) {
        if ((a == 0 && p.still()) || (b == 0 && q.still())) {
            return Order.STILL;
        }
        return Double.isNaN(a * b)
                ? Order.UNBOUNDED
                : p.times(q).plus(b == 0 ? Order.STILL : p).plus(a == 0 ? Order.STILL : q);
    }
}
