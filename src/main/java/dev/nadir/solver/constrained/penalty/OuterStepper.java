package dev.nadir.solver.constrained.penalty;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Spectrum;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Purpose;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.common.Lagrangian;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.constrained.qp.Restoration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/** One run of an {@code OuterMethod}. */
@Internal
public final class OuterStepper implements Stepper {
    /** Beyond this fall of μ, the penalty's curvature leaves no digit of f's. */
    private static final double LEAST_MU = 1e-16;

    /** Beyond this fall, a point that passes the looser test is as good as the method will give. */
    private static final double SMALL_MU = 1e-11;

    /** An inner run that multiplies both x and the violation by this was on its way to infinity, however it ended. */
    private static final double FAR = 1e3;

    private static final int MOST_INNER_ITERATIONS = 5000;
    private static final int MOST_NEWTON_ITERATIONS = 500;

    private static final int MOST_CONDITIONED = 200;

    private final Run run;
    private final Schedule schedule;
    private final MeritSequence sequence;
    private Point current;
    private double mu;
    private int listed;
    private double tolerance;
    private double leastViolation;
    private boolean opened;
    private boolean unbounded;

    public OuterStepper(Run run, Schedule schedule, MeritSequence sequence) {
        this.run = run;
        this.schedule = schedule;
        this.sequence = sequence;
        current = run.start();
        mu = schedule.mu();
        tolerance = schedule.tolerance();
        leastViolation = current.violation();
    }

    @Override
    public Step next() {
        if (!opened) {
            opened = true;
            Optional<Step> opening = sequence.opening();
            if (opening.isPresent()) {
                current = opening.get().point().orElse(current);
                return opening.get();
            }
        }
        double fall = mu / Math.min(1, schedule.mu());
        if (fall < LEAST_MU || ((fall < SMALL_MU || sequence.exact()) && run.settled(current))) {
            return end();
        }
        Merit merit = sequence.merit(mu);
        Result inner = minimise(merit);
        run.poll();
        Point reached = merit.point(inner.x());
        unbounded = inner.status() == Status.UNBOUNDED
                || inner.status() == Status.DIVERGED
                || (maxNorm(reached.x()) > FAR * Math.max(1, maxNorm(current.x()))
                        && reached.violation() > FAR * Math.max(1, current.violation()));
        if (tolerance == 0 && Arrays.equals(reached.x(), current.x()) && run.settled(current)) {
            return Step.finished("The inner run did not move.");
        }
        Step step = unbounded ? runaway(reached) : advance(merit, reached, inner);
        tolerance *= schedule.shrink();
        return step.figure("inner iterations", inner.iterations());
    }

    private Result minimise(Merit merit) {
        Model free = Model.of(merit, Bounds.none(merit.dimension()));
        double[] from = sequence.from(current, mu);
        Method inner = Objects.requireNonNullElse(schedule.inner(), run.methodFor(Purpose.PENALTY, run.model()));
        Stop limit = Stop.iterations(inner.isDefault() ? MOST_NEWTON_ITERATIONS : MOST_INNER_ITERATIONS);
        return tolerance > 0
                ? run.inner(inner, free, from, limit, Stop.gradientBelow(tolerance))
                : run.inner(inner, free, from, limit);
    }

    /** If the inner run left for infinity through infeasible ground, the penalty was too weak to hold it. */
    private Step runaway(Point reached) {
        boolean feasible = reached.violation() <= ConvergenceCriterion.FEASIBLE * maxNorm(reached.x());
        current = feasible && reached.value() < current.value() ? reached : current;
        Step step = Step.to(current).figure("μ", mu).note("the inner problem has no minimum");
        nextMu(false);
        return step;
    }

    private Step advance(Merit merit, Point reached, Result inner) {
        Step step = Step.to(reached).figure("μ", mu);
        double[] multipliers = sequence.learn(merit, reached, inner.x(), mu);
        step.gradientNorm(Lagrangian.projectedNorm(reached, multipliers));
        step.multiplierColumns(multipliers);
        if (merit.dimension() <= MOST_CONDITIONED) {
            step.figure("condition", Spectrum.of(merit.hessian(inner.x())).condition());
        }

        nextMu(sequence.keepsMu());
        current = reached;
        leastViolation = Math.min(leastViolation, reached.violation());
        return step.note(inner.status() == Status.LIMIT_REACHED ? "the inner run reached its limit" : "");
    }

    private void nextMu(boolean keeps) {
        mu = listed < schedule.later().size() ? schedule.later().get(listed++) : keeps ? mu : mu * schedule.shrink();
    }

    private Step end() {
        if (unbounded) {
            return Step.finished("The inner problem has no minimum for any μ that was tried.");
        }
        if (leastViolation > ConvergenceCriterion.FEASIBLE && Smoothness.differentiable(current)) {
            Step verdict = Restoration.exhaust(run, current).failure(leastViolation);
            if (verdict.status().orElseThrow() == Status.INFEASIBLE) {
                return verdict;
            }
        }
        return Step.finished("Lowering μ gains no more: the inner problems have grown too ill-conditioned.");
    }
}
