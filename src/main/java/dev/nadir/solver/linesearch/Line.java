package dev.nadir.solver.linesearch;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.model.Degree;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.StallDetector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The objective along a search direction: φ(α) = f(x + αd). Each new α costs one evaluation. */
public final class Line {
    private final LineSearcher searcher;
    private final Point from;
    private final double[] direction;
    private final double slope;
    private @Nullable Trial latest;
    private int count;
    private double firstStep = 1;

    Line(LineSearcher searcher, Point from, double[] direction, double slope) {
        this.searcher = searcher;
        this.from = from;
        this.direction = direction;
        this.slope = slope;
    }

    /** φ(α); +∞ where f is not finite, so that such a step is never good. φ(0) costs nothing. */
    public double value(double alpha) {
        return alpha == 0 ? from.value() : trial(alpha).value;
    }

    /** φ′(α) = ∇f(x + αd)′d; NaN where f is not finite. φ′(0) costs nothing. */
    public double slope(double alpha) {
        if (alpha == 0) {
            return Double.isNaN(slope) ? dot(from.gradient(), direction) : slope;
        }
        Trial trial = trial(alpha);
        if (Double.isNaN(trial.slope) && Double.isFinite(trial.value)) {
            trial.slope = dot(point(trial).gradient(), direction);
        }
        return trial.slope;
    }

    /** The step that the method suggests trying first. */
    public double firstStep() {
        return firstStep;
    }

    /** The number of this search in the run, from 0. */
    public int iteration() {
        return searcher.iteration();
    }

    /** A copy of the point x. */
    public double[] x() {
        return from.x().clone();
    }

    /** A copy of the direction d. */
    public double[] direction() {
        return direction.clone();
    }

    void startAt(double alpha) {
        firstStep = alpha;
    }

    LineSearcher searcher() {
        return searcher;
    }

    double length() {
        return norm(direction);
    }

    /** φ″, when f is known to be quadratic; otherwise NaN. */
    double constantCurvature() {
        ScalarFunction f = from.model().objective();
        return f.degree().atMost(Degree.QUADRATIC) ? dot(direction, from.hessianProduct(direction)) : Double.NaN;
    }

    /** Whether φ and φ′ are both finite. */
    boolean defined(double alpha) {
        return Double.isFinite(slope(alpha));
    }

    /** Whether φ(α) differs from φ(0) by no more than rounding may. */
    boolean level(double alpha) {
        return trial(alpha).level;
    }

    /**
     * Armijo's condition, φ(α) ≤ φ(0) + c·α·φ′(0). Where rounding hides the change of φ, it is taken from the slopes by
     * the trapezium rule, as Hager and Zhang (2005) do.
     */
    boolean decreases(double alpha, double c) {
        if (level(alpha)) {
            return slope(alpha) <= (2 * c - 1) * slope && (slope(alpha) > slope || value(alpha) < from.value());
        }
        return value(alpha) < from.value() && value(alpha) <= from.value() + c * alpha * slope;
    }

    /** φ(α) − φ(0), by the trapezium rule where rounding hides it. */
    double change(double alpha) {
        if (alpha == 0) {
            return 0;
        }
        Trial trial = trial(alpha);
        return trial.level ? alpha * (slope + slope(alpha)) / 2 : trial.value - from.value();
    }

    /** Whether two steps lead to different points. */
    boolean separates(double a, double b) {
        double[] x = from.x();
        for (int i = 0; i < x.length; i++) {
            if (x[i] + a * direction[i] != x[i] + b * direction[i]) {
                return true;
            }
        }
        return false;
    }

    double knownSlope(double alpha) {
        return trial(alpha).slope;
    }

    Point point(double alpha) {
        return point(trial(alpha));
    }

    private Point point(Trial trial) {
        if (trial.point == null) {
            trial.point = searcher.run().known(along(from.x(), trial.alpha, direction), trial.value);
        }
        return trial.point;
    }

    private Trial trial(double alpha) {
        for (Trial known = latest; known != null; known = known.earlier) {
            if (known.alpha == alpha) {
                return known;
            }
        }
        return evaluate(alpha);
    }

    private Trial evaluate(double alpha) {
        Point point = searcher.evaluate(along(from.x(), alpha, direction));
        if (direction.length > Method.DENSE_LIMIT && latest != null && latest.earlier != null) {
            // A long search in a million variables must not hold a pair of vectors for every trial.
            latest.earlier.point = null;
        }
        latest = new Trial(alpha, point, StallDetector.level(from.value(), point.value()) && !from.estimated(), latest);
        count++;
        return latest;
    }

    Detail.Line detail(List<Detail.Condition> conditions) {
        double[] trials = new double[count];
        double[] values = new double[count];
        int i = count;
        for (Trial trial = latest; trial != null; trial = trial.earlier) {
            trials[--i] = trial.alpha;
            values[i] = trial.value;
        }
        return new Detail.Line(from.x(), direction, from.value(), slope, trials, values, conditions);
    }

    private static final class Trial {
        final double alpha;
        final double value;
        final boolean level;
        final @Nullable Trial earlier;

        @Nullable
        Point point;

        double slope = Double.NaN;

        Trial(double alpha, Point point, boolean level, @Nullable Trial earlier) {
            this.alpha = alpha;
            this.value = point.finite() ? point.value() : Double.POSITIVE_INFINITY;
            this.level = level;
            this.earlier = earlier;
            this.point = point;
        }
    }
}
