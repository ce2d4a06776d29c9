package dev.nadir.solver;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.annotation.Internal;
import dev.nadir.text.Numbers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one iteration did: it reached a point, which is the old one if the step was rejected, or it ended the run. */
@Internal
public final class Step {
    /** The most multipliers, or rows of a matrix, that an iterate keeps. */
    static final int MOST_KEPT = 8;

    /** The name of a figure that is an array, and so no column. */
    static final String MULTIPLIERS = "own multipliers";

    /** The name of another. */
    static final String INVERSE_HESSIAN = "inverse Hessian";

    final @Nullable Point point;
    final @Nullable Status end;
    final String reason;
    double length = Double.NaN;
    double gradientNorm = Double.NaN;

    @Nullable
    Figures figures;

    String note = "";
    boolean judged;

    @Nullable
    Detail detail;

    private Step(@Nullable Point point, @Nullable Status end, String reason) {
        this.point = point;
        this.end = end;
        this.reason = reason;
    }

    public static Step to(Point point) {
        return new Step(point, null, "");
    }

    /**
     * The method can do no more. The driver tests the latest iterate, and says CONVERGED or STALLED.
     *
     * @param reason one or more sentences
     */
    public static Step finished(String reason) {
        Step step = end(Status.STALLED, reason);
        step.judged = true;
        return step;
    }

    /**
     * Ends the run with a status of which the method has its own proof, such as INFEASIBLE, or STALLED with no test of the point. CONVERGED is only for a proven bound on the global minimum, or a point that an inner run has tested: otherwise use {@link #finished}.
     */
    public static Step end(Status status, String reason) {
        return new Step(null, status, reason);
    }

    /** Ends the run at a feasible point where f is −∞. */
    public static Step pole(double[] x) {
        return end(
                Status.UNBOUNDED,
                "The objective has no bound: it is infinite at " + Numbers.point(x)
                        + ". Keep away from that point with bounds or constraints.");
    }

    /** The point reached; empty when this step ends the run. */
    public Optional<Point> point() {
        return Optional.ofNullable(point);
    }

    /** The status with which this step ends the run; STALLED for {@link #finished}. */
    public Optional<Status> status() {
        return Optional.ofNullable(end);
    }

    /** Sets α. */
    public Step length(double alpha) {
        length = alpha;
        return this;
    }

    /** Sets the norm of the Lagrangian's gradient, for a method that has its own multipliers. */
    public Step gradientNorm(double norm) {
        gradientNorm = norm;
        return this;
    }

    /** Adds one of the method's own figures. Its name heads a column, so no two may differ only in case. */
    public Step figure(String name, double value) {
        return put(name, value);
    }

    /** Adds a figure that is text, such as the working set. */
    public Step figure(String name, String value) {
        return put(name, value);
    }

    /** Keeps the method's multipliers, if they are few. */
    public Step multipliers(double[] lambda) {
        return lambda.length <= MOST_KEPT ? put(MULTIPLIERS, lambda.clone()) : this;
    }

    /** The same, and shows them as figures: each of a few, or the greatest of many. */
    public Step multiplierColumns(double[] lambda) {
        if (lambda.length > MOST_KEPT) {
            return figure("greatest |λ|", maxNorm(lambda));
        }
        for (int i = 0; i < lambda.length; i++) {
            figure(lambda.length == 1 ? "λ" : "λ" + (i + 1), lambda[i]);
        }
        return multipliers(lambda);
    }

    /** Keeps a quasi-Newton matrix, if it is small. Do not change it afterwards. */
    public Step inverseHessian(double[][] h) {
        return h.length <= MOST_KEPT ? put(INVERSE_HESSIAN, h) : this;
    }

    private Step put(String name, Object value) {
        figures = new Figures(name, value, figures);
        return this;
    }

    /** Adds an event in a few words: "rejected", "restart", "update skipped". */
    public Step note(String event) {
        note = note.isEmpty() ? event : event.isEmpty() ? note : note + "; " + event;
        return this;
    }

    /** Sets what a picture of this iteration needs. */
    public Step detail(Detail value) {
        detail = value;
        return this;
    }
}
