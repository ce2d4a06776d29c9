package dev.nadir.solver.global;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Method;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.LocalMinima;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Multistart: local searches from uniform random points. After N starts in a row that lead no lower than the best
 * value f*, Laplace's rule estimates the share of the box that does as P = 1/(N + 2). That share contains the points
 * where f &lt; f*, and the search stops once P is below a threshold.
 */
public final class Multistart extends GlobalMethod {
    private static final double THRESHOLD = 0.005;

    /** A screened start costs one evaluation and is far less likely to succeed, so many more are drawn. */
    private static final double SCREENED_THRESHOLD = 1e-4;

    /** Starts are drawn in batches of a fixed size, so that the number of threads changes nothing. */
    private static final int BATCH = 16;

    private static final int SCREENED_BATCH = 64;

    /** Constrained searches take more steps than those in a box. */
    private static final int CONSTRAINED_PATIENCE = 4;

    private final double threshold;
    private final int starts;
    private final boolean screened;
    private final @Nullable Method inner;

    /** The method with its default options. */
    public Multistart() {
        this(Double.NaN, 0, false, null);
    }

    private Multistart(double threshold, int starts, boolean screened, @Nullable Method inner) {
        this.threshold = threshold;
        this.starts = starts;
        this.screened = screened;
        this.inner = inner;
    }

    /** Stops once the estimated share of the box that leads lower is below this. The default is 0.005; screened, 1e-4. */
    public Multistart threshold(double share) {
        return new Multistart(Require.between("threshold", share, 0, 0.5), starts, screened, inner);
    }

    /** Uses this many starts, in place of the probabilistic stop. */
    public Multistart starts(int count) {
        return new Multistart(threshold, Require.atLeast("starts", count, 1), screened, inner);
    }

    /** Searches only from a point that is already below the best minimum, as in the lecture's algorithm. */
    public Multistart screened() {
        return new Multistart(threshold, starts, true, inner);
    }

    /** The method of the local searches. It must take the bounds, and the constraints if there are any. */
    public Multistart inner(Method method) {
        return new Multistart(threshold, starts, screened, Require.present("inner", method));
    }

    @Override
    public String name() {
        return new MethodName("multistart()")
                .option("threshold", threshold, Double.NaN)
                .option("starts", starts, 0)
                .flag("screened", screened)
                .option("inner", inner, null)
                .toString();
    }

    @Override
    Optional<Method> chosenLocal() {
        return Optional.ofNullable(inner);
    }

    @Override
    boolean takesConstraints() {
        return true;
    }

    @Override
    SearchStrategy tactic(Search search) {
        return new Starts(search);
    }

    private final class Starts implements SearchStrategy {
        private final Search search;
        private final double enough;
        private final long mostEach;
        private Sample record = new Sample(new double[0], Double.NaN);
        private double highest = Double.NEGATIVE_INFINITY;
        private int drawn;
        private int failures;

        Starts(Search search) {
            this.search = search;
            enough = Double.isNaN(threshold) ? screened ? SCREENED_THRESHOLD : THRESHOLD : threshold;
            boolean plain = inner == null && search.run.model().constraints().isEmpty();
            mostEach = patience(search) * (plain ? 1 : CONSTRAINED_PATIENCE);
        }

        @Override
        public Step advance() {
            int batch = Math.min(screened ? SCREENED_BATCH : BATCH, starts > 0 ? starts - drawn : Integer.MAX_VALUE);
            List<double[]> points = new ArrayList<>();
            for (int i = 0; i < batch; i++) {
                points.add(drawn + i == 0 ? search.start().u() : search.dice.uniform(search.dimension()));
            }
            if (screened) {
                Arrays.stream(search.at(points.toArray(double[][]::new)))
                        .forEach(at -> count(at.value() <= record.value() ? search.descend(at.u(), mostEach) : record));
            } else {
                search.descend(points, mostEach).forEach(this::count);
            }
            return search.step("local searches")
                    .figure("starts", drawn)
                    .figure("minima", search.minima.count())
                    .figure("P", share());
        }

        private void count(Sample end) {
            drawn++;
            highest = end.finite() ? Math.max(highest, end.value()) : highest;
            // Searches that end at a minimum of zero differ by rounding, which is no share of zero.
            boolean lower = end.clearlyBelow(record)
                    && !(record.finite() && LocalMinima.same(end.u(), record.u()))
                    && record.value() - end.value() > Vectors.EPSILON * (highest - end.value());
            failures = lower ? 0 : failures + 1;
            record = record.orLower(end);
        }

        private double share() {
            return 1.0 / (failures + 2);
        }

        @Override
        public Optional<String> done() {
            if (starts > 0 ? drawn < starts : share() > enough) {
                return Optional.empty();
            }
            return Optional.of("The last " + failures + " of " + drawn + " starts led to nothing better, so the share"
                    + " of the box that does is estimated at " + Numbers.brief(share())
                    + (starts > 0 ? "." : ", within the threshold " + Numbers.brief(enough) + "."));
        }

        @Override
        public Step end() {
            return done().isPresent() && !search.bestIsFeasible()
                    ? Step.end(
                            Status.INFEASIBLE,
                            "None of " + drawn + " starts led to a feasible point. Check the constraints and the box.")
                    : SearchStrategy.super.end();
        }
    }
}
