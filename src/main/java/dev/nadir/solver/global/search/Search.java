package dev.nadir.solver.global.search;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.KnownFigure;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What every global method does with its run: sample the box, search locally, and keep the best point. */
@Internal
public final class Search {
    /** Unwinds a method when only the evaluations that were set aside for the last local search are left. */
    static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1;

        Spent() {
            super(null, null, false, false);
        }
    }

    /** Samples are kept for pictures, and for a table to check by hand, with at most so many variables. */
    private static final int MOST_LISTED = 4;

    public final Run run;
    public final UnitCube box;
    public final RandomDraws dice;
    public final LocalMinima minima;

    private final Method local;
    private final ForkedRuns samplers;
    private final ForkedRuns searchers;
    private final List<double[]> freshPoints = new ArrayList<>();
    private final List<Double> freshValues = new ArrayList<>();
    private long reserve;
    private Point best;
    private double bestViolation;
    private boolean bestIsMinimum;
    private double @Nullable [] pole;

    Search(Run run, Method local, long reserve) {
        this.run = run;
        this.local = local;
        this.reserve = reserve;
        box = new UnitCube(run.model().bounds());
        dice = new RandomDraws(run.random().split());
        minima = new LocalMinima(box);
        samplers = new ForkedRuns(run, true);
        searchers = new ForkedRuns(run, !local.callsUser());
        best = run.start();
        bestViolation = best.violation();
        note(best.x(), best.value());
    }

    public int dimension() {
        return box.dimension();
    }

    /** The evaluations that a method may still spend. */
    public long left() {
        return Math.max(0, run.remaining() - reserve);
    }

    /** Frees the evaluations that were set aside, but for some. */
    void releaseAllBut(long evaluations) {
        reserve = Math.min(reserve, evaluations);
    }

    public Sample start() {
        return sample(run.start());
    }

    public Sample best() {
        return sample(best);
    }

    /** Whether a local search converged at the best point. */
    public boolean bestIsMinimum() {
        return bestIsMinimum;
    }

    public boolean bestIsFeasible() {
        return bestViolation <= ConvergenceCriterion.FEASIBLE;
    }

    /** A point at which f was −∞. */
    Optional<double[]> pole() {
        return Optional.ofNullable(pole);
    }

    private Sample sample(Point at) {
        return new Sample(box.unit(at.x()), at.value());
    }

    public Sample at(double[] u) {
        requireEvaluation();
        return new Sample(u, seen(run.at(box.point(u))).value());
    }

    /** A point of which the derivatives will be asked. */
    public Point withGradient(double[] u) {
        requireEvaluation();
        return seen(run.withGradient(box.point(u)));
    }

    /** Samples a population. */
    public Sample[] at(double[][] points) {
        List<double[]> affordable = Arrays.asList(points).subList(0, (int) Math.min(points.length, left()));
        List<Optional<Point>> results = samplers.map(affordable, 1, (fork, u) -> fork.at(box.point(u)));
        Sample[] samples = new Sample[points.length];
        for (int i = 0; i < results.size(); i++) {
            double value = results.get(i)
                    .map(run::adopt)
                    .map(this::seen)
                    .map(Point::value)
                    .orElse(Double.NaN);
            samples[i] = new Sample(points[i], value);
        }
        run.poll();
        if (results.size() < points.length) {
            throw new Spent();
        }
        return samples;
    }

    /** One local search. */
    public Sample descend(double[] from, long mostEvaluations) {
        return descend(List.of(from), mostEvaluations).get(0);
    }

    /** Independent local searches. One that ends infeasible has the value +∞. */
    public List<Sample> descend(List<double[]> starts, long mostEach) {
        requireEvaluation();
        if (starts.size() > 1 && left() / starts.size() < mostEach) {
            // Near the end, a search may use what the one before it has left.
            return starts.stream().map(from -> descend(from, mostEach)).toList();
        }
        long most = Math.min(mostEach, left());
        List<Optional<Result>> results = searchers.map(
                starts, most, (fork, u) -> fork.inner(local, run.model(), box.point(u), Stop.evaluations(most)));
        List<Sample> ends = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            ends.add(results.get(i).map(this::ended).orElse(new Sample(starts.get(i), Double.NaN)));
        }
        run.poll();
        return ends;
    }

    private Sample ended(Result result) {
        for (Iterate iterate : run.dimension() <= MOST_LISTED ? result.trace() : List.<Iterate>of()) {
            if (iterate.hasX()) {
                note(iterate.x(), iterate.value());
            }
        }
        boolean minimum = result.status() == Status.CONVERGED;
        // A search that never moved may be on a plateau, or at a saddle.
        if (minimum && (result.iterations() > 0 || result.value() < run.start().value())) {
            minima.add(result.x(), result.value());
        }
        double violation = minimum ? 0 : result.violation();
        offer(run.known(result.x(), result.value()), violation, minimum);
        return new Sample(
                box.unit(result.x()), violation <= ConvergenceCriterion.FEASIBLE ? result.value() : Double.NaN);
    }

    private void requireEvaluation() {
        if (left() == 0) {
            throw new Spent();
        }
    }

    private Point seen(Point point) {
        note(point.x(), point.value());
        offer(point, point.violation(), false);
        return point;
    }

    private void note(double[] x, double value) {
        if (x.length <= MOST_LISTED && Double.isFinite(value)) {
            freshPoints.add(x);
            freshValues.add(value);
        }
    }

    private void offer(Point point, double violation, boolean minimum) {
        if (point.value() == Double.NEGATIVE_INFINITY && violation <= ConvergenceCriterion.FEASIBLE) {
            pole = point.x();
        }
        if (point.finite() && (!best.finite() || beatsBest(point.value(), violation, minimum))) {
            best = point;
            bestViolation = violation;
            bestIsMinimum = minimum;
        }
    }

    private boolean beatsBest(double value, double violation, boolean minimum) {
        if (Math.max(violation, bestViolation) > ConvergenceCriterion.FEASIBLE) {
            return violation < bestViolation;
        }
        // Within rounding of one value, a point that passed the test of a minimum is the better one.
        double rounding = 16 * Vectors.EPSILON * Math.abs(value);
        if (minimum == bestIsMinimum) {
            return value < best.value();
        }
        return minimum ? value <= best.value() + rounding : value < best.value() - rounding;
    }

    /** An iteration that reaches the best point so far, with the samples taken since the last one. */
    public Step step(String phase) {
        Step step = Step.to(best).figure(KnownFigure.PHASE.heading(), phase);
        if (!freshPoints.isEmpty()) {
            step.detail(new Detail.Samples(
                    phase,
                    freshPoints.toArray(double[][]::new),
                    freshValues.stream().mapToDouble(Double::doubleValue).toArray()));
            freshPoints.clear();
            freshValues.clear();
        }
        return step;
    }
}
