package dev.nadir.solver.constrained;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.penalty.ExactMerit;
import dev.nadir.solver.constrained.penalty.MeritSequence;
import dev.nadir.solver.constrained.penalty.Schedule;
import dev.nadir.text.Require;

/**
 * The exact augmented Lagrangian (Di Pillo and Grippo, 1979; 1982, for inequalities): minimise S = f + λ′c + ‖c‖²/2μ +
 * η‖J∇L + γ²·diag(cᵢ² for the inequalities)λ‖² over x and λ together. No matrix is inverted. For a small enough μ one
 * minimisation gives the solution and its multipliers; if it does not, μ is lowered and S is minimised again.
 */
public final class ExactAugmentedLagrangian extends OuterMethod<ExactAugmentedLagrangian> {
    private final double eta;
    private final double gamma;

    /** Use {@code exactAugmentedLagrangian()}. */
    @Internal
    public ExactAugmentedLagrangian() {
        this(Schedule.EXACT, 1, 1);
    }

    private ExactAugmentedLagrangian(Schedule schedule, double eta, double gamma) {
        super(schedule);
        this.eta = eta;
        this.gamma = gamma;
    }

    /** Sets η, the weight of the penalty on the Lagrangian's gradient; 1 unless set. */
    public ExactAugmentedLagrangian eta(double weight) {
        return new ExactAugmentedLagrangian(schedule, Require.positive("eta", weight), gamma);
    }

    /** Sets γ, which draws the multiplier of a slack inequality to zero; 1 unless set. */
    public ExactAugmentedLagrangian gamma(double weight) {
        return new ExactAugmentedLagrangian(schedule, eta, Require.positive("gamma", weight));
    }

    @Override
    ExactAugmentedLagrangian with(Schedule changed) {
        return new ExactAugmentedLagrangian(changed, eta, gamma);
    }

    @Override
    public String name() {
        return label("exactAugmentedLagrangian()", Schedule.EXACT)
                .option("eta", eta, 1)
                .option("gamma", gamma, 1)
                .toString();
    }

    @Override
    MeritSequence sequence(Run run) {
        int dimension = run.dimension() + run.model().constraints().size();
        return ExactMerit.attempts(run, dimension, mu -> new ExactMerit.Joint(run, mu, gamma, eta));
    }
}
