package dev.nadir.solver.linesearch;

import static dev.nadir.linalg.Vectors.EPSILON;

import dev.nadir.solver.Detail;
import dev.nadir.solver.StallDetector;
import java.util.List;

/**
 * A local minimiser of φ, to rounding. On a quadratic it is −φ′(0)/φ″; otherwise the step grows until φ rises, and the
 * root of φ′ in that bracket is found by cubics and secants, with bisection as a safeguard.
 */
final class ExactSearch implements StepRule {
    /** Relative to φ′(0), a slope of this size is the rounding of the gradient's entries. */
    private static final double FLAT = 4 * EPSILON;

    @Override
    public Style style() {
        return Style.BRACKETS;
    }

    @Override
    public double search(Line line, Constants constants) {
        double curvature = line.constantCurvature();
        if (curvature > 0) {
            double alpha = Math.min(-line.slope(0) / curvature, constants.greatest());
            return alpha >= constants.least() ? alpha : FAILED;
        }
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double last = 0;
        double earlierMove = high;
        double alpha = line.firstStep();
        for (int trial = 0;
                trial < 2 * MOST_TRIALS && line.separates(low, alpha) && line.separates(alpha, high);
                trial++) {
            boolean lower = line.defined(alpha)
                    && (line.value(alpha) <= line.value(low)
                            || StallDetector.level(line.value(low), line.value(alpha)));
            if (lower && Math.abs(line.slope(alpha)) <= FLAT * -line.slope(0)) {
                low = alpha;
                break;
            }
            if (lower && line.slope(alpha) < 0) {
                low = alpha;
            } else {
                high = alpha;
            }
            double next =
                    Double.isFinite(high) ? estimate(line, last, alpha) : Math.min(3 * alpha, constants.greatest());
            if (Double.isFinite(high) && lower && !Double.isNaN(next) && !line.separates(alpha, next)) {
                low = alpha;
                break;
            }
            if (Double.isFinite(high) && !(next > low && next < high && Math.abs(next - alpha) < earlierMove / 2)) {
                next = (low + high) / 2;
            }
            earlierMove = Double.isFinite(high) ? Math.abs(alpha - last) * 2 : earlierMove;
            earlierMove = trial % 8 == 7 ? 0 : earlierMove;
            last = alpha;
            alpha = next;
        }
        return low > 0 && low >= constants.least() ? low : FAILED;
    }

    /** Values lose their digits near the minimiser long before slopes do. */
    private static double estimate(Line line, double a, double b) {
        return Math.abs(a - b) > 1e-3 * b
                ? Interpolation.cubic(line, a, b)
                : Interpolation.secant(a, line.slope(a), b, line.slope(b));
    }

    @Override
    public List<Detail.Condition> conditions(Line line, Constants constants) {
        return List.of(new Detail.Condition("zero slope", 0, 0, 0, true));
    }
}
