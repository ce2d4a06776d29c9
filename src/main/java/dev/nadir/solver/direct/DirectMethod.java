package dev.nadir.solver.direct;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;

/** A method that moves by values of f alone. The gradient serves only to judge where it ends. */
public abstract class DirectMethod extends Method {
    /** About √ε, relative to x: values of f do not tell nearer points apart. */
    static final double RESOLUTION = 1e-8;

    /** A first move, relative to its variable. */
    private static final double FIRST_MOVE = 0.1;

    /** A start that is almost zero says nothing of how far the minimum is, so it counts as this large. */
    private static final double LEAST_SIZE = 0.1;

    DirectMethod() {}

    @Override
    public boolean usesGradient() {
        return false;
    }

    /** The first move in each variable: the given one, or if that is NaN a tenth of the variable. */
    static double[] firstMoves(double[] x, double given) {
        return Vectors.of(
                x.length, i -> Double.isNaN(given) ? FIRST_MOVE * Math.max(Math.abs(x[i]), LEAST_SIZE) : given);
    }

    /** The value for ranking, by which an undefined point is the worst. */
    static double rank(Point point) {
        return point.finite() ? point.value() : Double.POSITIVE_INFINITY;
    }

    /** Whether a move is below this part of every variable, or of its first move where the variable is smaller. */
    static boolean within(double part, double[] move, double[] x, double[] firstMoves) {
        for (int i = 0; i < x.length; i++) {
            if (!(Math.abs(move[i]) <= part * Math.max(Math.abs(x[i]), firstMoves[i]))) {
                return false;
            }
        }
        return true;
    }
}
