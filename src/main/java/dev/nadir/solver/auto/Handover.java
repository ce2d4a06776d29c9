package dev.nadir.solver.auto;

import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.Optional;

/**
 * Gives a method without a matrix a turn, in which it finishes an easy problem, and then hands over to Newton's steps. If
 * those stall, the first method has the last word.
 */
final class Handover implements Stepper {
    private enum Stage {
        BEFORE,
        NEWTON,
        AFTER
    }

    private final Run run;
    private final Leg free;
    private final Leg newton;

    /** The least turn, in iterations. It lasts until the Hessian's factors are worth having. */
    private final int turn;

    private Stage stage = Stage.BEFORE;
    private Stepper active;
    private Point current;
    private int iterations;

    Handover(Run run, Point from, Leg free, int turn, Leg newton) {
        this.run = run;
        this.free = free;
        this.turn = turn;
        this.newton = newton;
        active = free.resume(run, from);
        current = from;
    }

    @Override
    public boolean ready() {
        return active.ready();
    }

    @Override
    public Step next() {
        if (stage == Stage.BEFORE && iterations++ >= turn && current.factorisable()) {
            stage = Stage.NEWTON;
            active = newton.resume(run, current);
        }
        Step step = active.next();
        if (stage == Stage.NEWTON && step.status().equals(Optional.of(Status.STALLED)) && !run.settled(current)) {
            stage = Stage.AFTER;
            active = free.resume(run, current);
            step = active.next();
        }
        current = step.point().orElse(current);
        return step;
    }
}
