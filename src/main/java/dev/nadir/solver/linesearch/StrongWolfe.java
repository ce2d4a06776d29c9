package dev.nadir.solver.linesearch;

import dev.nadir.solver.Detail;
import java.util.List;

/**
 * Finds sufficient decrease and |φ′(α)| ≤ c₂|φ′(0)|: it lengthens the step until a minimiser is bracketed, and zooms in
 * by cubics (Al-Baali and Fletcher, 1986). If rounding ends the search, it returns the lowest step with decrease.
 */
final class StrongWolfe implements StepRule {
    /** A trial keeps this part of the bracket from its ends, so that the bracket shrinks. */
    private static final double MARGIN = 0.1;

    /** Before any step has succeeded, the first one may have been too long by far more than a factor of ten. */
    private static final double FIRST_MARGIN = 0.01;

    private static final double GREATEST_GROWTH = 10;

    @Override
    public Style style() {
        return Style.BRACKETS;
    }

    @Override
    public double search(Line line, Constants constants) {
        double previous = 0;
        double alpha = line.firstStep();
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            if (line.separates(previous, alpha)) {
                if (tooLong(line, alpha, previous, constants)) {
                    return zoom(line, previous, alpha, constants);
                }
                if (flat(line, alpha, constants)) {
                    return alpha;
                }
                if (line.slope(alpha) >= 0) {
                    return zoom(line, alpha, previous, constants);
                }
                double estimate = Interpolation.cubic(line, previous, alpha);
                previous = alpha;
                alpha = estimate > alpha
                        ? Interpolation.within(estimate, 2 * alpha, GREATEST_GROWTH * alpha)
                        : 4 * alpha;
            } else {
                alpha *= GREATEST_GROWTH;
            }
            alpha = Math.min(alpha, constants.greatest());
        }
        return previous > 0 ? previous : FAILED;
    }

    /** {@code low} is the lowest step with sufficient decrease, and φ falls from it towards {@code high}. */
    private static double zoom(Line line, double low, double high, Constants constants) {
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double width = high - low;
            double estimate =
                    line.defined(high) ? interpolate(line, low, high) : low + (low == 0 ? MARGIN : 0.5) * width;
            double alpha = Interpolation.within(
                    estimate, low + (low == 0 ? FIRST_MARGIN : MARGIN) * width, high - MARGIN * width);
            if (alpha < constants.least() || !line.separates(low, alpha) || !line.separates(alpha, high)) {
                break;
            }
            if (tooLong(line, alpha, low, constants)) {
                high = alpha;
            } else if (flat(line, alpha, constants)) {
                return alpha;
            } else {
                high = line.slope(alpha) * width >= 0 ? low : high;
                low = alpha;
            }
        }
        return low > 0 ? low : FAILED;
    }

    /** The cubic's minimiser; moved halfway to the parabola's if that is nearer {@code low}, as it is when φ soars. */
    private static double interpolate(Line line, double low, double high) {
        double cubic = Interpolation.cubic(line, low, high);
        double parabola = Interpolation.parabola(low, line.change(low), line.slope(low), high, line.change(high));
        boolean soars = line.change(high) > line.change(low) && !(Math.abs(cubic - low) < Math.abs(parabola - low));
        return soars ? (Double.isNaN(cubic) ? parabola : (cubic + parabola) / 2) : cubic;
    }

    private static boolean tooLong(Line line, double alpha, double lowest, Constants constants) {
        // A step that is too short to change f or its slope is not too long.
        boolean unfelt = line.level(alpha) && line.slope(alpha) == line.slope(0) && line.value(alpha) <= line.value(0);
        return !unfelt
                && (!line.decreases(alpha, constants.c1())
                        || !line.defined(alpha)
                        || line.change(alpha) > line.change(lowest));
    }

    private static boolean flat(Line line, double alpha, Constants constants) {
        return Math.abs(line.slope(alpha)) <= -constants.c2() * line.slope(0);
    }

    @Override
    public List<Detail.Condition> conditions(Line line, Constants constants) {
        return StepRule.wolfe(line, constants, true);
    }
}
