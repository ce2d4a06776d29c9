package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.analysis.Curvature;
import dev.nadir.analysis.Lanczos;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Looks for lower ground around a stationary point whose Hessian is not clearly positive definite: along negative
 * curvature from a saddle, and along flat directions from a point such as 0 on x³ or on a plateau.
 */
final class UnconstrainedEscape {
    /** Beside the greatest, an estimated eigenvalue up to this size says nothing. */
    private static final double FLAT = 1e-8;

    /** Relative to x. The near ones come first, so that the run stays in its neighbourhood when it can. */
    private static final double[] DISTANCES = {1e-2, 1e-1, 1, 1e-4, 1e-6};

    /** How far level ground is followed, relative to x. */
    private static final double FARTHEST = 1e4;

    private static final int MOST_DIRECTIONS = 8;

    private final Run run;
    private final Point at;
    private final double size;
    private final List<double[]> doubtful = new ArrayList<>();
    // Directions of clearly positive curvature, scaled so that it is 1.
    private final List<double[]> walls = new ArrayList<>();

    private UnconstrainedEscape(Run run, Point at) {
        this.run = run;
        this.at = at;
        this.size = Math.max(1, maxNorm(at.x()));
    }

    static Optional<Point> from(Run run, Point at) {
        UnconstrainedEscape escape = new UnconstrainedEscape(run, at);
        escape.sortDirections();
        return escape.nearby().or(escape::acrossLevelGround);
    }

    private void sortDirections() {
        int n = run.dimension();
        if (n > UnconstrainedDefault.MOST_DENSE) {
            Lanczos lanczos = new Lanczos(at);
            if (lanczos.least() <= FLAT * lanczos.greatest()) {
                doubtful.add(lanczos.leastDirection());
            }
            return;
        }
        Curvature curvature = Curvature.at(at, run::at);
        // A symmetric start may sit on a ridge of min or abs, which the derivatives do not show.
        boolean unmoved = Arrays.equals(at.x(), run.start().x());
        for (int k = 0; k < n; k++) {
            double[] direction = curvature.directions()[k];
            if (curvature.signs()[k] > 0 && !(unmoved && k == 0)) {
                walls.add(scale(1 / Math.sqrt(dot(direction, at.hessianProduct(direction))), direction));
            } else if (doubtful.size() < MOST_DIRECTIONS) {
                doubtful.add(direction);
            }
        }
        // On xyz at the origin only a mixture of the flat directions leads down.
        double[][] flat = doubtful.toArray(double[][]::new);
        for (int k = 0; flat.length > 1 && k < MOST_DIRECTIONS; k++) {
            doubtful.add(Matrices.transposedTimes(
                    flat, run.random().doubles(flat.length, -1, 1).toArray()));
        }
    }

    private Optional<Point> nearby() {
        for (double[] direction : doubtful) {
            for (double distance : DISTANCES) {
                for (int sign = 1; sign >= -1; sign -= 2) {
                    Point trial = probe(direction, sign * distance);
                    // The valley may bend, as that of (y − x²)(y − 3x²) does, so also try its floor.
                    trial = lower(trial) || walls.isEmpty() || !trial.smooth() ? trial : floorBeside(trial);
                    if (lower(trial)) {
                        return Optional.of(trial);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Point floorBeside(Point trial) {
        double[] x = trial.x().clone();
        for (double[] wall : walls) {
            accumulate(x, -dot(wall, trial.gradient()), wall);
        }
        return run.at(x);
    }

    /** Far out on a tail f is level to the last digit. Its features are towards the origin, or wherever it ends. */
    private Optional<Point> acrossLevelGround() {
        if (doubtful.isEmpty() || at.gradientNorm() != 0) {
            return Optional.empty();
        }
        List<DoubleFunction<Point>> ways =
                new ArrayList<>(List.of(distance -> run.at(scale(1 / (1 + distance), at.x()))));
        for (double[] direction : doubtful) {
            ways.add(distance -> probe(direction, distance));
            ways.add(distance -> probe(direction, -distance));
        }
        for (DoubleFunction<Point> way : ways) {
            Point trial = at;
            for (double distance = 0.5; distance < FARTHEST && trial.value() == at.value(); distance *= 1.5) {
                trial = way.apply(distance);
            }
            if (lower(trial)) {
                return Optional.of(trial);
            }
        }
        return Optional.empty();
    }

    private Point probe(double[] direction, double distance) {
        return run.at(along(at.x(), distance * size / maxNorm(direction), direction));
    }

    private boolean lower(Point trial) {
        // A thousand times the decrease that is left anyway, so that sliding along a valley of minima does not count.
        double expected = 1e3 * at.gradientNorm() * Vectors.distance(trial.x(), at.x());
        return at.value() - trial.value() > expected
                && !StallDetector.level(at.value(), trial.value())
                && trial.smooth();
    }
}
