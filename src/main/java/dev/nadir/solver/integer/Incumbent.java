package dev.nadir.solver.integer;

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
    private final double gap;
    private @Nullable Point best;

    Incumbent(Run run, double gap) {
        this.run = run;
        this.gap = gap;
        best = run.start().defined() && run.start().violation() == 0 ? run.start() : null;
    }

    Optional<Point> point() {
        return Optional.ofNullable(best);
    }

    double value() {
        return best == null ? Double.POSITIVE_INFINITY : best.value();
    }

    /** A node whose bound is at least this is not worth searching. */
    double cutoff() {
        return best == null ? Double.POSITIVE_INFINITY : best.value() - gap * Math.max(1, Math.abs(best.value()));
    }

    /** Rounds a point, keeps it if it is the best, and tells whether it is feasible. */
    boolean offer(double[] x) {
        double[] whole = x.clone();
        run.model().integers().stream().forEach(j -> whole[j] = Math.rint(x[j]) + 0.0);
        Point point = run.at(whole);
        boolean feasible = point.defined()
                && run.model().bounds().violation(whole) <= 1e-9
                && (point.violation() == 0 || holds(point));
        best = feasible && point.value() < value() ? point : best;
        return feasible;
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
