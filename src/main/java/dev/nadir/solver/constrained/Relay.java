package dev.nadir.solver.constrained;

import dev.nadir.analysis.Matrices;
import dev.nadir.analysis.Spectrum;
import dev.nadir.model.Degree;
import dev.nadir.model.Model;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Method;
import dev.nadir.solver.Optimality;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run of {@link ConstrainedDefault}. */
final class Relay implements Stepper {
    /** Up to here the quadratic programs of SQP take milliseconds. */
    private static final int SMALL = 100;

    private static final int FEW_CONSTRAINTS = 500;

    /** A run that has taken this many iterations is creeping, and another method may well be quicker. */
    private static final int SLOW = 400;

    private static final int MOST_ESCAPES = 30;
    private static final int MOST_RESUMPTIONS = 3;

    private final Run run;
    private final Model model;
    private final boolean small;
    private final boolean compares;
    private final List<Detail> remarks = new ArrayList<>();
    private final List<Method> others = new ArrayList<>();
    private Stepper active;
    private Point current;
    private int iterations;
    private int escapes;
    private int resumptions;

    Relay(Run run, boolean compares) {
        this.run = run;
        model = run.model();
        current = run.start();
        small = run.dimension() <= SMALL && model.constraints().size() <= FEW_CONSTRAINTS;
        boolean bounded = model.constraints().isEmpty();
        boolean exact = Smoothness.hasHessians(model);
        this.compares = compares && small && exact && model.pure();
        if (small) {
            active = resume(current);
            chose(
                    "sqp()",
                    exact
                            ? "the problem is small enough for second derivatives, and has "
                                    + (bounded ? "bounds." : "constraints.")
                            : "the problem is small. Its Hessian comes from BFGS updates, as differences are costly.");
            others.addAll(List.of(new InteriorPoint(), bounded ? new Lbfgsb() : new Sqp().quasiNewton()));
        } else if (bounded) {
            active = resume(current);
            chose("lbfgsb()", "with " + run.dimension() + " bounded variables it is best to need no matrix.");
        } else {
            active = new InteriorPoint().start(run);
            chose("interiorPoint()", "at this size it is quicker than finding the active constraints one by one.");
            others.add(new Sqp());
        }
    }

    private void chose(String method, String reason) {
        remarks.add(new Detail.Remark("Nadir chose " + method + ", because " + reason));
    }

    private Stepper resume(Point from) {
        return small || !model.constraints().isEmpty()
                ? new SqpStepper(run, from, HessianSource.BEST_AT_HAND, 1)
                : new LbfgsbStepper(run, from, Lbfgsb.USUAL_MEMORY);
    }

    @Override
    public Step next() {
        if (++iterations == SLOW && small) {
            Optional<Step> quicker = consult(false);
            if (quicker.isPresent()) {
                return quicker.get();
            }
        }
        Step step = active.next();
        if (step.point().isPresent()) {
            current = step.point().get();
            return step;
        }
        if (step.status().orElseThrow() != Status.INFEASIBLE && run.settled(current)) {
            return escape().orElse(step);
        }
        if (active instanceof InteriorStepper && resumptions++ < MOST_RESUMPTIONS) {
            active = resume(current);
            return next().note("switched to sqp()");
        }
        return consult(false).orElse(step);
    }

    @Override
    public boolean ready() {
        return active.ready();
    }

    @Override
    public Optional<Step> escape() {
        Optional<Point> lower = escapes++ < MOST_ESCAPES ? WayDown.from(run, current) : Optional.empty();
        if (lower.isPresent()) {
            return Optional.of(moveTo(lower.get()).note("left a stationary point that is no minimum"));
        }
        return compares && !others.isEmpty() && !convex() ? consult(true) : Optional.empty();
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

    /** Runs each other method once from the start, and moves to the best of their ends if that is an advance. */
    private Optional<Step> consult(boolean settled) {
        Optional<Step> advance = Optional.empty();
        boolean solved = settled;
        List<String> names = new ArrayList<>();
        for (Method other : List.copyOf(others)) {
            if (solved && !compares) {
                break;
            }
            others.remove(other);
            names.add(other.name());
            Result result = run.inner(other, model, run.start().x(), Stop.iterations(2 * SLOW));
            Point end = run.known(result.x(), result.value());
            if (better(result, end, solved)) {
                solved = result.converged();
                advance = Optional.of(moveTo(end).note("took the better end of " + other.name()));
            }
        }
        if (!names.isEmpty()) {
            remarks.add(new Detail.Remark((settled ? "Since there may be other minima" : "For want of progress")
                    + ", it also ran " + String.join(" and ", names) + " from the start"
                    + (advance.isPresent() ? ", and went on from the best end." : ", and found nothing better.")));
        }
        return advance;
    }

    private boolean better(Result result, Point end, boolean solved) {
        if (solved) {
            return result.converged() && WayDown.lower(run, end, current);
        }
        boolean feasible = current.violation() <= Optimality.FEASIBLE;
        if (result.converged()) {
            return !feasible || !WayDown.lower(run, current, end);
        }
        return (end.violation() <= Optimality.FEASIBLE || result.status() == Status.UNBOUNDED)
                && (!feasible || WayDown.lower(run, end, current));
    }

    private Step moveTo(Point point) {
        current = point;
        active = resume(point);
        return Step.to(point);
    }

    @Override
    public List<Detail> summary() {
        return remarks;
    }
}
