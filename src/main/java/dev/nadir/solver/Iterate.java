package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.text.Numbers;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One row of a run's trace. */
public final class Iterate {
    /** The parts that stay when the vectors are dropped. */
    record Row(
            int index,
            double value,
            double step,
            double violation,
            long evaluations,
            @Nullable Figures figures,
            String note) {}

    private final Row row;
    private final double @Nullable [] x;
    private final @Nullable Detail detail;
    private final double gradientNorm;
    // Set when the method had no use for the gradient, but it can be had at any time.
    private final @Nullable ToDoubleFunction<double[]> laterNorm;

    Iterate(
            Row row,
            double @Nullable [] x,
            @Nullable Detail detail,
            double gradientNorm,
            @Nullable ToDoubleFunction<double[]> laterNorm) {
        this.row = row;
        this.x = x;
        this.detail = detail;
        this.gradientNorm = gradientNorm;
        this.laterNorm = laterNorm;
    }

    /** The number of the iteration, k. The start is 0. */
    public int index() {
        return row.index;
    }

    /** Whether {@link #x()} is available: a trace past its memory budget drops its vectors. */
    public boolean hasX() {
        return x != null;
    }

    /** A copy of the point. */
    public double[] x() {
        if (x == null) {
            throw new IllegalStateException(
                    "The point of iteration " + index()
                            + " was dropped, because the trace passed its memory budget. Collect what you need with onIteration(…).");
        }
        return x.clone();
    }

    /** The objective at this point. */
    public double value() {
        return row.value;
    }

    /**
     * The Euclidean norm of the gradient; with bounds or constraints, of the Lagrangian's gradient. NaN where the
     * method did not need it and it would have cost calls of a lambda.
     */
    public double gradientNorm() {
        return laterNorm != null && x != null ? laterNorm.applyAsDouble(x) : gradientNorm;
    }

    /** The step length α that led here; NaN at the start, and for a method that has none. */
    public double step() {
        return row.step;
    }

    /** The direction d of the line search that led here, so that x = the last x + {@link #step()}·d. */
    public double[] direction() {
        if (detail instanceof Detail.Line line) {
            return line.direction().clone();
        }
        throw lacks(
                "direction",
                "A method with a line search has one from iteration 1 on. Otherwise subtract the last x()");
    }

    /** The quasi-Newton matrix H after this iteration's update, from which the next direction comes. */
    public double[][] inverseHessian() {
        return kept(Step.INVERSE_HESSIAN, double[][].class)
                .map(Vectors::copy)
                .orElseThrow(() -> lacks(
                        "matrix",
                        "Methods such as bfgs() keep it from iteration 1 on, for up to " + Step.MOST_KEPT
                                + " variables"));
    }

    /**
     * The method's own multipliers after this iteration, in the order of the relations. {@code sqp()} has none for a
     * linear relation in one variable, which it takes as a bound. The penalty methods add those of the bounds.
     */
    public double[] multipliers() {
        return kept(Step.MULTIPLIERS, double[].class)
                .map(double[]::clone)
                .orElseThrow(() -> lacks(
                        "multipliers",
                        "The accepted steps of sqp(), newtonLagrange() and the penalty"
                                + " methods keep them, for up to " + Step.MOST_KEPT + " constraints"));
    }

    private <T> Optional<T> kept(String name, Class<T> type) {
        return Optional.ofNullable(row.figures)
                .map(all -> all.toMap().get(name))
                .map(type::cast);
    }

    private IllegalStateException lacks(String what, String remedy) {
        return new IllegalStateException("Iteration " + index() + " has no " + what + ". " + remedy + ".");
    }

    /** The greatest violation of a constraint; 0 at a feasible point. */
    public double violation() {
        return row.violation;
    }

    /** The evaluations spent so far. */
    public long evaluations() {
        return row.evaluations;
    }

    /** The method's own figures by name, such as β or the radius. Each is a {@code Double} or a {@code String}. */
    public Map<String, Object> figures() {
        if (row.figures == null) {
            return Map.of();
        }
        Map<String, Object> shown = row.figures.toMap();
        shown.values().removeIf(value -> value.getClass().isArray());
        return Collections.unmodifiableMap(shown);
    }

    /** One numeric figure of the method's own; NaN if this iterate has none of that name. */
    public double figure(String name) {
        return figures().get(name) instanceof Double number ? number : Double.NaN;
    }

    /** What happened in this iteration, such as "rejected", "restart" or "update skipped"; usually empty. */
    public String note() {
        return row.note;
    }

    /** What a picture of this iteration needs. */
    @Internal
    public Optional<Detail> detail() {
        return Optional.ofNullable(detail);
    }

    /** This iterate with the value that a maximisation shows. */
    @Internal
    public Iterate negated() {
        Row flipped =
                new Row(row.index, 0 - row.value, row.step, row.violation, row.evaluations, row.figures, row.note);
        return new Iterate(flipped, x, detail, gradientNorm, laterNorm);
    }

    /** This iterate of a reformulation, as a point of the problem itself. */
    @Internal
    public Iterate at(double[] point, double value, double violation) {
        ToDoubleFunction<double[]> norm = laterNorm == null ? null : any -> gradientNorm();
        return new Iterate(
                new Row(row.index, value, row.step, violation, row.evaluations, row.figures, row.note),
                point,
                null,
                gradientNorm,
                norm);
    }

    Iterate withoutVectors() {
        return new Iterate(row, null, null, gradientNorm, null);
    }

    long size() {
        return (x == null ? 0 : x.length) + (detail == null ? 0 : detail.size());
    }

    @Override
    public String toString() {
        return "k = " + index() + ": f = " + Numbers.text(value(), 10) + (x == null ? "" : " at " + Numbers.point(x));
    }
}
