package dev.nadir.solver.trustregion;

import static dev.nadir.model.Vectors.along;
import static dev.nadir.model.Vectors.dot;
import static dev.nadir.model.Vectors.maxNorm;
import static dev.nadir.model.Vectors.scale;
import static dev.nadir.model.Vectors.subtract;

import dev.nadir.analysis.Curvature;
import dev.nadir.analysis.Lanczos;
import dev.nadir.analysis.Matrices;
import dev.nadir.solver.Idleness;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Looks for lower ground around a stationary point whose Hessian is not clearly positive definite: along negative
 * curvature from a saddle, and along flat directions from a point such as 0 on x³ or on a plateau.
 */
final class Escape {
    /** An eigenvalue of the equilibrated Hessian up to this size says nothing. */
    private static final double FLAT = 1e-8;

    /** Relative to x. The near ones come first, so that the run stays in its neighbourhood when it can. */
    private static final double[] DISTANCES = {1e-2, 1e-1, 1, 1e-4, 1e-6};

    private static final int MOST_DIRECTIONS = 8;

    private Escape() {}

    static Optional<Point> from(Run run, Point at) {
        double size = Math.max(1, maxNorm(at.x()));
        List<double[]> directions = doubtful(run, at);
        for (double[] direction : directions) {
            for (double distance : DISTANCES) {
                double alpha = distance * size / maxNorm(direction);
                Optional<Point> lower = lower(run, at, along(at.x(), alpha, direction))
                        .or(() -> lower(run, at, along(at.x(), -alpha, direction)));
                if (lower.isPresent()) {
                    return lower;
                }
            }
        }
        // Far out on a tail f is level to the last digit, and its features are nearer the origin.
        for (double part = 0.5; !directions.isEmpty() && at.gradientNorm() == 0 && part > 1e-4; part /= 2) {
            Optional<Point> lower = lower(run, at, scale(part, at.x()));
            if (lower.isPresent()) {
                return lower;
            }
        }
        return Optional.empty();
    }

    private static Optional<Point> lower(Run run, Point at, double[] x) {
        Point trial = run.at(x);
        // A thousand times the decrease that is left anyway, so that sliding along a valley of minima does not count.
        double expected = 1e3 * Math.abs(dot(at.gradient(), subtract(x, at.x())));
        boolean lower = at.value() - trial.value() > expected && !Idleness.level(at.value(), trial.value());
        return lower && trial.smooth() ? Optional.of(trial) : Optional.empty();
    }

    private static List<double[]> doubtful(Run run, Point at) {
        int n = run.dimension();
        if (n > UnconstrainedDefault.MOST_DENSE) {
            Lanczos lanczos = new Lanczos(at);
            return lanczos.least() <= FLAT * lanczos.greatest() ? List.of(lanczos.leastDirection()) : List.of();
        }
        Curvature curvature = Curvature.at(at, run::at);
        List<double[]> directions = new ArrayList<>();
        for (int k = 0; k < n && directions.size() < MOST_DIRECTIONS; k++) {
            if (curvature.signs()[k] <= 0) {
                directions.add(curvature.directions()[k]);
            }
        }
        // On xyz at the origin only a mixture of the flat directions leads down.
        double[][] flat = directions.toArray(double[][]::new);
        for (int k = 0; flat.length > 1 && k < MOST_DIRECTIONS; k++) {
            directions.add(Matrices.transposedTimes(
                    flat, run.random().doubles(flat.length, -1, 1).toArray()));
        }
        return directions;
    }
}
