package dev.nadir.solver.constrained.sqp;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.add;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.solver.constrained.sqp.SqpProgress.SHORT;

import dev.nadir.annotation.Internal;
import dev.nadir.convergence.MultiplierEstimate;
import dev.nadir.convergence.Sizes;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.common.DampedBfgs;
import dev.nadir.solver.constrained.common.Filter;
import dev.nadir.solver.constrained.common.HessianSource;
import dev.nadir.solver.constrained.common.Lagrangian;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.constrained.qp.QpSubproblem;
import dev.nadir.solver.constrained.qp.QpSubproblem.Proposal;
import dev.nadir.solver.constrained.qp.QuadraticProgram;
import dev.nadir.solver.constrained.qp.Restoration;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of {@code Sqp}. Each iteration shrinks the trust region until the filter accepts a step. */
@Internal
public final class SqpStepper implements Stepper {
    /** A step taken for the sake of f must win this part of the predicted fall. */
    private static final double LEAST_RATIO = 1e-3;

    private static final double GOOD_RATIO = 0.3;
    private static final double LEAST_RADIUS = 1e-15;
    private static final double GREATEST_RADIUS = 1e3;

    /** Linearised constraints that conflict are relaxed, if that leaves no more than this part of θ. */
    private static final double RELAXED = 0.1;

    /** The greatest θ, in units in which a constraint changes by 1 when x doubles. */
    private static final double CEILING = 10;

    /** A start at the origin tells nothing of how near a constraint must be to count as active. */
    private static final double SIZE_AT_ORIGIN = 1e-4;

    private static final int MOST_CORRECTIONS = 3;

    private static final int MOST_RESTARTS = 3;
    private static final int MOST_RESCALINGS = 20;

    private final Run run;
    private final HessianSource source;
    private final double[] leastUnits;
    private final SqpProgress progress = new SqpProgress();
    private Point current;
    private Scales scales;
    private Filter filter = new Filter(CEILING);
    private @Nullable DampedBfgs updates;
    private @Nullable Restoration restoration;

    private double[] multipliers;
    private int[] held = {};
    private double radius;
    private double ceiling = CEILING;

    private double lastLength = Double.POSITIVE_INFINITY;

    private int escapes;

    private int restarts;
    private int rescalings;

    public SqpStepper(Run run, Point from, HessianSource source, double radius, double[] leastUnits) {
        this.leastUnits = leastUnits;
        this.run = run;
        this.source = source;
        this.radius = radius;
        current = from;
        scales = new Scales(leastUnits, from);
        multipliers = estimates(from);
        progress.reached(from);
        rescale();
        if (source.startsWithUpdates(run.model())) {
            updates = new DampedBfgs(scales.objective(), scales.units(from.x()));
        }
    }

    /** The test needs a Hessian, which is dear when it takes differences. */
    @Override
    public boolean ready() {
        return updates == null || lastLength <= SHORT || Smoothness.hasHessians(run.model());
    }

    @Override
    public Step next() {
        if (!Smoothness.differentiable(current)) {
            Point near = Smoothness.nudge(run, current);
            if (!Smoothness.differentiable(near)) {
                return Step.finished("A gradient is not finite at the start, nor beside it.");
            }
            current = near;
            rescale();
            return arrive(near).note("moved off a point without a gradient");
        }
        if (progress.circling()) {
            return Step.finished("The iterates go round without reaching a lower feasible point.");
        }
        if (restoration == null && rescalings < MOST_RESCALINGS && scales.stale(current)) {
            rescalings++;
            rescale();
        }
        Optional<Step> step =
                restoration != null ? restore(restoration) : progress.idle() ? Optional.empty() : search();
        return step.orElseGet(this::restart);
    }

    /** At a saddle or a maximum the quadratic program still sees a way down, along negative curvature. */
    @Override
    public Optional<Step> escape() {
        if (updates != null || escapes++ >= MOST_RESTARTS || !run.canSpare()) {
            return Optional.empty();
        }
        multipliers = estimates(current);
        double[][] hessian = hessian();
        for (double reach = 1; reach > 1e-3; reach /= 4) {
            QpSubproblem subproblem = new QpSubproblem(run, current, scales, reach);
            Optional<Proposal> found = subproblem.best(hessian, held, allowed());
            if (found.isEmpty()
                    || found.get().length() < reach / 100
                    || found.get().change() > -SHORT * scales.objective() * reach * reach) {
                break;
            }
            radius = reach;
            Optional<Step> step = attempt(subproblem, hessian, found.get());
            if (step.isPresent()) {
                return step.map(taken -> taken.note("negative curvature"));
            }
        }
        return Optional.empty();
    }

    private double[] estimates(Point at) {
        double[] start = run.start().x();
        Sizes sizes = new Sizes(
                maxNorm(start) > 0
                        ? start
                        : Arrays.stream(start).map(zero -> SIZE_AT_ORIGIN).toArray());
        return at.constraints().length == 0 ? new double[0] : MultiplierEstimate.near(at, sizes);
    }

    private void rescale() {
        scales = new Scales(leastUnits, current);
        filter = new Filter(Math.max(ceiling, 1.25 * scales.infeasibility(current)));
    }

    private double[][] hessian() {
        return updates != null ? updates.matrix() : Lagrangian.hessian(current, 1, multipliers);
    }

    private double allowed() {
        return RELAXED * scales.infeasibility(current) + scales.noise(current);
    }

    /** θ without what rounding can explain. */
    private double theta(Point at) {
        return Math.max(0, scales.infeasibility(at) - scales.noise(current));
    }

    private double level(Point at) {
        return at.value() / scales.objective();
    }

    private Optional<Step> search() {
        double[][] hessian = hessian();
        boolean refreshed = updates != null || multipliers.length == 0;
        while (radius > LEAST_RADIUS) {
            QpSubproblem subproblem = new QpSubproblem(run, current, scales, radius);
            Optional<Proposal> found = subproblem.best(hessian, held, allowed());
            if (found.isEmpty()) {
                return beginRestoration();
            }
            Proposal proposal = found.get();
            if (Arrays.equals(proposal.x(), current.x())
                    || (proposal.change() >= 0 && theta(current) == 0 && proposal.length() > SHORT)) {
                if (refreshed) {
                    break;
                }
                // The multipliers may have changed although x has not, and the curvature with them.
                refreshed = true;
                multipliers = Arrays.copyOf(proposal.multipliers(), multipliers.length);
                hessian = hessian();
                continue;
            }
            Optional<Step> step = attempt(subproblem, hessian, proposal);
            if (step.isPresent()) {
                return step;
            }
            radius = Math.min(radius, proposal.length()) / 3;
        }
        return Optional.empty();
    }

    /** Tries a step, and then corrections for the curvature of the constraints while they bring θ down. */
    private Optional<Step> attempt(QpSubproblem subproblem, double[][] hessian, Proposal proposal) {
        Point trial = Smoothness.approach(run, current, proposal.x());
        if (Smoothness.pole(trial)) {
            return Optional.of(Step.pole(trial.x()));
        }
        double before = Double.POSITIVE_INFINITY;
        for (int corrections = 0; trial.defined(); corrections++) {
            double ratio = merit(trial, proposal);
            if (ratio > 0 && Smoothness.differentiable(trial)) {
                return Optional.of(
                        accept(trial, proposal, ratio).note(corrections > 0 ? "second-order correction" : ""));
            }
            double theta = theta(trial);
            if (corrections == MOST_CORRECTIONS || theta == 0 || theta > before / 2) {
                break;
            }
            before = theta;
            Optional<Proposal> corrected =
                    subproblem.correctedBy(trial).best(hessian, proposal.held(), RELAXED * theta);
            if (corrected.isEmpty() || Arrays.equals(corrected.get().x(), current.x())) {
                break;
            }
            trial = Smoothness.approach(run, current, corrected.get().x());
        }
        return Optional.empty();
    }

    /** The part of its promise that a trial point keeps, in f or else in θ; zero if it is refused. */
    private double merit(Point trial, Proposal proposal) {
        double theta = theta(current);
        double reached = theta(trial);
        if (!filter.accepts(reached, level(trial))) {
            return 0;
        }
        double predicted = -proposal.change();
        double fall = current.value() - trial.value();
        double noise = 16 * EPSILON * (Math.abs(current.value()) + Math.abs(dot(current.gradient(), current.x())));
        if (Math.max(Math.abs(predicted), Math.abs(fall)) <= noise) {
            // The values cannot tell the points apart, but the slopes can.
            fall = -dot(add(current.gradient(), trial.gradient()), subtract(trial.x(), current.x())) / 2;
            if (progress.closesIn(proposal.length()) && reached <= theta + SHORT * SHORT) {
                return GOOD_RATIO;
            }
        }
        boolean forObjective = predicted > 0 && predicted / scales.objective() >= theta * theta;
        if (forObjective && fall >= LEAST_RATIO * predicted) {
            return fall / predicted;
        }
        boolean improves =
                forObjective ? reached < theta / 2 : Filter.improves(reached, -fall / scales.objective(), theta, 0);
        return improves
                ? Math.max(LEAST_RATIO, Math.max(1 - reached / theta, predicted > 0 ? fall / predicted : 0))
                : 0;
    }

    private Step accept(Point trial, Proposal proposal, double ratio) {
        double theta = theta(current);
        double fall = level(current) - level(trial);
        if (!(fall > LEAST_RATIO * theta * theta)) {
            filter.add(theta, level(current));
        }
        lastLength = proposal.length();
        progress.stepped(current, trial, lastLength, theta(trial) < theta / 2 - SHORT * SHORT);
        multipliers = Vectors.finite(proposal.multipliers())
                ? Arrays.copyOf(proposal.multipliers(), multipliers.length)
                : multipliers;
        held = proposal.held();
        if (updates != null) {
            updates.update(current, trial, multipliers);
        }
        Step step = arrive(trial)
                .multipliers(multipliers)
                .figure("radius", radius)
                .gradientNorm(Lagrangian.projectedNorm(trial, multipliers));
        if (ratio >= GOOD_RATIO) {
            radius = Math.min(GREATEST_RADIUS, Math.max(radius, 2 * lastLength));
        }
        return step;
    }

    private Step arrive(Point point) {
        current = point;
        progress.reached(point);
        return Step.to(point);
    }

    private Optional<Step> beginRestoration() {
        filter.add(theta(current), level(current));
        restoration = new Restoration(run, current, scales, Math.max(radius, 1e-3));
        return restore(restoration);
    }

    private Optional<Step> restore(Restoration phase) {
        Optional<Point> next = phase.next();
        if (next.isEmpty()) {
            restoration = null;
            Optional<Point> feasible = progress.bestFeasible();
            if (feasible.isEmpty()
                    || restarts >= MOST_RESTARTS
                    || current.violation() <= ConvergenceCriterion.FEASIBLE) {
                return Optional.of(phase.failure(progress.leastViolation()));
            }
            // The run strayed too far from the feasible set to find it again.
            restarts++;
            ceiling = Math.min(ceiling, theta(current)) / 10;
            Step back = arrive(feasible.get()).note("back to the best feasible point");
            Arrays.fill(multipliers, 0);
            radius = 0.1;
            rescale();
            return Optional.of(back);
        }
        Step step = arrive(next.get()).figure("radius", phase.radius()).note("restoration");
        radius = phase.radius();
        if (filter.accepts(theta(current), level(current))
                && new QpSubproblem(run, current, scales, radius)
                                .leastInfeasible(QuadraticProgram.LINEAR)
                                .infeasibility()
                        <= allowed()) {
            restoration = null;
        }
        return Optional.of(step);
    }

    /** When no step can be taken short of a solution, the scales, the filter or the updates may be to blame. */
    private Step restart() {
        if (!progress.restart() || restarts >= MOST_RESTARTS || run.settled(current)) {
            return Step.finished("No step within the trust region makes progress.");
        }
        restarts++;
        radius = 1;
        rescale();
        updates = source == HessianSource.QUASI_NEWTON
                ? new DampedBfgs(scales.objective(), scales.units(current.x()))
                : null;
        return next().note("restart");
    }
}
