package dev.nadir.solver.global;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.solver.Detail;
import dev.nadir.solver.KnownFigure;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stop;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Shubert (1972), in several variables Mladineo (1986). If |f(x) − f(y)| ≤ L‖x − y‖, then f is nowhere below
 * F(x) = maxⱼ (f(xⱼ) − L‖x − xⱼ‖). The next sample is where F is least, and the best value less min F bounds the error.
 */
public final class ShubertMladineo extends GlobalMethod {
    /** The default gap on an interval, as a share of L times its length, which is the most that f can vary. */
    private static final double GAP_ON_A_LINE = 1e-6;

    /** The same in several variables, where the work grows as a power of 1/gap. */
    private static final double GAP_IN_A_BOX = 1e-3;

    /** Beyond two variables the gap closes too slowly to repay the envelope's time and memory. */
    private static final int EVALUATIONS_BEYOND_A_PLANE = 5000;

    private final double lipschitz;
    private final double gap;

    /** The method for a Lipschitz constant of f on the box, in the Euclidean norm. */
    public ShubertMladineo(double lipschitz) {
        this(Require.positive("The Lipschitz constant", lipschitz), Double.NaN);
    }

    private ShubertMladineo(double lipschitz, double gap) {
        this.lipschitz = lipschitz;
        this.gap = gap;
    }

    /**
     * Stops once the best value is within this much of the bound. The default is L times the box's diagonal, times 1e-6
     * in one variable and 1e-3 in several.
     */
    public ShubertMladineo gap(double tolerance) {
        return new ShubertMladineo(lipschitz, Require.positive("gap", tolerance));
    }

    @Override
    public String name() {
        return new MethodName("shubertMladineo(" + Numbers.text(lipschitz, 12) + ")")
                .option("gap", gap, Double.NaN)
                .toString();
    }

    @Override
    public List<Stop> limits(Model model) {
        return model.dimension() <= 2 ? super.limits(model) : List.of(Stop.evaluations(EVALUATIONS_BEYOND_A_PLANE));
    }

    @Override
    SearchStrategy tactic(Search search) {
        return new Bounding(search);
    }

    private final class Bounding implements SearchStrategy {
        private final Search search;
        private final Envelope envelope;
        private final double tolerance;
        private final List<double[]> points = new ArrayList<>();
        private final List<Sample> samples = new ArrayList<>();
        private Envelope.Lowest next = new Envelope.Lowest(new double[0], Double.NEGATIVE_INFINITY);
        private Optional<String> refutation = Optional.empty();

        Bounding(Search search) {
            this.search = search;
            double[] slopes = Vectors.scale(lipschitz, search.box.widths());
            boolean line = slopes.length == 1;
            envelope = line ? new SawToothEnvelope(slopes[0]) : new ConeEnvelope(slopes);
            tolerance = Double.isNaN(gap) ? Vectors.norm(slopes) * (line ? GAP_ON_A_LINE : GAP_IN_A_BOX) : gap;
            take(search.start());
        }

        @Override
        public Step advance() {
            take(search.at(next.u()));
            return search.step("samples")
                    .figure(KnownFigure.LOWER_BOUND.heading(), next.bound())
                    .figure("gap", width());
        }

        private void take(Sample sample) {
            refutation = refutedBy(sample);
            if (refutation.isEmpty()) {
                points.add(search.box.point(sample.u()));
                samples.add(sample);
                envelope.add(sample);
                next = envelope.lowest(search.best().value());
            }
        }

        private double width() {
            return Math.max(0, search.best().value() - next.bound());
        }

        /** How this sample and an earlier one prove the constant too small, if they do. */
        private Optional<String> refutedBy(Sample sample) {
            double[] x = search.box.point(sample.u());
            if (!sample.finite()) {
                return Optional.of("The objective is not finite at " + Numbers.point(x)
                        + ", so it has no Lipschitz constant on this box. Shrink the box, or use direct().");
            }
            double steepest = lipschitz;
            int partner = -1;
            for (int j = 0; j < points.size(); j++) {
                double other = samples.get(j).value();
                double rounding = 1e-13 * (Math.abs(other) + Math.abs(sample.value()) + tolerance);
                double rise = Math.abs(other - sample.value()) - rounding;
                double squares = 0;
                for (int k = 0; k < x.length; k++) {
                    squares += (x[k] - points.get(j)[k]) * (x[k] - points.get(j)[k]);
                }
                if (rise > 0 && rise * rise > steepest * steepest * squares && squares > 0) {
                    steepest = rise / Math.sqrt(squares);
                    partner = j;
                }
            }
            return partner < 0
                    ? Optional.empty()
                    : Optional.of("The Lipschitz constant " + Numbers.text(lipschitz, 7) + " is too small: between "
                            + Numbers.point(points.get(partner)) + " and " + Numbers.point(x) + " the slope is "
                            + Numbers.text(steepest, 7) + ". No bound holds, so this is only the best point found."
                            + " Give a larger constant, or use direct().");
        }

        @Override
        public Optional<String> done() {
            return refutation.or(() -> width() <= tolerance ? Optional.of("") : Optional.empty());
        }

        @Override
        public Step end() {
            refutation = refutation.or(() -> refutedBy(search.best()));
            if (refutation.isPresent()) {
                return Step.end(Status.STALLED, refutation.get());
            }
            String measured = "If the Lipschitz constant holds, no point of the box is better by more than "
                    + Numbers.brief(width());
            return width() <= tolerance
                    ? Step.end(
                            Status.CONVERGED,
                            measured + ", within the gap " + Numbers.brief(tolerance)
                                    + ": the optimum is global to that accuracy.")
                    : Step.end(
                            Status.LIMIT_REACHED,
                            "The evaluations ran out. " + measured + ", which is above the gap "
                                    + Numbers.brief(tolerance) + ". Raise the limit with until(…), or widen gap(…).");
        }

        @Override
        public List<Detail> summary() {
            return refutation.isPresent()
                    ? List.of()
                    : List.of(new Detail.LowerBound(
                            Math.min(next.bound(), search.best().value()), lipschitz));
        }
    }
}
