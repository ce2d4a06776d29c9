package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;

import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.common.Filter;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.constrained.interior.BarrierProblem.State;
import dev.nadir.solver.constrained.interior.PrimalDualSystem.Direction;
import java.util.Optional;

/** One line search of {@link InteriorPoint}: it halves the step until the filter on θ and φ accepts it. */
final class BarrierSearch {
    private static final double ARMIJO = 1e-8;
    private static final int MOST_CORRECTIONS = 4;

    /** A multiplier stays within this factor of μ/s, its value on the central path. */
    private static final double OFF_CENTRE = 1e10;

    /** A step that was accepted, and whether it was too short for x to show. */
    record Move(State state, double length, boolean corrected, boolean negligible) {}

    private final Run run;
    private final BarrierProblem problem;
    private final Filter filter;
    private final State from;
    private final double mu;
    private final double nearlyFeasible;
    private final double noise;
    private final double theta;
    private final double phi;
    private double slope;

    /** Below a θ of {@code nearlyFeasible}, a step that promises to lower φ has to do so. */
    BarrierSearch(Run run, BarrierProblem problem, Filter filter, State from, double mu, double nearlyFeasible) {
        this.run = run;
        this.problem = problem;
        this.filter = filter;
        this.from = from;
        this.mu = mu;
        this.nearlyFeasible = nearlyFeasible;
        noise = problem.noise(from.point());
        theta = theta(from);
        phi = problem.barrier(from, mu);
    }

    private double theta(State state) {
        return Math.max(0, problem.infeasibility(state) - noise);
    }

    Optional<Move> search(PrimalDualSystem system) {
        Direction d = system.solve(problem.residuals(from));
        slope = problem.objectiveScale() * dot(from.point().gradient(), d.x());
        for (int k = 0; k < problem.rows(); k++) {
            slope += problem.equality(k) ? 0 : mu * (BarrierProblem.DAMPING - 1 / from.slacks()[k]) * d.slacks()[k];
        }
        if (!Double.isFinite(slope)) {
            return Optional.empty();
        }
        double longest = toBoundary(from.slacks(), d.slacks());
        double size = relativeSize(d.x());
        double least = Math.max(leastStep(), Math.min(longest, EPSILON / size));
        boolean negligible = size <= 16 * EPSILON && theta <= nearlyFeasible;
        for (double alpha = longest; alpha >= least || alpha == longest; alpha /= 2) {
            State trial = move(d, alpha);
            if (negligible ? Smoothness.differentiable(trial.point()) : accepts(trial, alpha)) {
                return Optional.of(new Move(trial, alpha, false, negligible));
            }
            if (alpha == longest && trial.point().defined() && theta(trial) >= theta && theta(trial) > 0) {
                Optional<Move> corrected = correct(system, trial, alpha);
                if (corrected.isPresent()) {
                    return corrected;
                }
            }
            if (alpha == 0) {
                break;
            }
        }
        return Optional.empty();
    }

    private double relativeSize(double[] dx) {
        double size = 0;
        for (int j = 0; j < dx.length; j++) {
            size = dx[j] == 0
                    ? size
                    : Math.max(size, Math.abs(dx[j] / from.point().x()[j]));
        }
        return size;
    }

    /** Below this step the linear models promise too little for any test to pass. */
    private double leastStep() {
        double least = 1e-5;
        if (slope < 0) {
            least = Math.min(least, 1e-8 * theta / -slope);
            if (theta <= nearlyFeasible) {
                least = Math.min(least, StrictMath.pow(theta, 1.1) / StrictMath.pow(-slope, 2.3));
            }
        }
        return Math.max(1e-14, least / 20);
    }

    /** Second-order corrections, which solve again for the values that the constraints were found to have. */
    private Optional<Move> correct(PrimalDualSystem system, State first, double firstStep) {
        double[] residuals = problem.residuals(from);
        State trial = first;
        double alpha = firstStep;
        for (int k = 0; k < MOST_CORRECTIONS; k++) {
            residuals = along(problem.residuals(trial), alpha, residuals);
            double before = theta(trial);
            Direction d = system.solve(residuals);
            if (!Double.isFinite(dot(d.x(), d.x()))) {
                break;
            }
            alpha = toBoundary(from.slacks(), d.slacks());
            trial = move(d, alpha);
            if (accepts(trial, firstStep)) {
                return Optional.of(new Move(trial, alpha, true, false));
            }
            if (!(theta(trial) < 0.99 * before)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Tests a trial point, and adds the point that is left to the filter unless φ has fallen as it should. */
    private boolean accepts(State trial, double alpha) {
        if (!trial.point().defined()) {
            return false;
        }
        double reached = theta(trial);
        double level = problem.barrier(trial, mu) - 10 * EPSILON * Math.abs(phi);
        boolean promising = slope < 0 && alpha * StrictMath.pow(-slope, 2.3) > StrictMath.pow(theta, 1.1);
        boolean fell = level <= phi + ARMIJO * alpha * slope;
        boolean better = (promising && theta <= nearlyFeasible) ? fell : Filter.improves(reached, level, theta, phi);
        if (!better || !filter.accepts(reached, level) || !Smoothness.differentiable(trial.point())) {
            return false;
        }
        if (!(promising && fell)) {
            filter.add(theta, phi);
        }
        return true;
    }

    /** The longest step, up to 1, that leaves each slack or multiplier a small part of its value. */
    private double toBoundary(double[] values, double[] changes) {
        return problem.toBoundary(values, changes, 1 - Math.max(1e-8, Math.min(0.01, mu)));
    }

    private State move(Direction d, double alpha) {
        Point point =
                run.withGradient(run.model().bounds().project(along(from.point().x(), alpha, d.x())));
        double[] slacks = problem.settle(point, along(from.slacks(), alpha, d.slacks()));
        double dualStep = toBoundary(from.duals(), d.duals());
        double[] duals = from.duals().clone();
        for (int k = 0; k < duals.length; k++) {
            if (problem.equality(k)) {
                duals[k] += alpha * d.duals()[k];
            } else {
                double central = mu / slacks[k];
                duals[k] = Math.max(
                        central / OFF_CENTRE, Math.min(central * OFF_CENTRE, duals[k] + dualStep * d.duals()[k]));
            }
        }
        return new State(point, slacks, duals);
    }
}
