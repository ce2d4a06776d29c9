package dev.nadir.solver.constrained;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.penalty.MeritSequence;
import dev.nadir.solver.constrained.penalty.PenaltyPath;
import dev.nadir.solver.constrained.penalty.Schedule;

/**
 * The logarithmic barrier method (Frisch, 1955): minimise f − μΣ ln(−cᵢ) over the inequalities, plus cᵢ²/2μ for each
 * equality, for a falling sequence of μ. The minimisers trace the central path inside the feasible set, and −μ/cᵢ
 * estimates the multipliers. A start that is not strictly inside the inequalities is first moved there.
 */
public final class LogBarrier extends OuterMethod<LogBarrier> {
    private final boolean extrapolates;

    /** Use {@code logBarrier()}. */
    @Internal
    public LogBarrier() {
        this(Schedule.USUAL, false);
    }

    private LogBarrier(Schedule schedule, boolean extrapolates) {
        super(schedule);
        this.extrapolates = extrapolates;
    }

    /** Starts each inner run on the line through the last two minimisers, at the new μ (Fiacco and McCormick, 1968). */
    public LogBarrier extrapolate() {
        return new LogBarrier(schedule, true);
    }

    @Override
    LogBarrier with(Schedule changed) {
        return new LogBarrier(changed, extrapolates);
    }

    @Override
    public String name() {
        return label("logBarrier()", Schedule.USUAL)
                .flag("extrapolate", extrapolates)
                .toString();
    }

    @Override
    MeritSequence sequence(Run run) {
        return new PenaltyPath(run, new Sqp().keepingConstraints(), extrapolates);
    }
}
