package dev.nadir.solver.linesearch;

import static dev.nadir.model.Vectors.along;
import static dev.nadir.model.Vectors.dot;
import static dev.nadir.model.Vectors.norm;

import dev.nadir.model.Degree;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Idleness;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.List;

/** The objective along a search direction: φ(α) = f(x + αd). Each new α costs one evaluation. */
public final class Line {
    private final Searcher searcher;
    private final Point from;
    private final double[] direction;
    private final double slope;
    private double[] trials = new double[2];
    private Point[] points = new Point[2];
    private double[] values = new double[2];
    private double[] slopes = new double[2];
    private int count;
    private double firstStep = 1;

    Line(Searcher searcher, Point from, double[] direction, double slope) {
        this.searcher = searcher;
        this.from = from;
        this.direction = direction;
        this.slope = slope;
    }

    /** φ(α); +∞ where f is not finite, so that such a step is never good. φ(0) costs nothing. */
    public double value(double alpha) {
        if (alpha == 0) {
            return from.value();
        }
        int i = trial(alpha);
        return values[i];
    }

    /** φ′(α) = ∇f(x + αd)′d; NaN where f is not finite. φ′(0) costs nothing. */
    public double slope(double alpha) {
        if (alpha == 0) {
            return Double.isNaN(slope) ? dot(from.gradient(), direction) : slope;
        }
        int i = trial(alpha);
        if (Double.isNaN(slopes[i]) && Double.isFinite(values[i])) {
            slopes[i] = dot(point(alpha).gradient(), direction);
        }
        return slopes[i];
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

    Searcher searcher() {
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
        return Idleness.level(from.value(), value(alpha)) && !from.estimated();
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
        return alpha != 0 && level(alpha) ? alpha * (slope + slope(alpha)) / 2 : value(alpha) - from.value();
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
        int i = trial(alpha);
        return slopes[i];
    }

    Point point(double alpha) {
        int i = trial(alpha);
        if (points[i] == null) {
            points[i] = searcher.run().known(along(from.x(), alpha, direction), values[i]);
        }
        return points[i];
    }

    private int trial(double alpha) {
        for (int i = count - 1; i >= 0; i--) {
            if (trials[i] == alpha) {
                return i;
            }
        }
        Point point = searcher.evaluate(along(from.x(), alpha, direction));
        if (count == trials.length) {
            trials = Arrays.copyOf(trials, 2 * count);
            points = Arrays.copyOf(points, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
            slopes = Arrays.copyOf(slopes, 2 * count);
        }
        if (count >= 2 && direction.length > Method.DENSE_LIMIT) {
            // A long search in a million variables must not hold a pair of vectors for every trial.
            Arrays.fill(points, count - 2, count - 1, null);
        }
        trials[count] = alpha;
        points[count] = point;
        values[count] = point.finite() ? point.value() : Double.POSITIVE_INFINITY;
        slopes[count] = Double.NaN;
        return count++;
    }

    Detail.Line detail(List<Detail.Condition> conditions) {
        return new Detail.Line(
                from.x(),
                direction,
                from.value(),
                slope,
                Arrays.copyOf(trials, count),
                Arrays.copyOf(values, count),
                conditions);
    }
}
