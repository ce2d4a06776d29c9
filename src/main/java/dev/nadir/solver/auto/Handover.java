package dev.nadir.solver.auto;

import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.function.Function;

/** Gives a cheap method a short turn, in which it finishes an easy problem, and then hands over to a costly one. */
final class Handover implements Stepper {
    private static final int TURN = 40;

    private final Function<Point, Stepper> costly;
    private Stepper active;
    private Point current;
    private int iterations;

    Handover(Run run, Point from, Leg cheap, Leg costly) {
        this.costly = at -> costly.resume(run, at);
        active = cheap.resume(run, from);
        current = from;
    }

    @Override
    public boolean ready() {
        return active.ready();
    }

    @Override
    public Step next() {
        active = iterations++ == TURN ? costly.apply(current) : active;
        Step step = active.next();
        current = step.point().orElse(current);
        return step;
    }
}
