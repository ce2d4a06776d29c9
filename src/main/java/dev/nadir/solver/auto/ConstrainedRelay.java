package dev.nadir.solver.auto;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.model.Degree;
import dev.nadir.model.Model;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.Lbfgsb;
import dev.nadir.solver.constrained.Sqp;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.constrained.interior.InteriorStepper;
import dev.nadir.solver.direct.NelderMead;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run of {@link ConstrainedDefault}. */
final class ConstrainedRelay implements Stepper {
    /** Up to here the quadratic programs of SQP take milliseconds. */
    private static final int SMALL = 100;

    private static final int FEW_CONSTRAINTS = 500;

    /** A run that has taken this many iterations is creeping, and another method may well be quicker. */
    private static final int SLOW = 400;

    /** So is one that has come no nearer to feasibility in this many. */
    private static final int LOST = 30;

    /** Beyond this a simplex is too slow to rescue anything. */
    private static final int MOST_SIMPLEX = 20;

    private static final int MOST_ESCAPES = 30;

    private final Run run;
    private final Model model;
    private final boolean small;
    private final boolean compares;
    private final FallbackRuns fallbacks;
    private final String choice;
    private Stepper active;
    private Point current;
    private int iterations;
    private int escapes;
    // Finite once the simplex has taken over.
    private int lastIteration = Integer.MAX_VALUE;

    ConstrainedRelay(Run run, boolean compares) {
        this.run = run;
        model = run.model();
        current = run.start();
        small = run.dimension() <= SMALL && model.constraints().size() <= FEW_CONSTRAINTS;
        boolean bounded = model.constraints().isEmpty();
        boolean exact = Smoothness.hasHessians(model);
        this.compares = compares && small && exact && model.pure();
        List<Method> others;
        if (small) {
            choice = "sqp(), because the problem "
                    + (exact
                            ? "has " + (bounded ? "bounds" : "constraints")
                                    + ", and is small enough for second derivatives."
                            : "is small. Its Hessian comes from BFGS updates, as differences are costly.");
            others = new ArrayList<>(List.of(new InteriorPoint(), new Sqp().quasiNewton()));
            if (bounded) {
                others.add(new Lbfgsb());
            }
        } else if (bounded) {
            choice = "lbfgsb(), because with " + run.dimension() + " bounded variables it is best to need no matrix.";
            others = run.dimension() <= KuhnTucker.MOST_VARIABLES && exact ? List.of(new InteriorPoint()) : List.of();
        } else {
            choice = "interiorPoint(), because at this size it is quicker than finding the active constraints in turn.";
            others = List.of(new Sqp());
        }
        active = small || bounded ? resume(current) : new InteriorPoint().start(run);
        fallbacks = new FallbackRuns(run, others, this.compares);
    }

    private Stepper resume(Point from) {
        return small || !model.constraints().isEmpty() ? new Sqp().resume(run, from) : new Lbfgsb().resume(run, from);
    }

    @Override
    public Step next() {
        iterations++;
        boolean lost = small
                && iterations == LOST
                && current.violation() > Math.max(1e-6, run.start().violation() / 10);
        if (lost || iterations == (small ? SLOW : 10 * SLOW)) {
            Optional<Step> quicker = consult(false);
            if (quicker.isPresent()) {
                return quicker.get();
            }
        }
        Step step = iterations > lastIteration ? Step.finished("The simplex made too little progress.") : active.next();
        if (step.point().isPresent()) {
            current = step.point().get();
            return step;
        }
        if (step.status().orElseThrow() == Status.UNBOUNDED) {
            return step;
        }
        if (step.status().orElseThrow() != Status.INFEASIBLE && run.settled(current)) {
            return escape().orElse(step);
        }
        if (active instanceof InteriorStepper && step.status().orElseThrow() != Status.INFEASIBLE) {
            active = resume(current);
            return next().note("switched to sqp()");
        }
        return consult(false).or(this::bySimplex).orElse(step);
    }

    /** What stalls every method with derivatives is most often a kink. */
    private Optional<Step> bySimplex() {
        if (lastIteration < Integer.MAX_VALUE || !model.constraints().isEmpty() || run.dimension() > MOST_SIMPLEX) {
            return Optional.empty();
        }
        lastIteration = iterations + SLOW * run.dimension();
        active = new NelderMead().resume(run, current);
        return Optional.of(next().note("switched to nelderMead()"));
    }

    @Override
    public boolean ready() {
        return active.ready();
    }

    @Override
    public Optional<Step> escape() {
        Optional<Point> lower = escapes++ < MOST_ESCAPES ? SaddleEscape.from(run, current) : Optional.empty();
        if (lower.isPresent()) {
            return Optional.of(moveTo(lower.get()).note("left a stationary point that is no minimum"));
        }
        return compares && !convex() ? consult(true) : Optional.empty();
    }

    /** Whether the problem is a convex quadratic or linear program, whose every minimum is global. */
    private boolean convex() {
        if (!model.objective().degree().atMost(Degree.QUADRATIC)
                || !model.constraints().stream()
                        .allMatch(c -> c.function().degree().atMost(Degree.LINEAR))) {
            return false;
        }
        double[][] hessian = current.hessian();
        return Spectrum.of(Matrices.scaled(hessian, Matrices.equilibration(hessian)))
                        .least()
                > -1e-12;
    }

    private Optional<Step> consult(boolean settled) {
        Optional<Step> step = fallbacks.improve(current, settled);
        step.flatMap(Step::point).ifPresent(this::moveTo);
        return step;
    }

    private Step moveTo(Point point) {
        current = point;
        active = resume(point);
        return Step.to(point);
    }

    @Override
    public List<Detail> summary() {
        List<Detail> remarks = new ArrayList<>(List.of(new Detail.Remark("Nadir chose " + choice)));
        remarks.addAll(fallbacks.remarks());
        return remarks;
    }
}
