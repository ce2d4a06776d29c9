package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.convergence.Sizes;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.common.Smoothness;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Looks for lower ground around a stationary point that the second order does not prove a minimum. The way down may bend,
 * or mix several flat directions, so the point is nudged among them and the method finds the way itself.
 */
final class SaddleEscape {
    /** As a part of the variables' sizes. */
    private static final double NUDGE = 0.1;

    private static final int NUDGES = 4;

    /** Most flat directions are those of a valley of minima, where looking gains nothing; so the runs are short. */
    private static final int ITERATIONS = 12;

    private SaddleEscape() {}

    static Optional<Point> from(Run run, Plan plan, Point at, ConvergenceCriterion.Leads leads) {
        double[] sizes = plan.sizes().forSteps(at.x());
        int nudges = leads.open().size() < 2 ? 2 * leads.open().size() : NUDGES;
        double[] direction = {};
        for (int k = 0; k < nudges && run.canSpare(); k++) {
            // The directions point into the feasible set, so the first mixture keeps their signs.
            direction = k % 2 == 1 ? scale(-1, direction) : mixture(run, leads.open(), sizes, k == 0 ? 0.5 : -1);
            double[] x =
                    run.model().bounds().project(along(at.x(), NUDGE / Sizes.relative(direction, sizes), direction));
            if (Vectors.finite(x) && !Arrays.equals(x, at.x())) {
                Result result = run.inner(plan.first(), run.model(), x, Stop.iterations(ITERATIONS));
                Point end = run.known(result.x(), result.value());
                if (end.violation() <= ConvergenceCriterion.FEASIBLE
                        && FallbackRuns.lower(run, end, at, leads.noise())
                        && Smoothness.differentiable(end)) {
                    return Optional.of(end);
                }
            }
        }
        return Optional.empty();
    }

    private static double[] mixture(Run run, List<double[]> directions, double[] sizes, double leastWeight) {
        double[] sum = new double[sizes.length];
        directions.forEach(direction ->
                accumulate(sum, run.random().nextDouble(leastWeight, 1) / Sizes.relative(direction, sizes), direction));
        return sum;
    }
}
