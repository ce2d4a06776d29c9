package dev.nadir.solver.linesearch;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import java.util.Arrays;
import java.util.Optional;

/** The line searches of one run, and what they remember of one another. */
@Internal
public final class LineSearcher {
    /**
     * A step that a search accepted.
     *
     * @param slope φ′ at the step, if the search computed it; otherwise NaN
     * @param detail the trials and conditions, for the picture
     */
    public record Accepted(double alpha, Point point, double slope, Detail.Line detail) {
        /** The iteration that this is. */
        public Step step() {
            return Step.to(point).length(alpha).detail(detail);
        }
    }

    private final Run run;
    private final LineSearch search;
    private double[] values = new double[16];
    private int iteration;
    private double floor = Double.NaN;

    public LineSearcher(Run run, LineSearch search) {
        this.run = run;
        this.search = search;
    }

    /**
     * Searches along {@code direction}; empty if no step is acceptable.
     *
     * @param slope φ′(0), or NaN for a method without derivatives
     * @param suggested the method's guess of the step
     */
    public Optional<Accepted> search(Point from, double[] direction, double slope, double suggested) {
        if (iteration == values.length) {
            values = Arrays.copyOf(values, 2 * iteration);
        }
        values[iteration] = from.value();
        Line line = new Line(this, from, direction, slope);
        line.startAt(search.start(suggested, repeatingStep(from, slope)));
        double alpha = search.rule().search(line, search.constants());
        if (Double.isNaN(alpha) || !line.separates(0, alpha)) {
            return Optional.empty();
        }
        Accepted accepted = new Accepted(
                alpha,
                line.point(alpha),
                line.knownSlope(alpha),
                line.detail(search.rule().conditions(line, search.constants())));
        iteration++;
        return Optional.of(accepted);
    }

    /** Searches along a direction of unknown sign. The gradient gives the sign only to a search that needs it. */
    public Optional<Accepted> eitherWay(Point from, double[] direction) {
        if (!search.needsDescent()) {
            return search(from, direction, Double.NaN, 1);
        }
        double slope = dot(from.gradient(), direction);
        return Math.abs(slope) > 0
                ? search(from, scale(-Math.signum(slope), direction), -Math.abs(slope), 1)
                : Optional.empty();
    }

    /** The minimiser of the parabola with this slope that falls as far as the last step did; NaN before any step. */
    public double repeatingStep(Point from, double slope) {
        return iteration == 0 ? Double.NaN : 2 * (from.value() - values[iteration - 1]) / slope;
    }

    Run run() {
        return run;
    }

    int iteration() {
        return iteration;
    }

    Point evaluate(double[] x) {
        return search.rule().style() == StepRule.Style.BRACKETS ? run.withGradient(x) : run.at(x);
    }

    /** The greatest f among this iterate and the {@code memory} before it. */
    double recentGreatest(int memory) {
        double greatest = values[iteration];
        for (int k = Math.max(0, iteration - memory); k < iteration; k++) {
            greatest = Math.max(greatest, values[k]);
        }
        return greatest;
    }

    /** Whether a search that failed will try shorter steps next time, as the parabolic one does down to rounding. */
    public boolean goesFiner(Point at) {
        return floor > EPSILON * Math.max(norm(at.x()), EPSILON);
    }

    /** λ, the shortest distance that the parabolic search tries; NaN before it has set one. */
    public double floor() {
        return floor;
    }

    void floor(double lambda) {
        floor = lambda;
    }
}
