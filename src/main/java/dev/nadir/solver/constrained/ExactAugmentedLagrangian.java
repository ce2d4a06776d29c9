package dev.nadir.solver.constrained;

import dev.nadir.solver.Point;
import dev.nadir.solver.Require;
import dev.nadir.solver.Run;
import java.util.Arrays;

/**
 * The exact augmented Lagrangian (Di Pillo and Grippo, 1979; 1982, for inequalities): minimise S = f + λ′c + ‖c‖²/2μ +
 * η‖J∇L + γ²·diag(cᵢ² for the inequalities)λ‖² over x and λ together. No matrix is inverted. For a small enough μ one
 * minimisation gives the solution and its multipliers; if it does not, μ is lowered and S is minimised again.
 */
public final class ExactAugmentedLagrangian extends OuterMethod<ExactAugmentedLagrangian> {
    private final double eta;
    private final double gamma;

    /** Internal: use {@code exactAugmentedLagrangian()}. */
    public ExactAugmentedLagrangian() {
        this(Schedule.USUAL, 1, 1);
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
        return label("exactAugmentedLagrangian()")
                .option("eta", eta, 1)
                .option("gamma", gamma, 1)
                .toString();
    }

    @Override
    Sequence sequence(Run run) {
        return new Sequence() {
            @Override
            public Merit merit(double mu) {
                return new ExactMerit.Lagrangian(run, mu, gamma, eta);
            }

            @Override
            public double[] from(Point last, double mu) {
                return Arrays.copyOf(last.x(), run.dimension() + last.constraints().length);
            }
        };
    }
}
