package dev.nadir.solver.integer;

import dev.nadir.proof.Gap;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The best feasible point so far. Its integer variables are exactly whole. */
final class Incumbent {
    private static final double ROUNDING = 1e-14;

    /** Whole numbers are exact, so the M of x ≤ M·z must not excuse an x beside z = 0. */
    private static final double MOST_FOR_INTEGERS = 1e-6;

    private final Run run;
    private final Gap gap;
    private final StrictConstraints strict;
    private @Nullable Point best;
    private double cutoff = Double.POSITIVE_INFINITY;
    private boolean lengthy;
    private double relaxed = Double.NEGATIVE_INFINITY;

    Incumbent(Run run, Gap gap) {
        this.run = run;
        this.gap = gap;
        strict = new StrictConstraints(run);
        if (run.start().defined()
                && run.start().violation() == 0
                && strict.broken(run.start().x()).isEmpty()) {
            keep(run.start());
        }
    }

    private void keep(Point point) {
        best = point;
        cutoff = point.value() - gap.at(point.x(), point.value(), lengthy, relaxed);
    }

    /** Notes the optimum of a linear program's relaxation, before any node is searched. */
    void relaxedTo(double optimum) {
        relaxed = optimum;
        point().ifPresent(this::keep);
    }

    /** From here on, the gap is that of a lengthy search. */
    void widenGap() {
        if (!lengthy) {
            lengthy = true;
            point().ifPresent(this::keep);
        }
    }

    StrictConstraints strict() {
        return strict;
    }

    Optional<Point> point() {
        return Optional.ofNullable(best);
    }

    double value() {
        return best == null ? Double.POSITIVE_INFINITY : best.value();
    }

    /** A node whose bound is at least this is not worth searching. */
    double cutoff() {
        return cutoff;
    }

    /** Rounds a point and keeps it if it is below the cutoff. Its value is returned, or +∞ if it is not feasible. */
    double offer(double[] x) {
        double[] whole = run.model().rounded(x);
        Point point = run.at(whole);
        boolean feasible = point.defined()
                && run.model().bounds().violation(whole) <= 1e-9
                && (point.violation() == 0 || holds(point))
                && strict.broken(whole).isEmpty();
        if (feasible && point.value() < cutoff) {
            keep(point);
        }
        return feasible ? point.value() : Double.POSITIVE_INFINITY;
    }

    /** Each constraint must hold beside the size of its own terms, as at a converged point. */
    private boolean holds(Point point) {
        double[] sizes =
                Arrays.stream(point.x()).map(x -> Math.max(1, Math.abs(x))).toArray();
        double[] terms = point.normalRows().magnitudes(sizes);
        run.model().integers().stream().forEach(j -> sizes[j] = 0);
        double[] inexact = point.normalRows().magnitudes(sizes);
        return IntStream.range(0, terms.length).allMatch(i -> {
            double rounding = Math.min(ROUNDING * terms[i], ROUNDING * inexact[i] + MOST_FOR_INTEGERS);
            return run.model().constraints().get(i).violation(point.constraints()[i])
                    <= Math.max(rounding, ConvergenceCriterion.FEASIBLE * Math.min(1, terms[i]));
        });
    }
}
