package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.interior.BarrierProblem.State;
import dev.nadir.solver.constrained.interior.PrimalDualSystem.Direction;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's (1992) method for large linear and convex quadratic programs. The step towards μ = 0 shows how far μ can fall, and
 * its second-order error corrects the true step; both come from one factorisation. A program that turns out not to be convex,
 * or to have no solution, goes to the filter method.
 */
@Internal
public final class PredictorCorrector implements Stepper {
    /** What dependent rows may give, and the curvature of a variable that has none. */
    private static final double SOFTNESS = 1e-14;

    private static final double LEAST_CURVATURE = 1e-14;
    /** The run has failed once its error has not halved in so many iterations. */
    private static final int PATIENCE = 30;
    /** Further correctors (Gondzio, 1996) are tried while the step is shorter than this. */
    private static final double LONG_STEP = 0.7;

    private static final int MOST_CORRECTORS = 2;

    private final Run run;
    private final Point start;
    private final Supplier<Stepper> general;
    private final BarrierProblem problem;
    private final SparseMatrix hessian;
    private final SparseEnding ending;
    private final int inequalities;
    private @Nullable State state;
    private @Nullable Stepper successor;
    private double milestone = Double.POSITIVE_INFINITY;
    private int idle;
    private boolean softened;

    public PredictorCorrector(Run run, Point start, Supplier<Stepper> general) {
        this.run = run;
        this.start = start;
        this.general = general;
        problem = new BarrierProblem(start);
        hessian = start.sparse().hessian(start.x(), 1, new double[problem.constraints()]);
        ending = new SparseEnding(run);
        inequalities = (int) IntStream.range(0, problem.rows())
                .filter(k -> !problem.equality(k))
                .count();
    }

    @Override
    public boolean ready() {
        return false;
    }

    @Override
    public Step next() {
        if (successor != null) {
            return successor.next();
        }
        if (state != null && ending.reached(problem, state)) {
            return Step.finished("The duality gap can fall no further.");
        }
        Optional<Step> step = state == null ? Optional.of(begin()) : advance(state);
        if (step.isEmpty() && !ending.near()) {
            successor = general.get();
            return Step.to(start).note("back to the start, with a line search");
        }
        return step.orElseGet(() -> Step.finished("The duality gap can fall no further."));
    }

    /** The nearest point on the constraints and the least multipliers, both moved well inside. */
    private Step begin() {
        int m = problem.constraints();
        int n = run.dimension();
        SparsePrimalDual projection = SparsePrimalDual.projection(problem, start, hessian, 1);
        double[] right = new double[n + m];
        Arrays.setAll(right, i -> i < n ? 0 : -problem.value(start, i - n));
        Point nearest = run.withGradient(Vectors.add(start.x(), Arrays.copyOf(projection.refined(right), n)));
        double[] duals = Arrays.copyOf(
                projection.multipliers(problem.lagrangianGradient(nearest, new double[problem.rows()])),
                problem.rows());
        double[] left = problem.lagrangianGradient(nearest, duals);
        double[] slacks = new double[duals.length];
        for (int k = 0; k < duals.length; k++) {
            slacks[k] = problem.equality(k) ? 0 : -problem.value(nearest, k);
            duals[k] = k < m ? duals[k] : -problem.scale(k) * left[problem.variable(k)];
        }
        double push = push(slacks, Math.max(1e-2, maxNorm(nearest.x()) / 100));
        double pull = push(duals, Math.max(1e-2, maxNorm(left) / 100));
        Bounds bounds = run.model().bounds();
        double[] x = nearest.x().clone();
        for (int j = 0; j < n; j++) {
            double margin = Math.min(push, (bounds.upper(j) - bounds.lower(j)) / 2);
            x[j] = Math.max(bounds.lower(j) + margin, Math.min(bounds.upper(j) - margin, x[j]));
        }
        Point inside = run.withGradient(bounds.project(x));
        for (int k = 0; k < duals.length; k++) {
            if (!problem.equality(k)) {
                slacks[k] = Math.max(-problem.value(inside, k), k < m ? push : Double.MIN_NORMAL);
                duals[k] = Math.max(0, duals[k]) + pull * Math.min(1, 100 * push / slacks[k]);
            }
        }
        state = new State(inside, slacks, duals);
        return problem.row(state, mean(state)).note("moved inside the bounds");
    }

    /** Half as much again as the most negative entry of the inequalities. */
    private double push(double[] values, double least) {
        return Math.max(
                least,
                IntStream.range(0, values.length)
                        .filter(k -> !problem.equality(k))
                        .mapToDouble(k -> -1.5 * values[k])
                        .max()
                        .orElse(0));
    }

    private double mean(State at) {
        return problem.gap(at) / Math.max(1, inequalities);
    }

    private Optional<Step> advance(State from) {
        double mu = mean(from);
        double[] residuals = problem.residuals(from);
        double error = Math.max(mu, problem.error(from, mu));
        idle = error < milestone / 2 ? 0 : idle + 1;
        milestone = idle == 0 ? error : milestone;
        PrimalDualSystem system = idle > PATIENCE ? null : factorised(from);
        if (system == null) {
            return Optional.empty();
        }
        double[] targets = new double[residuals.length];
        Direction d = system.solve(residuals, targets);
        if (inequalities > 0) {
            double ratio = mean(trial(from, d, 0)) / mu;
            double centre = mu * Math.max(1e-6, Math.min(1, ratio * ratio * ratio));
            // The error of a step that is far too long to take says nothing.
            double trust = Math.min(1, 10 * length(from, d));
            for (int k = 0; k < targets.length; k++) {
                targets[k] = centre - trust * d.slacks()[k] * d.duals()[k];
            }
            d = centred(system, from, residuals, targets, centre);
        }
        double part = 1
                - Math.max(
                        1e-4,
                        Math.min(
                                0.01,
                                mu
                                        / Math.max(1, Math.abs(from.point().value() * problem.objectiveScale()))
                                        * inequalities));
        double primal = problem.toBoundary(from.slacks(), d.slacks(), part);
        double dual = problem.toBoundary(from.duals(), d.duals(), part);
        if (hessian.values().length > 0) {
            primal = Math.min(primal, dual);
            dual = primal;
        }
        double[] x = along(from.point().x(), primal, d.x());
        if (!(maxNorm(x) < 1e15 * Math.max(1, maxNorm(from.point().x())))
                || !Vectors.finite(d.duals())
                || maxNorm(x) > 1e18) {
            return Optional.empty();
        }
        Point point = run.withGradient(run.model().bounds().project(x));
        state = new State(
                point,
                problem.settle(point, along(from.slacks(), primal, d.slacks())),
                along(from.duals(), dual, d.duals()));
        return Optional.of(problem.row(state, mean(state)).length(primal));
    }

    /** The system at a state; null if its inertia is not that of a convex program. */
    private @Nullable PrimalDualSystem factorised(State at) {
        SparsePrimalDual system =
                new SparsePrimalDual(problem, at, 0, hessian, 1, softened ? 1e4 * SOFTNESS : SOFTNESS);
        double[] units = problem.units(at.point().x());
        for (int j = 0; j < units.length; j++) {
            system.addToDiagonal(j, (softened ? 1e4 : 1) * LEAST_CURVATURE / units[j] / units[j]);
        }
        boolean convex = system.attempt()
                .filter(factors -> !factors.singular() && factors.negative() == problem.constraints())
                .isPresent();
        if (convex || softened) {
            softened = false;
            return convex ? system : null;
        }
        softened = true;
        return factorised(at);
    }

    /** The step for the targets, with more correctors while they lengthen it: each pulls the outlying sₖzₖ of a longer step towards the centre. */
    private Direction centred(
            PrimalDualSystem system, State from, double[] residuals, double[] targets, double centre) {
        Direction d = system.solve(residuals, targets);
        for (int round = 0; round < MOST_CORRECTORS && length(from, d) < LONG_STEP; round++) {
            State far = trial(from, d, 0.3);
            for (int k = 0; k < targets.length; k++) {
                double product = far.slacks()[k] * far.duals()[k];
                targets[k] += product < centre / 10
                        ? centre / 10 - product
                        : product > 10 * centre ? Math.max(10 * centre - product, -10 * centre) : 0;
            }
            Direction other = system.solve(residuals, targets);
            if (!(length(from, other) > 1.01 * length(from, d))) {
                break;
            }
            d = other;
        }
        return d;
    }

    private double length(State from, Direction d) {
        return Math.min(
                problem.toBoundary(from.slacks(), d.slacks(), 1), problem.toBoundary(from.duals(), d.duals(), 1));
    }

    /** The slacks and multipliers at the boundary, or so much beyond it. */
    private State trial(State from, Direction d, double beyond) {
        return new State(
                from.point(),
                along(
                        from.slacks(),
                        Math.min(1, beyond + problem.toBoundary(from.slacks(), d.slacks(), 1)),
                        d.slacks()),
                along(from.duals(), Math.min(1, beyond + problem.toBoundary(from.duals(), d.duals(), 1)), d.duals()));
    }
}
