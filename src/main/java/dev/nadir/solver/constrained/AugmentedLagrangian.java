package dev.nadir.solver.constrained;

import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.common.BoundFunction;
import dev.nadir.solver.constrained.penalty.Merit;
import dev.nadir.solver.constrained.penalty.MeritSequence;
import dev.nadir.solver.constrained.penalty.PenaltySum;
import dev.nadir.solver.constrained.penalty.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The method of multipliers (Hestenes, 1969; Powell, 1969; Rockafellar, 1973, for inequalities): minimise f + λ′c +
 * ‖c‖²/2μ, and then set λ ← λ + c/μ, but not below zero for an inequality. μ falls only when the violation has not
 * fallen to a quarter, so the inner problems stay well conditioned.
 */
public final class AugmentedLagrangian extends OuterMethod<AugmentedLagrangian> {
    private static final double ENOUGH_FALL = 0.25;

    private final boolean newton;
    private final double[] first;

    /** Use {@code augmentedLagrangian()}. */
    @Internal
    public AugmentedLagrangian() {
        this(Schedule.USUAL, false, new double[0]);
    }

    private AugmentedLagrangian(Schedule schedule, boolean newton, double[] first) {
        super(schedule);
        this.newton = newton;
        this.first = first;
    }

    /**
     * Updates by Newton's method on the dual, λ ← λ + (JH⁻¹J′)⁻¹c, where J is the Jacobian of the active constraints and
     * H the Hessian of the augmented Lagrangian. The multipliers then converge superlinearly.
     */
    public AugmentedLagrangian newtonUpdate() {
        return new AugmentedLagrangian(schedule, true, first);
    }

    /** The first multipliers, one for each relation and with the signs of {@code multipliers()}; zeros unless set. */
    public AugmentedLagrangian multipliers(double... lambda) {
        return new AugmentedLagrangian(schedule, newton, NumberLists.multipliers(lambda));
    }

    @Override
    AugmentedLagrangian with(Schedule changed) {
        return new AugmentedLagrangian(changed, newton, first);
    }

    @Override
    public String name() {

        return label("augmentedLagrangian()", Schedule.USUAL)
                .flag("newtonUpdate", newton)
                .option("multipliers", NumberLists.text(first), "")
                .toString();
    }

    @Override
    public Optional<String> refusal(Model model) {
        long written = model.constraints().stream()
                .filter(c -> !(c.function() instanceof BoundFunction))
                .count();
        return first.length == 0 || first.length == written
                ? super.refusal(model)
                : Optional.of("has " + first.length + " multipliers for " + written + " relations. Give one for each.");
    }

    @Override
    MeritSequence sequence(Run run) {
        return new Multipliers(run);
    }

    private final class Multipliers implements MeritSequence {
        private final Run run;
        private final List<Constraint> constraints;
        private double[] lambda;
        private double miss = Double.POSITIVE_INFINITY;
        private boolean enough;

        Multipliers(Run run) {
            this.run = run;
            constraints = run.model().constraints();
            lambda = Arrays.copyOf(first, constraints.size());
        }

        @Override
        public Merit merit(double mu) {
            return PenaltySum.augmented(run, lambda, mu);
        }

        @Override
        public double[] learn(Merit merit, Point reached, double[] z, double mu) {
            double[] next = merit.multipliers(reached, z);
            // For an inequality the miss is also a slack that still has a multiplier.
            double now = 0;
            for (int i = 0; i < next.length; i++) {
                now = Math.max(now, mu * Math.abs(next[i] - lambda[i]));
            }
            enough = now > 0 && now <= ENOUGH_FALL * miss;
            miss = now;
            lambda = newton ? newtonUpdate(merit.hessian(z), reached, next).orElse(next) : next;
            return lambda;
        }

        /** Empty where H or JH⁻¹J′ is not positive definite, and the first-order update must serve. */
        private Optional<double[]> newtonUpdate(double[][] hessian, Point at, double[] firstOrder) {
            int[] active = IntStream.range(0, lambda.length)
                    .filter(i -> constraints.get(i).equality() || firstOrder[i] > 0)
                    .toArray();
            if (active.length == 0 || active.length > hessian.length) {
                return Optional.empty();
            }
            double[][] dual = new double[active.length][];
            for (int k = 0; k < active.length; k++) {
                Optional<double[]> column = Matrices.solvePositive(hessian, at.normals()[active[k]]);
                if (column.isEmpty()) {
                    return column;
                }
                dual[k] = Matrices.select(times(at.normals(), column.get()), active);
            }
            return Matrices.solvePositive(dual, Matrices.select(at.constraints(), active))
                    .map(change -> {
                        double[] next = new double[lambda.length];
                        for (int k = 0; k < active.length; k++) {
                            double value = lambda[active[k]] + change[k];
                            next[active[k]] = constraints.get(active[k]).equality() ? value : Math.max(0, value);
                        }
                        return next;
                    });
        }

        @Override
        public boolean keepsMu() {
            return enough;
        }
    }
}
