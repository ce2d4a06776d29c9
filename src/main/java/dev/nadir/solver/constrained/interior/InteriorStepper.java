package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.solver.constrained.interior.InteriorPath.SMALL_MU;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.common.Filter;
import dev.nadir.solver.constrained.common.HessianSource;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.constrained.interior.BarrierProblem.State;
import dev.nadir.solver.constrained.interior.BarrierSearch.Move;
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

    /** So many short steps in a row at infeasible points mean that the bounds have jammed the search. */
    private static final int CRAWL = 20;

    private static final double SHORT_STEP = 1e-2;

    private static final int PATIENCE = 8;
    private static final int MOST_FAILURES = 4;
    private static final int MOST_RESTORATIONS = 40;

    private final Run run;
    private final Point start;

    private final InteriorPath path;

    private boolean restoring;
    private boolean dependent;
    private BarrierProblem problem;
    private State state;
    private Filter filter = new Filter(0);

    private InteriorPath.@Nullable Recovery restoration;
    private @Nullable Point acceptable;
    private double mu;
    private double nearlyFeasible;
    private double lastShift;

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

        this.mu = mu;
        problem = new BarrierProblem(start);
        state = new State(start, new double[0], new double[0]);
        leastViolation = start.violation();
        path = source.sparse(run.model()) ? new SparsePath(run) : new DensePath(run, start, source);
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
        return path.ready(mu) || (started && problem.rows() == 0);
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
            path.started(problem, inside);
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
        double[] estimates = restoring ? new double[0] : path.firstMultipliers(problem, at, duals);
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
        if (!restoring && stepsAtMu > 0 && path.reached(problem, state)) {
            return Step.finished("The barrier parameter can fall no further.");
        }
        while (exhausted || centred() || (mu <= SMALL_MU && stepsAtMu >= PATIENCE && solved())) {
            if (mu <= LEAST_MU || failures >= MOST_FAILURES) {
                return finish();
            }
            lowerMu();
        }
        Point from = state.point();
        PrimalDualSystem system = path.system(problem, state, mu);
        boolean soft = system.needsSoftening(dependent);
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
        return seen(path.stepped(problem, from, state, mu))
                .length(move.length())
                .figure("shift", system.shift())
                .note(move.corrected() ? "second-order correction" : "");
    }

    /** Whether μ may fall. With no barrier, the last μ sets no goal: the error is scaled by a start that may be very far off. */
    private boolean centred() {
        return (mu > LEAST_MU || problem.rows() > 0) && problem.error(state, mu) <= 10 * mu;
    }

    /** Whether the iterate is as good as rounding may let it get, or has long failed to get better. */
    private boolean solved() {
        return stepsAtMu % PATIENCE == 0
                && (stepsAtMu >= 25 * PATIENCE
                        || (problem.rows() == 0 ? run.settled(state.point()) : path.near(state.point(), mu)));
    }

    private void lowerMu() {
        if (path.worthKeeping(state.point(), mu)) {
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
        if (path.near(at, mu)) {
            acceptable = at;
            exhausted = true;
            failures++;
            return newtonStep();
        }
        if (acceptable != null || restorations >= MOST_RESTORATIONS) {
            return finish();
        }
        restorations++;
        if (feasible) {
            path.stuck();
        }
        if (feasible || scales.infeasibility(at) <= scales.noise(at)) {
            begin(at, Math.min(PUSH, mu));
            exhausted = true;
            return newtonStep();
        }
        restoration = path.recovery(problem, at, scales, mu);
        return restore(restoration);
    }

    private void resume(Point restored) {
        double push = Math.min(PUSH, Math.max(mu, 1e-10)) / restorations;
        Point inside = inside(restored, push);
        begin(Smoothness.differentiable(inside) ? inside : restored, push);
    }

    private Step restore(InteriorPath.Recovery phase) {
        Optional<Point> next = phase.next();
        if (next.isEmpty()) {
            return phase.failure(leastViolation);
        }
        state = new State(next.get(), state.slacks(), state.duals());
        if (phase.restored()) {
            restoration = null;
            resume(next.get());
        }
        return report().note("restoration");
    }

    private Step finish() {
        done = true;
        return path.lastStep(state.point(), acceptable).orElseGet(this::next);
    }

    private Step report() {
        return seen(path.row(problem, state, mu));
    }

    private Step seen(Step row) {
        leastViolation = Math.min(leastViolation, state.point().violation());
        return row;
    }
}
