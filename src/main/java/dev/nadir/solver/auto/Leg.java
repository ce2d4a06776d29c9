package dev.nadir.solver.auto;

import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** A method as the default uses it: able to set out from any point, in the main run or in one on the side. */
final class Leg extends Method {
    /** How the relay treats a leg that leads. */
    enum Trait {
        /** It may take long to find its way, and on a large problem others would take longer. */
        PATIENT,
        /** It solves the whole problem, wherever it starts: its ends are proofs, and a second run would repeat the first. */
        CONCLUSIVE
    }

    private final String name;
    private final int iterations;
    private final double cost;
    private final BiFunction<Run, Point, Stepper> steps;
    private final List<Trait> traits;

    /**
     * Makes one.
     *
     * @param iterations the most that it gets on the side
     * @param cost about how many operations of linear algebra go with each of its evaluations
     */
    Leg(String name, int iterations, double cost, BiFunction<Run, Point, Stepper> steps, Trait... traits) {
        this.name = name;
        this.iterations = iterations;
        this.cost = cost;
        this.steps = steps;
        this.traits = List.of(traits);
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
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
