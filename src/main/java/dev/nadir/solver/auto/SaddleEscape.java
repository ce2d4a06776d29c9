package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.convergence.Tolerances;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.Sqp;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.common.Smoothness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Looks for lower feasible ground around a Kuhn–Tucker point that the second-order test does not prove a minimum: along
 * negative curvature from a saddle, and along flat directions from a point such as 0 on x³.
 */
final class SaddleEscape {
    /** Relative to x. The near ones come first, so that the run stays in its neighbourhood when it can. */
    private static final double[] DISTANCES = {1e-2, 1e-1, 1, 1e-4};

    /** Enough to return to curved constraints from a step along their tangent. */
    private static final int RETURN_STEPS = 15;

    /** Most flat directions are those of a valley of minima, where looking gains nothing. */
    private static final int MOST_EVALUATIONS = 100;

    private static final int MIXTURES = 3;

    private SaddleEscape() {}

    static Optional<Point> from(Run run, Point at) {
        Tolerances tolerances = new Tolerances(run.start().x(), run.start().value());
        List<double[]> open = KuhnTucker.at(at, tolerances).openDirections();
        if (open.isEmpty()) {
            return Optional.empty();
        }
        double[] inverse = new Scales(run.start(), at).units(at.x());
        Arrays.setAll(inverse, j -> 1 / inverse[j]);
        List<double[]> directions = new ArrayList<>();
        for (double[] direction : open) {
            directions.add(Vectors.scale(1 / maxNorm(times(direction, inverse)), direction));
        }
        // On xyz at the origin only a mixture of the flat directions leads down.
        double[][] flat = directions.toArray(double[][]::new);
        for (int k = 0; flat.length > 1 && k < MIXTURES; k++) {
            directions.add(
                    Math.min(directions.size(), 2 * k + 1),
                    Matrices.transposedTimes(
                            flat,
                            run.random()
                                    .doubles(flat.length, k == 0 ? 0.5 : -1, 1)
                                    .toArray()));
        }
        boolean free = run.model().constraints().isEmpty();
        long until = run.evaluations() + MOST_EVALUATIONS;
        for (int k = 0; k < directions.size() && run.evaluations() < until; k++) {
            double[] direction = directions.get(k);
            for (double distance : free ? DISTANCES : new double[] {DISTANCES[1]}) {
                Optional<Point> lower = probe(run, at, along(at.x(), distance, direction))
                        .or(() -> probe(run, at, along(at.x(), -distance, direction)));
                if (lower.isPresent()) {
                    return lower;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Point> probe(Run run, Point at, double[] wanted) {
        double[] x = run.model().bounds().project(wanted);
        if (Arrays.equals(x, at.x()) || !run.canSpare()) {
            return Optional.empty();
        }
        Point trial = run.at(x);
        if (!run.model().constraints().isEmpty() && !(trial.violation() == 0 && lower(run, trial, at))) {
            Result result = run.inner(new Sqp().radius(DISTANCES[1]), run.model(), x, Stop.iterations(RETURN_STEPS));
            trial = run.known(result.x(), result.value());
        }
        return Optional.of(trial)
                .filter(point -> point.violation() <= ConvergenceCriterion.FEASIBLE
                        && lower(run, point, at)
                        && Smoothness.differentiable(point));
    }

    /** Whether a is lower than b by more than rounding, and the tolerances with which b was found, can explain. */
    static boolean lower(Run run, Point a, Point b) {
        Scales scales = new Scales(run.start(), b);
        // What the violations may have bought.
        double leeway = a.constraints().length == 0
                ? 0
                : scales.objective() * (1e-9 + 10 * (scales.infeasibility(a) + scales.infeasibility(b)));
        double margin = 1e-13 * Math.abs(b.value())
                + leeway
                + 1e-10 * Math.min(1, Math.abs(run.start().value() - b.value()));
        return a.value() < b.value() - margin;
    }
}
