package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.constrained.common.DampedBfgs;
import dev.nadir.solver.constrained.common.HessianSource;
import dev.nadir.solver.constrained.common.Lagrangian;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.constrained.interior.BarrierProblem.State;
import dev.nadir.solver.constrained.qp.Restoration;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The interior-point method with full matrices, and a Hessian that is exact or updated. The driver tests its points. */
final class DensePath implements InteriorPath {
    private final Run run;
    private final Point start;
    private final HessianSource source;
    private @Nullable DampedBfgs updates;

    DensePath(Run run, Point start, HessianSource source) {
        this.run = run;
        this.start = start;
        this.source = source;
    }

    @Override
    public void started(BarrierProblem problem, Point inside) {
        if (source.startsWithUpdates(run.model())) {
            updates = new DampedBfgs(1 / problem.objectiveScale(), problem.units(inside.x()));
        }
    }

    @Override
    public void stuck() {
        if (source == HessianSource.BEST_AT_HAND) {
            updates = null;
        }
    }

    @Override
    public double[] firstMultipliers(BarrierProblem problem, Point at, double[] duals) {
        return FirstMultipliers.dense(problem, at, duals);
    }

    @Override
    public PrimalDualSystem system(BarrierProblem problem, State state, double mu) {
        return new DensePrimalDual(
                run,
                problem,
                state,
                mu,
                updates != null ? updates.matrix() : Lagrangian.hessian(state.point(), 1, problem.multipliers(state)));
    }

    @Override
    public boolean ready(double mu) {
        return mu <= SMALL_MU;
    }

    @Override
    public boolean reached(BarrierProblem problem, State state) {
        return false;
    }

    @Override
    public boolean near(Point at, double mu) {
        return mu <= SMALL_MU && run.settled(at);
    }

    @Override
    public boolean worthKeeping(Point at, double mu) {
        return updates == null && near(at, mu);
    }

    @Override
    public Recovery recovery(BarrierProblem problem, Point from, Scales scales, double mu) {
        double enough = scales.infeasibility(from) / 10;
        Restoration phase = new Restoration(run, from, scales, 0.5);
        return new Recovery() {
            @Override
            public Optional<Point> next() {
                return phase.next();
            }

            @Override
            public boolean restored() {
                return phase.infeasibility() <= enough;
            }

            @Override
            public Step failure(double leastViolation) {
                return phase.failure(leastViolation);
            }
        };
    }

    @Override
    public Step row(BarrierProblem problem, State state, double mu) {
        return Step.to(state.point()).figure("μ", mu);
    }

    @Override
    public Step stepped(BarrierProblem problem, Point from, State state, double mu) {
        if (updates != null) {
            updates.update(from, state.point(), problem.multipliers(state));
        }
        return row(problem, state, mu)
                .gradientNorm(Vectors.norm(problem.lagrangianGradient(state.point(), state.duals()))
                        / problem.objectiveScale());
    }

    /** To the last point that passed the test, with each variable that has all but reached a bound put on it. */
    @Override
    public Optional<Step> lastStep(Point reached, @Nullable Point kept) {
        Point last = kept == null || run.settled(reached) ? reached : kept;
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
                return Optional.of(Step.pole(placed.x()));
            }
            if (Smoothness.differentiable(placed) && run.settled(placed)) {
                return Optional.of(Step.to(placed).note("placed on the active bounds"));
            }
        }
        return Arrays.equals(last.x(), reached.x())
                ? Optional.empty()
                : Optional.of(Step.to(last).note("back to an earlier iterate"));
    }
}
