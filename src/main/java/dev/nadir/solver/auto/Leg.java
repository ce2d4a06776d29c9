package dev.nadir.solver.auto;

import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import java.util.Optional;
import java.util.function.BiFunction;

/** A method as the default uses it: able to set out from any point, in the main run or in one on the side. */
final class Leg extends Method {
    private final String name;
    private final int iterations;
    private final double cost;
    private final BiFunction<Run, Point, Stepper> steps;

    /**
     * Makes one.
     *
     * @param iterations the most that it gets on the side
     * @param cost about how many operations of linear algebra go with each of its evaluations
     */
    Leg(String name, int iterations, double cost, BiFunction<Run, Point, Stepper> steps) {
        this.name = name;
        this.iterations = iterations;
        this.cost = cost;
        this.steps = steps;
    }

    int iterations() {
        return iterations;
    }

    double cost() {
        return cost;
    }

    Stepper resume(Run run, Point from) {
        return steps.apply(run, from);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<String> refusal(Model model) {
        return Optional.empty();
    }

    @Override
    public Stepper start(Run run) {
        return resume(run, run.start());
    }
}
