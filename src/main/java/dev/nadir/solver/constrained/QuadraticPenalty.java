package dev.nadir.solver.constrained;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.penalty.MeritSequence;
import dev.nadir.solver.constrained.penalty.PenaltyPath;
import dev.nadir.solver.constrained.penalty.Schedule;

/**
 * The quadratic penalty method (Courant, 1943): minimise f + Σ violationᵢ²/2μ for a falling sequence of μ. The
 * minimisers approach from outside, cᵢ/μ estimates the multipliers, and the Hessian's condition number grows as 1/μ.
 */
public final class QuadraticPenalty extends OuterMethod<QuadraticPenalty> {
    private final boolean extrapolates;

    /** Use {@code quadraticPenalty()}. */
    @Internal
    public QuadraticPenalty() {
        this(Schedule.USUAL, false);
    }

    private QuadraticPenalty(Schedule schedule, boolean extrapolates) {
        super(schedule);
        this.extrapolates = extrapolates;
    }

    /** Starts each inner run on the line through the last two minimisers, at the new μ (Fiacco and McCormick, 1968). */
    public QuadraticPenalty extrapolate() {
        return new QuadraticPenalty(schedule, true);
    }

    @Override
    QuadraticPenalty with(Schedule changed) {
        return new QuadraticPenalty(changed, extrapolates);
    }

    @Override
    public String name() {
        return label("quadraticPenalty()", Schedule.USUAL)
                .flag("extrapolate", extrapolates)
                .toString();
    }

    @Override
    MeritSequence sequence(Run run) {
        return new PenaltyPath(run, null, extrapolates);
    }
}
