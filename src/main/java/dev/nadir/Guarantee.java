package dev.nadir;

import dev.nadir.analysis.PointKind;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Rounding;
import dev.nadir.proof.ConvexityProof;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Result;
import dev.nadir.solver.Status;
import dev.nadir.solver.Stop;

/** What is proved of a run: whether its end is final, and a lower bound on the minimised function. */
record Guarantee(boolean proven, double bound) {
    /** How far above its minimum a convex problem may converge, as a share of max(1, |f|). */
    private static final double CONVEX_TOLERANCE = 1e-6;

    static Guarantee of(Solution solution, Result result, RunOptions options) {
        // A run that the user's own test ended may be anywhere.
        boolean converged = result.converged() && options.stops().stream().noneMatch(Stop::isTest);

        for (Detail detail : result.details()) {
            if (detail instanceof Detail.Proof proof) {
                return new Guarantee(
                        proof.closed() && (result.converged() || result.status() == Status.INFEASIBLE), proof.bound());
            } else if (detail instanceof Detail.LowerBound lipschitz) {
                return new Guarantee(converged, lipschitz.value());
            }
        }
        boolean convex = converged
                && result.model().derivatives() == Derivatives.EXACT
                && ConvexityProof.proves(result.model())
                && solution.verdict().kind() != PointKind.NOT_STATIONARY;
        if (!convex) {
            return new Guarantee(false, Double.NEGATIVE_INFINITY);
        }
        double gap = CONVEX_TOLERANCE * Math.max(1, Math.abs(result.value()));
        double rounding = result.model()
                .objective()
                .rounding(result.x())
                .map(Rounding::value)
                .filter(Double::isFinite)
                .orElse(0.0);
        return new Guarantee(true, result.value() - Math.max(gap / 2, rounding) - gap / 2);
    }
}
