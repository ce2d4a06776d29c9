package dev.nadir.proof;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.Expression;
import dev.nadir.graph.FlatGraph;
import dev.nadir.graph.IntervalTape;
import dev.nadir.interval.Interval;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.model.Rounding;
import dev.nadir.model.ScalarFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How near to the best value a search must bring its bound. It is measured by how f changes, so it scales with f, and a constant
 * added to f leaves it alone until that constant's rounding is the greater.
 */
@Internal
public final class Gap {
    /** The share that stands for a user who has set none. */
    public static final double UNSET = 0;

    /** A search over real boxes is lengthy from so many on. */
    public static final int PATIENCE = 10_000;

    /** The share of f's spread that a search leaves open. Without it, a minimum of exactly 0 would need every digit of x. */
    private static final double FINE = 1e-9;

    /** The share for a search that cannot close the fine gap, as along a curve of minima, or with cuts that are eased against rounding. */
    private static final double COARSE = 1e-6;

    /** The spread is taken over this share of a variable's size, so that steep walls further off do not count. */
    private static final double STEP = 1e-3;

    /** A bound and a value are each rounded, and a bound takes more operations. */
    private static final double ROUNDINGS = 4;

    /** The share of f that a long sum may lose to rounding beside a large constant. */
    private static final double LAST_DIGITS = 1e-12;

    private final ScalarFunction f;
    private final Model model;
    private final double share;
    private final double constant;

    private final @Nullable IntervalTape enclosure;

    /** The {@code share} is the user's: of |f| without its constant term, or of its spread if that is greater. */
    public Gap(Model model, double share) {
        this.model = model;
        this.share = share;
        f = model.objective();

        constant = Expression.constantTerm(f);

        enclosure = linear() ? null : enclosure(f);
    }

    private boolean linear() {
        return model.form().linearObjective();
    }

    private static @Nullable IntervalTape enclosure(ScalarFunction f) {
        try {
            FlatGraph flat = new FlatGraph(Boxes.MOST_NODES);
            return flat.tape(List.of(flat.add(f)));
        } catch (FlatGraph.Unenclosable noGraph) {
            return null;
        }
    }

    /**
     * The gap that may stay open below a point with this value.
     *
     * @param lengthy whether the search has run out of {@link #PATIENCE}
     * @param relaxed the optimum of a linear program without its integers, which shows a constant that hides in a row; otherwise −∞
     */
    public double at(double[] x, double value, boolean lengthy, double relaxed) {
        double spread = spread(x);
        double size = Math.max(spread, Math.abs(value - constant));
        double usual = Double.isFinite(relaxed)
                ? COARSE * Math.min(spread, value - relaxed)
                : lengthy ? Math.min(COARSE * size, STEP * spread) : FINE * spread;
        double asked = share == UNSET ? usual : share * size;
        // Where cancellation has taken f's leading digits, no gap is closed.
        double excusable = Math.max(COARSE * size, LAST_DIGITS * Math.abs(value));
        return Math.max(asked, Math.max(Math.min(ROUNDINGS * rounding(x), excusable), ROUNDINGS * Math.ulp(value)));
    }

    private double rounding(double[] x) {
        double error = enclosure == null
                ? f.rounding(x).map(Rounding::value).orElse(0.0)
                : enclosure.over(Interval.of(x)).output(0).width();
        return Double.isFinite(error) ? error : 0;
    }

    /** The least by which f changes as one variable moves by its own size, at the rate of a short step. Zero if none changes it. */
    private double spread(double[] x) {
        if (!linear() && enclosure == null) {
            // A function without a graph has no bound to close, and its calls are the user's to count.
            return 0;
        }
        Bounds bounds = model.bounds();
        double[] slopes = linear() ? f.gradient(x) : null;
        double value = f.value(x);
        double[] moved = x.clone();
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < x.length; j++) {
            double step = STEP * unit(x[j], bounds.upper(j) - bounds.lower(j));
            for (int sign = -1; sign <= 1; sign += 2) {
                moved[j] = bounds.clamp(j, x[j] + sign * step);
                double change = Math.abs(slopes != null ? slopes[j] * step : f.value(moved) - value);
                least = change > 0 ? Math.min(least, change) : least;
            }
            moved[j] = x[j];
        }
        return Double.isFinite(least) ? least / STEP : 0;
    }

    /** A variable that is all but zero has no size of its own. */
    private static double unit(double x, double width) {
        double unit = Math.min(1, width);
        return Math.abs(x) < FINE * unit ? unit : Math.min(Math.abs(x), width);
    }
}
