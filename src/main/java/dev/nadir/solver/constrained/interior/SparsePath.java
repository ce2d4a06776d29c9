package dev.nadir.solver.constrained.interior;

import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.interior.BarrierProblem.State;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The interior-point method with sparse matrices. Its points carry their multipliers, and it asks the judge itself. */
final class SparsePath implements InteriorPath {
    private final Run run;
    private final SparseEnding ending;

    SparsePath(Run run) {
        this.run = run;
        ending = new SparseEnding(run);
    }

    @Override
    public double[] firstMultipliers(BarrierProblem problem, Point at, double[] duals) {
        return FirstMultipliers.sparse(problem, at, duals);
    }

    @Override
    public PrimalDualSystem system(BarrierProblem problem, State state, double mu) {
        Point at = state.point();
        return new SparsePrimalDual(
                problem, state, mu, at.sparse().hessian(at.x(), 1, problem.multipliers(state)), 1, 0);
    }

    @Override
    public boolean ready(double mu) {
        return false;
    }

    @Override
    public boolean reached(BarrierProblem problem, State state) {
        return problem.rows() > 0 && ending.reached(problem, state);
    }

    @Override
    public boolean near(Point at, double mu) {
        return ending.near();
    }

    @Override
    public boolean worthKeeping(Point at, double mu) {
        return false;
    }

    @Override
    public Recovery recovery(BarrierProblem problem, Point from, Scales scales, double mu) {
        return new ElasticRestoration(run, problem, from, mu);
    }

    @Override
    public Step row(BarrierProblem problem, State state, double mu) {
        return problem.rows() > 0
                ? problem.row(state, mu)
                : Step.to(state.point()).figure("μ", mu);
    }

    @Override
    public Optional<Step> lastStep(Point reached, @Nullable Point kept) {
        return Optional.empty();
    }
}
