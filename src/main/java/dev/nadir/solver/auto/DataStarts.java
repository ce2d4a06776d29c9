package dev.nadir.solver.auto;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.FitGuide;
import dev.nadir.model.GuidedResiduals;
import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Starts for a fit, from the places, widths, rates and frequencies in its data. Nothing says which parameter is which. So
 * from each of several seeds it tries every value in every parameter, solves for the linear ones, and makes the best such
 * move for as long as one pays. A local method then finishes. All this is done on a sample of the rows.
 */
final class DataStarts {
    /** The entries of Jacobians that a thorough search may cost, and its evaluations; fewer of code that may be slow. */
    private static final double WORK = 1e8;

    private static final double MOST_EVALUATIONS = 60_000;
    private static final double MOST_OF_OPAQUE_CODE = 6000;

    /** A fit that is fair already gets this share of them. */
    private static final double GLANCE = 0.1;

    /** And its search ends once the best end has been found so many times again. */
    private static final int CONFIRMATIONS = 3;

    private static final int MIXED_SEEDS = 10;
    private static final int MOST_STARTS = 3;
    private static final int LOCAL_ITERATIONS = 60;

    /** A fit that leaves more than this share of the variation is poor, and one that leaves less than that is beyond doubt. */
    private static final double POOR = 0.4;

    private static final double CLOSE = 1e-5;

    /** A move must leave less than this share of f. So must a start, if only a sample speaks for it. */
    private static final double PAYS = 0.98;

    /** Ends whose values differ by less than this share are the same, but for signs and order. */
    private static final double SAME = 1e-6;

    private record End(double[] x, double value) {}

    private final Run run;
    private final FitGuide guide;
    private final Leg local;
    private final Model plain;
    private final Model sampled;
    private final List<double[]> seeds = new ArrayList<>();
    private final List<End> ends = new ArrayList<>();
    private final long last;
    private final boolean glance;
    private int confirmations;
    private @Nullable LinearPart linear;

    private DataStarts(Run run, FitGuide guide, Leg local, Point reached) {
        glance = reached.value() <= POOR * guide.baseline();
        this.run = run;
        this.guide = guide;
        this.local = local;
        for (double size : guide.sizes()) {
            seeds.add(inside(
                    DoubleStream.generate(() -> size).limit(run.dimension()).toArray()));
        }
        if (reached.finite()) {
            seeds.add(1, reached.x());
        }
        plain = model(guide.onSample(true, seeds.get(0)));
        sampled = model(guide.onSample(false, seeds.get(0)));
        double most = run.start().estimated() ? MOST_OF_OPAQUE_CODE : MOST_EVALUATIONS;
        double affordable =
                (glance ? GLANCE : 1) * Math.min(most, WORK / ((double) guide.sample().length * run.dimension()));
        last = run.evaluations() + (long) Math.min(affordable, run.remaining() / 2.0);
    }

    /** Whether the data hint at a better fit than this one: it explains little, or its residuals are not noise. */
    static boolean suspect(Point at) {
        return GuidedResiduals.guideOf(at.model())
                .filter(guide -> at.value() > POOR * guide.baseline()
                        || (at.value() > CLOSE * guide.baseline()
                                && !at.estimated()
                                && guide.patterned(at.residuals())))
                .isPresent();
    }

    /** Starts that are lower than the point reached, the best first; none unless the model is a nonlinear fit. */
    static List<double[]> below(Run run, Leg local, Point reached) {
        FitGuide guide = GuidedResiduals.guideOf(run.model()).orElse(null);
        if (guide == null || run.model().form().quadraticObjective() || reached.value() <= CLOSE * guide.baseline()) {
            return List.of();
        }
        DataStarts search = new DataStarts(run, guide, local, reached);
        search.explore();
        double bar = Double.POSITIVE_INFINITY;
        if (reached.finite()) {
            double[] r = Matrices.select(reached.residuals(), guide.sample());
            bar = Vectors.dot(r, r) * (r.length < reached.residuals().length ? PAYS : 1 - SAME);
        }
        double limit = bar;
        return search.ends.stream()
                .filter(end -> end.value < limit)
                .limit(MOST_STARTS)
                .map(End::x)
                .toList();
    }

    private Model model(Residuals residuals) {
        Model whole = run.model();
        return new Model(
                whole.variables(), residuals.sumOfSquares(), whole.bounds(), whole.constraints(), residuals, false);
    }

    private double[] inside(double[] x) {
        Arrays.setAll(x, j -> RandomStarts.inside(run.model().bounds(), j, x[j], run.random()));
        return x;
    }

    private long left() {
        return last - run.evaluations();
    }

    private void explore() {
        for (int k = 0; k < seeds.size() + MIXED_SEEDS && left() > 0; k++) {
            double[] x = k < seeds.size() ? seeds.get(k) : mixed(k % 2 == 0);
            Result moved = run.inner(
                    new Leg("values from the data", 0, 0, Moves::new),
                    plain,
                    x,
                    Stop.evaluations(left()),
                    Stop.iterations(2L * x.length + 2));
            if (Double.isFinite(moved.value()) && run.canSpare()) {
                Result end = run.inner(local, sampled, moved.x(), Stop.iterations(LOCAL_ITERATIONS));
                boolean again = !ends.isEmpty() && same(ends.get(0), end);
                boolean best = keep(end);
                confirmations = best ? 0 : again ? confirmations + 1 : confirmations;
                if ((best && end.converged() && settles(end)) || (glance && confirmations == CONFIRMATIONS)) {
                    return;
                }
            }
        }
    }

    /** Each parameter from a seed of its own; or half of them so, and the others from the best end. */
    private double[] mixed(boolean fromBest) {
        double[] x = new double[run.dimension()];
        SplittableRandom random = run.random();
        Arrays.setAll(
                x,
                j -> fromBest && !ends.isEmpty() && random.nextBoolean()
                        ? ends.get(0).x[j]
                        : seeds.get(random.nextInt(seeds.size()))[j]);
        return x;
    }

    /** Records an end unless it is known, and says whether it is the best. */
    private boolean keep(Result end) {
        if (!Double.isFinite(end.value())
                || ends.stream().anyMatch(old -> same(old, end))
                || !guide.resolves(end.x())) {
            return false;
        }
        ends.add(new End(end.x(), end.value()));
        ends.sort(Comparator.comparingDouble(End::value));
        return ends.get(0).value == end.value();
    }

    private static boolean same(End old, Result end) {
        return Math.abs(old.value - end.value()) <= SAME * old.value;
    }

    private boolean settles(Result end) {
        if (!run.canSpare()) {
            return true;
        }
        Point whole = run.withResiduals(end.x());
        return whole.finite() && !suspect(whole);
    }

    /** Each step gives one parameter the value from the data that lowers f most. */
    private final class Moves implements Stepper {
        private final Run side;
        private Point current;

        Moves(Run side, Point from) {
            this.side = side;
            current = from;
        }

        @Override
        public Step next() {
            if (linear == null) {
                linear = LinearPart.among(side, seeds);
            }
            Point base = linear.solve(side, current);
            Point best = base;
            double[] candidates = guide.candidates(base.residuals());
            for (int j = 0; j < side.dimension(); j++) {
                for (double value : linear.has(j) ? new double[0] : valuesFor(j, candidates)) {
                    // A term that has died may have left its amplitude at any size.
                    double[] x = base.x().clone();
                    for (int i = 0; i < x.length; i++) {
                        x[i] = i == j
                                ? value
                                : linear.has(i) ? side.model().bounds().clamp(i, 0) : x[i];
                    }
                    Point trial = linear.solve(side, side.withResiduals(x));
                    best = trial.value() < best.value() && guide.resolves(trial.x()) ? trial : best;
                }
            }
            if (!(best.value() < PAYS * current.value())) {
                return Step.finished("No value from the data gains more.");
            }
            current = best;
            return Step.to(best);
        }

        /** The candidates within the bounds, and near the present value; bounds on both sides add values between them. */
        private double[] valuesFor(int j, double[] candidates) {
            Bounds bounds = side.model().bounds();
            double width = bounds.upper(j) - bounds.lower(j);
            return Stream.of(
                            Arrays.stream(candidates),
                            DoubleStream.of(current.x()[j] / 2, current.x()[j] * 2),
                            DoubleStream.of(0.1, 0.3, 0.5, 0.7, 0.9).map(share -> bounds.lower(j) + share * width))
                    .flatMapToDouble(values -> values)
                    .filter(value ->
                            Double.isFinite(value) && bounds.clamp(j, value) == value && value != current.x()[j])
                    .toArray();
        }

        @Override
        public boolean ready() {
            return false;
        }
    }
}
