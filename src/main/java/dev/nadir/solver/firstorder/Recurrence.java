package dev.nadir.solver.firstorder;

import static dev.nadir.linalg.Vectors.distance;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;

/** One run of a method that computes each iterate from a formula, and accepts it whatever f is there. */
abstract class Recurrence implements Stepper {
    private static final int PATIENCE = 100;

    final Run run;
    private Point current;
    private int iteration;
    private int unmoved;
    private int idle;
    private double markedValue = Double.POSITIVE_INFINITY;
    private double markedMove = Double.POSITIVE_INFINITY;

    Recurrence(Run run) {
        this.run = run;
        current = run.start();
    }

    final Point current() {
        return current;
    }

    final int iteration() {
        return iteration;
    }

    /** xₖ₊₁, in a new array. */
    abstract double[] after(Point at, int k);

    /** αₖ. */
    abstract double length(int k);

    /** Whether steps are drawn at random, so that a pause says nothing of the next step. */
    boolean random() {
        return false;
    }

    /** Ends a run whose iterates have come to rest. */
    Step settle() {
        return Step.finished("The steps no longer change f, and have stopped shrinking.");
    }

    @Override
    public Step next() {
        double[] x = after(current, iteration);
        Point reached = Vectors.finite(x) ? (random() ? run.at(x) : run.withGradient(x)) : null;
        if (reached == null || !reached.finite()) {
            return reached == null
                    ? Step.finished("The gradient is not finite, so there is no next step.")
                    : Step.finished(
                            "The step led to " + Numbers.point(x) + ", where f is not finite. Take shorter steps.");
        }
        if (!random() && exhausted(reached)) {
            return settle();
        }
        current = reached;
        return Step.to(reached).length(length(iteration++));
    }

    /** One step of zero may be momentum turning round. A slow run gets patience in proportion to its length. */
    private boolean exhausted(Point reached) {
        double move = distance(reached.x(), current.x());
        unmoved = move == 0 ? unmoved + 1 : 0;
        if (!StallDetector.level(reached.value(), markedValue) || move < 0.9 * markedMove) {
            markedValue = reached.value();
            markedMove = move;
            idle = 0;
        }
        return unmoved > 1 || ++idle > PATIENCE + iteration / 10;
    }
}
