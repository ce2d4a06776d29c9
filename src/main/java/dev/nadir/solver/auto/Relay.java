package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.convergence.Tolerance;
import dev.nadir.linalg.Matrices;
import dev.nadir.model.GuidedResiduals;
import dev.nadir.model.Model;
import dev.nadir.proof.ConvexityProof;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the default. The first method of the plan usually finishes alone. If it stalls or drags, others are tried on
 * the side, and it goes on from the best end; from a stationary point that is no minimum it goes on below.
 */
final class Relay implements Stepper {
    private static final int MOST_MOVES = 100;

    /** Progress is measured over so many iterations. */
    private static final int WINDOW = 30;

    /** Well short of the growth at which the driver ends the whole run. */
    private static final double FAR = 1e12;

    private final Run run;
    private final Plan plan;
    private final FallbackRuns fallbacks;
    private final boolean conclusive;
    private @Nullable Stepper active;
    private Point current;
    private Point checkpoint;
    private int iterations;
    private int moves;
    private boolean strayed;

    /** Whether nothing suggests a second minimum: the problem is a convex quadratic program, or f has curved up all along. */
    private boolean convex;

    Relay(Run run, Plan plan) {
        this.run = run;
        this.plan = plan;
        conclusive = plan.first().is(Leg.Trait.CONCLUSIVE);
        fallbacks = new FallbackRuns(run, plan);
        current = run.start();
        checkpoint = current;
        Model model = run.model();
        convex = !plan.rivals().isEmpty()
                && (!model.restricted() || model.form().quadraticProgram())
                && curvesUp(current);
        active = current.finite() ? plan.first().resume(run, current) : null;
    }

    @Override
    public Step next() {
        if (active == null) {
            return moveBy(() -> fallbacks.rescue(current, true))
                    .orElseThrow(() -> new IllegalArgumentException(run.fault()));
        }
        if (drags()) {
            Optional<Step> other = run.settled(current)
                    ? escape().or(() -> Optional.of(Step.finished("The steps gain no more.")))
                    : moveBy(() -> fallbacks.rescue(current, false));
            if (other.isPresent()) {
                return other.get();
            }
        }
        Step step = active.next();
        if (step.point().filter(this::leaps).isPresent()) {
            Optional<Step> other = moveBy(() -> fallbacks.rescue(current, true));
            if (other.isPresent()) {
                return other.get();
            }
        }
        if (step.point().isPresent()) {
            current = step.point().get();
            convex = convex && (run.model().restricted() || curvesUp(current));
            return step;
        }
        Status status = step.status().orElseThrow();
        if (status == Status.UNBOUNDED || (status == Status.INFEASIBLE && conclusive)) {
            return step;
        }
        if (status != Status.INFEASIBLE && run.settled(current)) {
            return escape().orElse(step);
        }
        return moveBy(() -> status == Status.INFEASIBLE
                        ? Optional.empty()
                        : run.leads(current).lower().map(lower -> Step.to(lower).note("left a kink or a plateau")))
                .or(() -> moveBy(() -> fallbacks.rescue(current, true)))
                .orElse(step);
    }

    /** On a plateau one step of a fit may go so far that the driver would end the run. */
    private boolean leaps(Point to) {
        return GuidedResiduals.guideOf(run.model()).isPresent() && far(to, Math.max(1, norm(current.x())));
    }

    private static boolean far(Point at, double size) {
        return !(norm(at.x()) <= FAR * size);
    }

    private static boolean curvesUp(Point at) {
        double[][] equilibrated = Matrices.scaled(at.hessian(), Matrices.equilibration(at.hessian()));
        return Matrices.solvePositive(Matrices.shifted(equilibrated, Tolerance.STRICT.cancelled()), at.x())
                .isPresent();
    }

    private boolean drags() {
        if (!strayed && far(current, norm(plan.sizes().forSteps(run.start().x())))) {
            strayed = true;
            return true;
        }

        if (++iterations % (plan.first().is(Leg.Trait.PATIENT) ? 10 * WINDOW : WINDOW) != 0) {
            return false;
        }
        boolean slow = current.violation() > ConvergenceCriterion.FEASIBLE
                ? current.violation() > checkpoint.violation() / 10
                : iterations >= plan.first().iterations()
                        && !(checkpoint.value() - current.value() > Math.abs(current.value()) / 2);
        checkpoint = current;
        return slow;
    }

    @Override
    public boolean ready() {
        return active != null && active.ready();
    }

    @Override
    public Optional<Step> escape() {
        if (run.model().roots() || !run.canSpare() || conclusive) {
            return Optional.empty();
        }
        ConvergenceCriterion.Leads leads = run.leads(current);
        return moveBy(() -> leads.lower()
                        .or(() -> SaddleEscape.from(run, plan, current, leads))
                        .map(lower -> Step.to(lower).note("left a stationary point that is no minimum")))
                .or(() -> moveBy(
                        () -> convex || provedConvex() ? Optional.empty() : fallbacks.secondOpinions(current, leads)));
    }

    private boolean provedConvex() {
        return !plan.rivals().isEmpty() && ConvexityProof.proves(run.model());
    }

    /** A move is a row of its own, and the first method goes on from there. */
    private Optional<Step> moveBy(Supplier<Optional<Step>> way) {
        Optional<Step> step = moves < MOST_MOVES ? way.get() : Optional.empty();
        step.flatMap(Step::point).ifPresent(point -> {
            moves++;
            current = point;
            checkpoint = point;
            iterations = 0;
            active = conclusive || (point.multipliers().isPresent() && run.settled(point))
                    ? () -> Step.finished("Another run has found the point.")
                    : plan.first().resume(run, point);
        });
        return step;
    }

    @Override
    public List<Detail> summary() {
        List<Detail> own = conclusive && active != null ? active.summary() : List.of();
        Stream<Detail> remarks = Stream.concat(
                        Stream.of("Nadir chose " + plan.first().name() + ", because " + plan.reason() + "."),
                        fallbacks.remark().stream())
                .map(Detail.Remark::new);
        return Stream.concat(own.stream(), remarks).toList();
    }
}
