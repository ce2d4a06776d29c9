package dev.nadir.solver.constrained;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.penalty.ExactMerit;
import dev.nadir.solver.constrained.penalty.MeritSequence;
import dev.nadir.solver.constrained.penalty.Schedule;
import dev.nadir.text.Require;

/**
 * The differentiable exact penalty (Fletcher, 1970; Glad and Polak, 1979, for inequalities): minimise G = f + λ(x)′c +
 * ‖c‖²/2μ, where λ(x) = −(JJ′ + γ²·diag(cᵢ² for the inequalities))⁻¹J∇f. For a small enough μ one minimisation gives the
 * solution; if it does not, μ is lowered and G is minimised again.
 *
 * <p>The squared violation is added to that matrix's diagonal (Lucidi, 1992). It changes nothing at a feasible point,
 * and keeps G finite at an infeasible one where the gradients are dependent.
 */
public final class ExactPenalty extends OuterMethod<ExactPenalty> {
    private final double gamma;
    private final boolean regularised;

    /** Use {@code exactPenalty()}. */
    @Internal
    public ExactPenalty() {
        this(Schedule.EXACT, 1, true);
    }

    private ExactPenalty(Schedule schedule, double gamma, boolean regularised) {
        super(schedule);
        this.gamma = gamma;
        this.regularised = regularised;
    }

    /** Sets γ, which draws the multiplier of a slack inequality to zero; 1 unless set. */
    public ExactPenalty gamma(double weight) {
        return new ExactPenalty(schedule, Require.positive("gamma", weight), regularised);
    }

    /** Leaves the squared violation out of that matrix, so that λ(x) is exactly Fletcher's. */
    public ExactPenalty unregularised() {
        return new ExactPenalty(schedule, gamma, false);
    }

    @Override
    ExactPenalty with(Schedule changed) {
        return new ExactPenalty(changed, gamma, regularised);
    }

    @Override
    public String name() {
        return label("exactPenalty()", Schedule.EXACT)
                .option("gamma", gamma, 1)
                .flag("unregularised", !regularised)
                .toString();
    }

    @Override
    MeritSequence sequence(Run run) {
        return ExactMerit.attempts(run, run.dimension(), mu -> new ExactMerit.Penalty(run, mu, gamma, regularised));
    }
}
