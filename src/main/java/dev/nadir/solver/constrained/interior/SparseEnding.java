package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.solver.Point;
import dev.nadir.solver.Run;

/** When a sparse run asks the judge, which costs a factorisation, and when it gives up asking. */
final class SparseEnding {
    /** The gap, as a part of the size of f, and the scaled error of the other conditions, at which the asking starts. */
    private static final double GAP = 1e-8;

    private static final double ERROR = 1e-7;
    private static final int MOST_ITERATIONS = 30;

    private final Run run;
    private double spread;
    private int iterations;

    SparseEnding(Run run) {
        this.run = run;
    }

    /** Whether the run has come near enough for the judge to be asked. */
    boolean near() {
        return iterations > 0;
    }

    /** Whether the run is over. The state's point has its multipliers. */
    boolean reached(BarrierProblem problem, BarrierProblem.State state) {
        Point at = state.point();
        // The start alone gives f no size if it is a solution already.
        spread = Math.max(spread, Math.abs(run.start().value() - at.value()));
        double size = Math.max(Math.abs(at.value()), Math.min(1, spread));
        boolean close = (problem.gap(state) <= GAP * size * problem.objectiveScale() || maxNorm(at.gradient()) == 0)
                && problem.error(state, 0) <= Math.max(ERROR, GAP * size * problem.objectiveScale());
        iterations += close || near() ? 1 : 0;
        return iterations > MOST_ITERATIONS || (close && run.settled(at));
    }
}
