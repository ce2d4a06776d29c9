package dev.nadir.solver.auto;

import dev.nadir.convergence.Sizes;
import dev.nadir.model.Bounds;
import dev.nadir.model.FitGuide;
import dev.nadir.model.GuidedResiduals;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;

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

    private record Draw(double[] x, double value) {}

    private final Run run;
    private final Bounds bounds;
    private final SplittableRandom random;
    private final LinearPart linear = new LinearPart();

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
        if (run.model().form().quadraticObjective() && run.start().finite()) {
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
                Point solved = restarts.linear.solve(run, drawn);
                found.add(new Draw(solved.x(), solved.value()));
            }
        }
        found.sort(Comparator.comparingDouble(Draw::value));
        List<double[]> starts = new ArrayList<>();
        // An alias of a wave fits as well as the wave, and may beat it by rounding.
        Optional<FitGuide> guide = GuidedResiduals.guideOf(run.model());
        double last = Double.NEGATIVE_INFINITY;
        for (Draw draw : found) {
            // Draws of nearly one value lie on one plateau.
            if (starts.size() <= draws / DRAWS_FOR_A_START
                    && draw.value > (1 + 1e-3) * last
                    && guide.map(data -> data.resolves(draw.x)).orElse(true)) {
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
            x[j] = linear.has(j) && k % 3 != 0
                    ? bounds.clamp(j, x[j] == 0 ? 1 : x[j])
                    : inside(bounds, j, value, random);
        }
        return x;
    }

    /** The value if its bounds allow it; else one between them, or its mirror image in the only one. */
    static double inside(Bounds bounds, int j, double value, SplittableRandom random) {
        if (bounds.clamp(j, value) == value) {
            return value;
        }
        double width = bounds.upper(j) - bounds.lower(j);
        if (Double.isFinite(width)) {
            return bounds.clamp(j, bounds.lower(j) + width * random.nextDouble());
        }
        return 2 * bounds.clamp(j, value) - value;
    }
}
