package dev.nadir.solver.auto;

import dev.nadir.convergence.Sizes;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Degree;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.leastsquares.Linearisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Other starts, for a run that is stuck. A poor start is usually wrong in size or sign, so those are drawn at random.
 * The variables in which the residuals are linear, such as amplitudes and offsets, are then solved for.
 */
final class RandomStarts {
    private static final int MOST_DRAWS = 300;
    private static final int LEAST_DRAWS = 20;

    /** The entries of Jacobians that all the draws together may cost, so that a large fit draws fewer. */
    private static final double WORK = 3e7;

    /** One draw in this many is followed up. */
    private static final int DRAWS_FOR_A_START = 15;

    /** The draws reach this many powers of ten either side of the start, and most stay much nearer. */
    private static final double DECADES = 10;

    /** Columns that differ by less than this share are the same: exact ones, and difference quotients. */
    private static final double SAME_COLUMN = 1e-14;

    private static final double SAME_ESTIMATE = 1e-6;

    /** An amplitude beyond this only makes up for a term that has all but underflowed. */
    private static final double LARGEST = 1e60;

    private record Draw(double[] x, double value) {}

    private final Run run;
    private final Bounds bounds;
    private final SplittableRandom random;
    private int[] linear = {};
    private boolean examined;

    private RandomStarts(Run run) {
        this.run = run;
        this.bounds = run.model().bounds();
        this.random = run.random();
    }

    /** Starts within the variables' sizes of a point. Every other one moves only a few, and keeps what the rest have gained. */
    static List<double[]> near(Run run, Sizes sizes, double[] centre, int count) {
        Bounds bounds = run.model().bounds();
        double[] units = sizes.forSteps(centre);
        List<double[]> starts = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] x = centre.clone();
            double chance = k % 2 == 1 ? Math.max(0.25, 1.0 / x.length) : 1;
            for (int j = 0; j < x.length; j++) {
                double low = bounds.clamp(j, x[j] - units[j]);
                double high = bounds.clamp(j, x[j] + units[j]);
                x[j] = run.random().nextDouble() < chance
                        ? bounds.clamp(j, low + (high - low) * run.random().nextDouble())
                        : x[j];
            }
            starts.add(x);
        }
        return starts;
    }

    /** For a sum of squares: promising starts at which f is finite, the best first. */
    static List<double[]> screened(Run run) {
        if (run.model().objective().degree().atMost(Degree.QUADRATIC)
                && run.start().finite()) {
            // Linear residuals have no other minimum.
            return List.of();
        }
        double entries =
                (double) Objects.requireNonNull(run.model().residuals()).count() * run.dimension();
        int draws = (int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, WORK / entries));
        RandomStarts restarts = new RandomStarts(run);
        List<Draw> found = new ArrayList<>();
        for (int k = 0; k < draws; k++) {
            Point drawn = run.withResiduals(restarts.draw(k));
            if (drawn.finite()) {
                found.add(restarts.solveLinear(drawn));
            }
        }
        found.sort(Comparator.comparingDouble(Draw::value));
        List<double[]> starts = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (Draw draw : found) {
            // Draws of nearly one value lie on one plateau.
            if (starts.size() <= draws / DRAWS_FOR_A_START && draw.value > (1 + 1e-3) * last) {
                starts.add(draw.x);
                last = draw.value;
            }
        }
        return starts;
    }

    private double[] draw(int k) {
        double[] x = run.start().x().clone();
        double spread = k == 0 ? 0 : DECADES * StrictMath.pow(random.nextDouble(), 1.5);
        double shared = 2 * random.nextDouble() - 1;
        for (int j = 0; j < x.length; j++) {
            // Every other draw moves all sizes together, as a change of the data's units would.
            double power =
                    k % 2 == 0 ? spread * (2 * random.nextDouble() - 1) : spread * shared + random.nextDouble() - 0.5;
            double sign = k > 0 && random.nextInt(4) == 0 ? -1 : 1;
            double value = sign * (x[j] == 0 ? 1 : x[j]) * StrictMath.pow(10, power);
            // A variable may only seem linear at the size where it was examined, so some draws move them all.
            x[j] = isLinear(j) && k % 3 != 0 ? bounds.clamp(j, x[j] == 0 ? 1 : x[j]) : inside(j, value);
        }
        return x;
    }

    private double inside(int j, double value) {
        if (bounds.clamp(j, value) == value) {
            return value;
        }
        double width = bounds.upper(j) - bounds.lower(j);
        if (Double.isFinite(width)) {
            return bounds.clamp(j, bounds.lower(j) + width * random.nextDouble());
        }
        return 2 * bounds.clamp(j, value) - value;
    }

    private boolean isLinear(int j) {
        return Arrays.binarySearch(linear, j) >= 0;
    }

    private Draw solveLinear(Point drawn) {
        Point best = drawn;
        // A second pass removes what rounding left of a model far larger than the data.
        for (int pass = 0; pass < 2 && (!examined || linear.length > 0); pass++) {
            Linearisation model = new Linearisation(run, best);
            if (!model.finite()) {
                break;
            }
            if (!examined
                    && Arrays.stream(model.columnNorms).filter(norm -> norm > 0).count() > linear.length) {
                examine(model);
            }
            double[] s = model.system(linear, model.columnNorms).step(0);
            Point solved = run.withResiduals(bounds.project(Vectors.add(best.x(), s)));
            boolean cancelled = solved.value() < 1e-16 * best.value();
            best = solved.value() < best.value() && Vectors.maxNorm(solved.x()) < LARGEST ? solved : best;
            if (!cancelled) {
                break;
            }
        }
        return new Draw(best.x(), best.value());
    }

    /** Finds variables that leave their own and each other's columns as they are. A zero column proves nothing. */
    private void examine(Linearisation model) {
        Point at = model.at;
        linear = new int[0];
        for (int j : model.free) {
            double[] y = at.x().clone();
            y[j] = bounds.clamp(j, 1.1 * y[j]) != y[j] ? bounds.clamp(j, 1.1 * y[j]) : bounds.clamp(j, 0.9 * y[j]);
            int[] more =
                    IntStream.concat(Arrays.stream(linear), IntStream.of(j)).toArray();
            if (model.columnNorms[j] > 0 && y[j] != at.x()[j] && sameColumns(model, run.withResiduals(y), more)) {
                linear = more;
            }
        }
        examined = Arrays.stream(model.free).allMatch(j -> model.columnNorms[j] > 0) || run.dimension() > 10;
    }

    private static boolean sameColumns(Linearisation model, Point other, int[] columns) {
        int n = model.columnNorms.length;
        double[] before = model.at.jacobian();
        double[] after = other.jacobian();
        double tolerance = other.estimated() ? SAME_ESTIMATE : SAME_COLUMN;
        for (int j : columns) {
            for (int i = j; i < before.length; i += n) {
                if (!(Math.abs(after[i] - before[i]) <= tolerance * model.columnNorms[j])) {
                    return false;
                }
            }
        }
        return true;
    }
}
