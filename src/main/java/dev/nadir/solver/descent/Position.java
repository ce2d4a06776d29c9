package dev.nadir.solver.descent;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;

/** What a user's direction rule knows of the current iterate. Every array is a copy. */
public final class Position {
    private final Point point;
    private final int iteration;

    Position(Point point, int iteration) {
        this.point = point;
        this.iteration = iteration;
    }

    /** The point. */
    public double[] x() {
        return point.x().clone();
    }

    /** The function that is minimised: under {@code maximize}, the negated objective. So are its derivatives. */
    public double value() {
        return point.value();
    }

    /** The gradient. */
    public double[] gradient() {
        return point.gradient().clone();
    }

    /** The Hessian. */
    public double[][] hessian() {
        return Vectors.copy(point.hessian());
    }

    /** k, from 0. A rule that keeps state should reset it at 0, where a new run starts. */
    public int iteration() {
        return iteration;
    }
}
