package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.Optional;

/** The default test for equations: each is zero to within a small relative change of x. A mere minimum of ‖F‖ fails. */
@Internal
public final class RootCriterion implements ConvergenceCriterion {
    private static final double STRICT = 1e-11;
    private static final double LOOSE = 1e-7;
    private static final double ROUNDING = 1e-14;

    private final Tolerances tolerances;

    public RootCriterion(Point start) {
        tolerances = new Tolerances(start.x(), start.value());
    }

    @Override
    public Optional<String> passes(Point at) {
        return maxNorm(at.residuals()) <= LOOSE && holds(at, STRICT)
                ? Optional.of(success(at, STRICT))
                : Optional.empty();
    }

    @Override
    public Finding judge(Point at) {
        return holds(at, maxNorm(at.residuals()) <= LOOSE ? LOOSE : ROUNDING)
                ? new Finding(true, success(at, LOOSE))
                : new Finding(
                        false,
                        "The point is no root: the greatest residual is " + Numbers.brief(maxNorm(at.residuals()))
                                + ". The equations may have none; try another start.");
    }

    private static String success(Point at, double threshold) {
        return "The equations hold: the greatest residual is " + Numbers.brief(maxNorm(at.residuals()))
                + ", less than changing x by " + Numbers.brief(threshold) + " of itself would cause.";
    }

    private boolean holds(Point at, double tolerance) {
        double[] r = at.residuals();
        double[] sizes = tolerances.sizes(at.x());
        int n = sizes.length;
        for (int i = 0; i < r.length; i++) {
            double reach = 0;
            for (int j = 0; r[i] != 0 && j < n; j++) {
                reach += Math.abs(at.jacobian()[i * n + j]) * sizes[j];
            }
            if (!(Math.abs(r[i]) <= tolerance * reach && reach < Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        return at.violation() <= FEASIBLE;
    }

    @Override
    public double gradientNorm(Point at) {
        return norm(at.projectedGradient());
    }
}
