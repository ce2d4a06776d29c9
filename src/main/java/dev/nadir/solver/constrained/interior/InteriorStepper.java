package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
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
import dev.nadir.solver.constrained.interior.BarrierProblem.State;
import dev.nadir.solver.constrained.interior.BarrierSearch.Move;
import dev.nadir.solver.constrained.qp.Restoration;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of {@code InteriorPoint}. */
@Internal
public final class InteriorStepper implements Stepper {
    /** How far the start is moved off a bound, relative to the bound or the box. */
    private static final double PUSH = 1e-2;

    /** Without strict complementarity x is √μ from the solution, so μ must go far below the tolerance. */
    private static final double LEAST_MU = 1e-26;

    /** Below this μ rounding may keep a barrier problem from being solved, and patience is limited. */
    private static final double SMALL_MU = 1e-8;

    /** So many short steps in a row at infeasible points mean that the bounds have jammed the search. */
    private static final int CRAWL = 20;

    private static final double SHORT_STEP = 1e-2;
    /** The multipliers of bounds run off like this where the feasible set has no inside. Constraints that give a little hold them. */
    private static final double HUGE_DUAL = 1e5;

    private static final int PATIENCE = 8;
    private static final int MOST_FAILURES = 4;
    private static final int MOST_RESTORATIONS = 40;

    private final Run run;
    private final Point start;
    private final HessianSource source;
    /** Present on the sparse path. */
    private final @Nullable SparseEnding ending;

    private boolean restoring;
    private boolean dependent;
    private BarrierProblem problem;
    private State state;
    private Filter filter = new Filter(0);
    private @Nullable DampedBfgs updates;
    private @Nullable Restoration restoration;
    private @Nullable Point acceptable;
    private double mu;
    private double nearlyFeasible;
    private double lastShift;
    private double restoreBelow;
    private double leastViolation;
    private int stepsAtMu;
    private int crawling;
    private int failures;
    private int restorations;
    private boolean exhausted;
    private boolean started;
    private boolean done;

    public InteriorStepper(Run run, Point start, HessianSource source, double mu) {
        this.start = start;
        this.run = run;
        this.source = source;
        this.mu = mu;
        problem = new BarrierProblem(start);
        state = new State(start, new double[0], new double[0]);
        leastViolation = start.violation();
        ending = source.sparse(run.model()) ? new SparseEnding(run) : null;
    }

    /** Steps on an elastic model, from a start that is central already. They never restore in their turn. */
    static InteriorStepper restoring(Run run, double mu) {
        InteriorStepper steps = new InteriorStepper(run, run.start(), HessianSource.EXACT, mu);
        steps.restoring = true;
        steps.started = true;
        steps.restorations = MOST_RESTORATIONS;
        steps.begin(run.start(), 1e-100);
        return steps;
    }

    /** Whether the run is all but solved. */
    boolean near() {
        return mu <= SMALL_MU && problem.error(state, 0) <= 100 * SMALL_MU;
    }

    @Override
    public boolean ready() {
        return (ending == null && mu <= SMALL_MU) || (started && problem.rows() == 0);
    }

    @Override
    public Step next() {
        if (done) {
            return Step.finished("The barrier parameter can fall no further.");
        }
        if (!started) {
            started = true;
            Point inside = inside(start, PUSH);
            inside = Smoothness.differentiable(inside) ? inside : Smoothness.nudge(run, inside);
            if (!Smoothness.differentiable(inside)) {
                return Step.finished("A gradient is not finite at the start, nor beside it.");
            }
            problem = new BarrierProblem(inside);
            begin(inside, PUSH);
            if (source.startsWithUpdates(run.model())) {
                updates = new DampedBfgs(1 / problem.objectiveScale(), problem.units(inside.x()));
            }
            if (!Arrays.equals(inside.x(), start.x())) {
                return report().note("moved inside the bounds");
            }
        }
        return restoration != null ? restore(restoration) : newtonStep();
    }

    /** The point moved off its bounds; by less, if the model is undefined that far in. */
    private Point inside(Point from, double push) {
        Bounds bounds = run.model().bounds();
        double unit = BarrierProblem.leastUnit(maxNorm(from.x()));
        for (double part = push; part > 1e-6 * push; part /= 10) {
            double[] x = from.x().clone();
            for (int j = 0; j < x.length; j++) {
                double margin = part * Math.min(Math.max(unit, Math.abs(x[j])), bounds.upper(j) - bounds.lower(j));
                x[j] = Math.max(bounds.lower(j) + margin, Math.min(bounds.upper(j) - margin, x[j]));
            }
            Point moved = Arrays.equals(x, from.x()) ? from : run.withGradient(x);
            if (moved.defined()) {
                return moved;
            }
        }
        return from;
    }

    /** Sets the slacks, the multipliers and the filter for a start or a fresh start. */
    private void begin(Point at, double leastSlack) {
        double[] slacks = new double[problem.rows()];
        double[] duals = new double[problem.rows()];
        for (int k = 0; k < slacks.length; k++) {
            if (!problem.equality(k)) {
                slacks[k] = Math.max(-problem.value(at, k), k < problem.constraints() ? leastSlack : 1e-100);
                duals[k] = restorations == 0 ? Math.min(1, 1e4 / slacks[k]) : Math.min(1e3, mu / slacks[k]);
            }
        }
        double[] estimates = restoring
                ? new double[0]
                : ending != null
                        ? FirstMultipliers.sparse(problem, at, duals)
                        : FirstMultipliers.dense(problem, at, duals);
        if (maxNorm(estimates) <= 1e3) {
            IntStream.range(0, estimates.length).filter(problem::equality).forEach(k -> duals[k] = estimates[k]);
        }
        state = new State(at, slacks, duals);
        double theta = Math.max(1, problem.infeasibility(state));
        filter = new Filter(1e4 * theta);
        nearlyFeasible = 1e-4 * theta;
        stepsAtMu = 0;
    }

    private Step newtonStep() {
        if (ending != null && !restoring && stepsAtMu > 0 && problem.rows() > 0 && ending.reached(problem, state)) {
            return Step.finished("The barrier parameter can fall no further.");
        }
        while (exhausted
                || problem.error(state, mu) <= 10 * mu
                || (mu <= SMALL_MU && stepsAtMu >= PATIENCE && solved())) {
            if (mu <= LEAST_MU || failures >= MOST_FAILURES) {
                return finish();
            }
            lowerMu();
        }
        Point from = state.point();
        PrimalDualSystem system = system(from);
        boolean soft = system instanceof DensePrimalDual dense
                ? dense.dependentEqualities()
                : dependent
                        || maxNorm(Arrays.copyOfRange(state.duals(), problem.constraints(), problem.rows()))
                                > HUGE_DUAL;
        Optional<Move> found = crawling < CRAWL && system.factorise(lastShift, soft)
                ? new BarrierSearch(run, problem, filter, state, mu, nearlyFeasible).search(system)
                : Optional.empty();
        if (found.isEmpty()) {
            return recover();
        }
        Move move = found.get();
        state = move.state();
        dependent |= system.softened() && !soft;
        lastShift = system.shift() > 0 ? system.shift() : lastShift;
        exhausted = move.negligible() && move.length() > 0.5;
        stepsAtMu++;
        crawling = move.length() < SHORT_STEP && problem.infeasibility(state) > nearlyFeasible ? crawling + 1 : 0;
        if (updates != null) {
            updates.update(from, state.point(), problem.multipliers(state));
        }
        return (ending != null
                        ? report()
                        : report().gradientNorm(Vectors.norm(problem.lagrangianGradient(state.point(), state.duals()))
                                / problem.objectiveScale()))
                .length(move.length())
                .figure("shift", system.shift())
                .note(move.corrected() ? "second-order correction" : "");
    }

    private PrimalDualSystem system(Point at) {
        double[] multipliers = problem.multipliers(state);
        return ending != null
                ? new SparsePrimalDual(problem, state, mu, at.sparse().hessian(at.x(), 1, multipliers), 1, 0)
                : new DensePrimalDual(
                        run,
                        problem,
                        state,
                        mu,
                        updates != null ? updates.matrix() : Lagrangian.hessian(at, 1, multipliers));
    }

    /** Whether the iterate is as good as rounding may let it get, or has long failed to get better. */
    private boolean solved() {
        return stepsAtMu % PATIENCE == 0
                && (stepsAtMu >= 25 * PATIENCE
                        || ((ending == null || problem.rows() == 0) ? run.settled(state.point()) : ending.near()));
    }

    private void lowerMu() {
        if (mu <= SMALL_MU && updates == null && ending == null && run.settled(state.point())) {
            acceptable = state.point();
        }
        mu = Math.max(LEAST_MU, mu * Math.max(1e-3, Math.min(0.2, Math.sqrt(mu))));
        filter.clear();
        stepsAtMu = 0;
        exhausted = false;
    }

    /** After a failed line search. */
    private Step recover() {
        crawling = 0;
        Point at = state.point();
        Scales scales = new Scales(start, at);
        boolean feasible = at.violation() <= ConvergenceCriterion.FEASIBLE
                && scales.infeasibility(at) <= ConvergenceCriterion.FEASIBLE;
        if (ending != null ? ending.near() : mu <= SMALL_MU && run.settled(at)) {
            acceptable = at;
            exhausted = true;
            failures++;
            return newtonStep();
        }
        if (acceptable != null || restorations >= MOST_RESTORATIONS) {
            return finish();
        }
        restorations++;
        if (source == HessianSource.BEST_AT_HAND && feasible) {
            updates = null;
        }
        if (feasible || scales.infeasibility(at) <= scales.noise(at)) {
            begin(at, Math.min(PUSH, mu));
            exhausted = true;
            return newtonStep();
        }
        if (ending != null) {
            return restoreElastically(at);
        }
        restoreBelow = scales.infeasibility(at) / 10;
        restoration = new Restoration(run, at, scales, 0.5);
        return restore(restoration);
    }

    private Step restoreElastically(Point from) {
        ElasticRestoration phase = new ElasticRestoration(run, problem, from, mu);
        phase.point().ifPresent(this::resume);
        return phase.point().isPresent() ? report().note("restoration") : phase.failure(leastViolation);
    }

    private void resume(Point restored) {
        double push = Math.min(PUSH, Math.max(mu, 1e-10)) / restorations;
        Point inside = inside(restored, push);
        begin(Smoothness.differentiable(inside) ? inside : restored, push);
    }

    private Step restore(Restoration phase) {
        Optional<Point> next = phase.next();
        if (next.isEmpty()) {
            return phase.failure(leastViolation);
        }
        state = new State(next.get(), state.slacks(), state.duals());
        if (phase.infeasibility() <= restoreBelow) {
            restoration = null;
            resume(next.get());
        }
        return report().note("restoration");
    }

    /** Ends at the last point that passed the test, with each variable that has all but reached a bound put on it. */
    private Step finish() {
        done = true;
        if (ending != null) {
            return next();
        }
        Point last = acceptable == null || run.settled(state.point()) ? state.point() : acceptable;
        Bounds bounds = run.model().bounds();
        double[] x = last.x().clone();
        for (int j = 0; j < x.length; j++) {
            double near = 1e-10 * Math.max(Math.abs(x[j]), Math.min(1, maxNorm(start.x()) + maxNorm(last.x())));
            x[j] = x[j] - bounds.lower(j) <= near
                    ? bounds.lower(j)
                    : bounds.upper(j) - x[j] <= near ? bounds.upper(j) : x[j];
        }
        if (!Arrays.equals(x, last.x())) {
            Point placed = run.withGradient(x);
            if (Smoothness.pole(placed)) {
                return Step.pole(placed.x());
            }
            if (Smoothness.differentiable(placed) && run.settled(placed)) {
                return Step.to(placed).note("placed on the active bounds");
            }
        }
        return Arrays.equals(last.x(), state.point().x())
                ? next()
                : Step.to(last).note("back to an earlier iterate");
    }

    private Step report() {
        leastViolation = Math.min(leastViolation, state.point().violation());
        return (ending != null && problem.rows() > 0)
                ? problem.row(state, mu)
                : Step.to(state.point()).figure("μ", mu);
    }
}
