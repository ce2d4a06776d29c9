package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The default's run on a large linear program: an interior-point method, and then one row for the {@link Crossover}. If the interior method
 * finds no solution, the simplex method looks for one, or for a conflict or a ray. Where the pivots fail, the interior method has the last word.
 */
@Internal
public final class CrossoverStepper implements Stepper {
    /** The pivots times the variables and slacks, since a pivot takes a few passes over those. It is about half a minute. */
    private static final double MOST_WORK = 2e9;

    /** Iterates that grow so much are on their way along a ray. */
    private static final double FAR = 1e12;

    private final Run run;
    private final Stepper interior;
    private final LinearStepper ending;
    private Point current;

    /** Whether the interior method has gone back to the start, or far away. */
    private boolean lost;

    private boolean pivoted;
    private boolean abandoned;

    /** The {@code interior} method sets out from the run's start, and leaves its multipliers with its points. */
    public CrossoverStepper(Run run, Stepper interior) {
        this.run = run;
        this.interior = interior;
        ending = new LinearStepper(run);
        current = run.start();
    }

    @Override
    public boolean ready() {
        return false;
    }

    @Override
    public Step next() {
        if (pivoted) {
            return Step.finished("No pivot improves on this vertex.");
        }
        Step step = interior.next();
        if (step.point().isEmpty()) {
            boolean solved = current.multipliers().isPresent() && run.settled(current);
            return solved || !lost ? pivot(solved).orElse(step) : step;
        }
        current = step.point().get();
        double[] start = run.start().x();
        if (!lost && (Arrays.equals(current.x(), start) || maxNorm(current.x()) > FAR * Math.max(1, maxNorm(start)))) {
            lost = true;
            return pivot(false).orElse(step);
        }
        return step;
    }

    private Optional<Step> pivot(boolean solved) {
        DualSimplex simplex = new DualSimplex(LinearProgram.of(run.model()), new int[0], run::poll);
        simplex.allowed = (long) (MOST_WORK / simplex.basis.size);
        DualSimplex.End end = solved
                ? Crossover.solve(simplex, current.x(), current.multipliers().orElseThrow(), run::poll)
                : simplex.solvePresolved();
        Optional<Step> step = end == DualSimplex.End.OPTIMAL || (!solved && end != DualSimplex.End.FAILED)
                ? Optional.of(ending.conclude(simplex, end).note(solved ? "crossover" : "the dual simplex method"))
                        .filter(last -> last.point().map(run::settled).orElse(true))
                : Optional.empty();
        pivoted = step.isPresent();
        abandoned = solved && !pivoted;
        return step;
    }

    @Override
    public List<Detail> summary() {
        return abandoned
                ? List.of(
                        new Detail.Remark(
                                "The crossover found no vertex in the pivots that it is allowed, so this is the interior solution."))
                : ending.summary();
    }
}
