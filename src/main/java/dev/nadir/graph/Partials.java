package dev.nadir.graph;

/** The table of derivatives: the slope of each operation in each of its operands, as a node. */
final class Partials {
    private static final double LOG_10 = StrictMath.log(10);

    private Partials() {}

    /** ∂node/∂a. A kink gets the mean of the slopes on its two sides. */
    static Node first(Graph g, Node node) {
        Node a = node.a;
        Node b = node.b;
        return switch (node.op) {
            case ADD, SUBTRACT, REMAINDER -> g.one;
            case NEGATE -> g.constant(-1);
            case MULTIPLY, CHAIN -> b;
            case DIVIDE -> g.divide(g.one, b);
            case SQUARE -> g.multiply(g.constant(2), a);
            // Not b·node/a, which fails at a = 0.
            case POW -> g.chain(b, g.apply(Op.POW, a, g.subtract(b, g.one)));
            // The root of −0 is −0, which would turn the slope to −∞.
            case SQRT -> g.divide(g.constant(0.5), g.unsignedZero(node));
            case CBRT -> g.divide(g.constant(1.0 / 3), square(g, node));
            case ERF, ERFC ->
                g.multiply(
                        g.constant((node.op == Op.ERF ? 2 : -2) / Math.sqrt(Math.PI)),
                        g.apply(Op.EXP, g.apply(Op.NEGATE, square(g, a))));
            case LGAMMA -> g.apply(Op.POLYGAMMA, a, g.zero);
            case GAMMA -> g.multiply(node, g.apply(Op.POLYGAMMA, a, g.zero));
            case POLYGAMMA -> g.apply(Op.POLYGAMMA, a, g.add(b, g.one));
            case EXP -> node;
            case EXPM1 -> g.apply(Op.EXP, a);
            case LOG -> g.divide(g.one, a);
            case LOG10 -> g.divide(g.constant(1 / LOG_10), a);
            case LOG1P -> g.divide(g.one, g.add(g.one, a));
            case SIN -> g.apply(Op.COS, a);
            case COS -> g.apply(Op.NEGATE, g.apply(Op.SIN, a));
            case TAN -> g.add(g.one, square(g, node));
            case ASIN -> g.divide(g.one, cosineOfArcsine(g, a));
            case ACOS -> g.divide(g.constant(-1), cosineOfArcsine(g, a));
            case ATAN -> g.divide(g.one, g.add(g.one, square(g, a)));
            case ATAN2 -> g.divide(b, g.add(square(g, a), square(g, b)));
            case SINH -> g.apply(Op.COSH, a);
            case COSH -> g.apply(Op.SINH, a);
            // Not 1 − tanh², which cancels to nothing beyond |a| = 19.
            case TANH -> square(g, g.divide(g.one, g.apply(Op.COSH, a)));
            case HYPOT -> g.chain(a, g.divide(g.one, node));
            case ABS -> g.apply(Op.SIGNUM, a);
            case MIN -> g.apply(Op.STEP, b, a);
            case MAX -> g.apply(Op.STEP, a, b);
            case SIGNUM, FLOOR, RINT, COMPARE, STEP, LESS, SHIFT -> g.zero;
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK -> throw node.op.notArithmetic();
            case NEXT, ACCUMULATE, ASSIGN, APPEND -> throw node.op.notArithmetic();
        };
    }

    /** ∂node/∂b, which is zero for a unary operation. */
    static Node second(Graph g, Node node) {
        Node a = node.a;
        Node b = node.b;
        return switch (node.op) {
            case ADD -> g.one;
            case SUBTRACT -> g.constant(-1);
            case MULTIPLY, CHAIN -> a;
            case DIVIDE -> g.apply(Op.NEGATE, g.divide(node, b));
            case POW -> g.chain(node, g.apply(Op.LOG, a));
            case ATAN2 -> g.apply(Op.NEGATE, g.divide(a, g.add(square(g, a), square(g, b))));
            case HYPOT -> g.chain(b, g.divide(g.one, node));
            case MIN -> g.apply(Op.STEP, a, b);
            case MAX -> g.apply(Op.STEP, b, a);
            case REMAINDER -> g.apply(Op.RINT, g.divide(g.subtract(node, a), b));
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK -> throw node.op.notArithmetic();
            case NEXT, ACCUMULATE, ASSIGN, APPEND -> throw node.op.notArithmetic();
            case NEGATE, SQUARE, ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> g.zero;
            case SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P, SIN, COS, TAN, ASIN, ACOS, ATAN, SINH, COSH, TANH -> g.zero;
            case ABS, SIGNUM, FLOOR, RINT, COMPARE, STEP, LESS, SHIFT -> g.zero;
        };
    }

    private static Node square(Graph g, Node a) {
        return g.apply(Op.SQUARE, a);
    }

    /** √(1 − a²), factored to keep its digits near |a| = 1. */
    private static Node cosineOfArcsine(Graph g, Node a) {
        return g.apply(Op.SQRT, g.multiply(g.subtract(g.one, a), g.add(g.one, a)));
    }
}
