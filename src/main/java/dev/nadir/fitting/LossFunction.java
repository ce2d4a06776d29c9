package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.Graph;
import dev.nadir.graph.Node;
import dev.nadir.graph.Op;
import dev.nadir.text.Numbers;

/**
 * The cost δ²ρ(z) of a residual r, where z = r²/δ². Methods see its signed root r·√(ρ(z)/z), so that a robust fit is still
 * a sum of squares.
 */
@Internal
public record LossFunction(Kind kind, double delta) {
    public static final LossFunction SQUARES = new LossFunction(Kind.SQUARES, 1);

    /** Added to z, it turns ln(1 + z)/z at zero into its limit. */
    private static final double TINY = 1e-30;

    /** The choice of ρ. */
    public enum Kind {
        SQUARES,
        HUBER,
        SOFT_L1,
        CAUCHY
    }

    boolean robust() {
        return kind != Kind.SQUARES;
    }

    /** The signed root of the cost. A lambda's trace follows it, so no branch depends on r. */
    double root(double r) {
        if (kind == Kind.SQUARES) {
            return r;
        }
        double z = (r / delta) * (r / delta);
        if (kind == Kind.HUBER) {
            double beyond = Math.max(1, z);
            return r * Math.sqrt((2 * Math.sqrt(beyond) - 1) / beyond);
        }
        return r
                * Math.sqrt(
                        kind == Kind.SOFT_L1 ? 2 / (1 + Math.sqrt(1 + z)) : StrictMath.log1p(z + TINY) / (z + TINY));
    }

    /** The same in a graph. */
    Node root(Graph graph, Node r) {
        if (kind == Kind.SQUARES) {
            return r;
        }
        Node one = graph.constant(1);
        Node two = graph.constant(2);
        Node z = graph.apply(Op.SQUARE, graph.divide(r, graph.constant(delta)));
        Node share;
        if (kind == Kind.HUBER) {
            Node beyond = graph.apply(Op.MAX, one, z);
            share = graph.divide(graph.subtract(graph.multiply(two, graph.apply(Op.SQRT, beyond)), one), beyond);
        } else if (kind == Kind.SOFT_L1) {
            share = graph.divide(two, graph.add(one, graph.apply(Op.SQRT, graph.add(one, z))));
        } else {
            Node positive = graph.add(z, graph.constant(TINY));
            share = graph.divide(graph.apply(Op.LOG1P, positive), positive);
        }
        return graph.multiply(r, graph.apply(Op.SQRT, share));
    }

    /** The influence ψ(r): half the slope of the cost. */
    double influence(double r) {
        double z = (r / delta) * (r / delta);
        return switch (kind) {
            case SQUARES -> r;
            case HUBER -> Math.max(-delta, Math.min(delta, r));
            case SOFT_L1 -> r / Math.sqrt(1 + z);
            case CAUCHY -> r / (1 + z);
        };
    }

    /** ψ′(r). */
    double curvature(double r) {
        double z = (r / delta) * (r / delta);
        return switch (kind) {
            case SQUARES -> 1;
            case HUBER -> z <= 1 ? 1 : 0;
            case SOFT_L1 -> 1 / ((1 + z) * Math.sqrt(1 + z));
            case CAUCHY -> (1 - z) / ((1 + z) * (1 + z));
        };
    }

    boolean discounts(double r) {
        return robust() && Math.abs(r) > delta;
    }

    /** The call that makes it. */
    public String text() {
        return switch (kind) {
                    case SQUARES -> "squares";
                    case HUBER -> "huber";
                    case SOFT_L1 -> "softL1";
                    case CAUCHY -> "cauchy";
                }
                + "(" + Numbers.text(delta, 6) + ")";
    }
}
