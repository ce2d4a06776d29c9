package dev.nadir.solver.linesearch;

import dev.nadir.solver.Detail;
import java.util.List;

/**
 * Finds sufficient decrease and φ′(α) ≥ c₂φ′(0) (Wolfe, 1969). It backtracks as the parabolic-cubic search does, doubles
 * a step that is too short, and refines the bracket by parabolas.
 */
final class Wolfe implements StepRule {
    @Override
    public Style style() {
        return Style.BRACKETS;
    }

    @Override
    public double search(Line line, Constants constants) {
        ParabolicCubic.Pair pair = ParabolicCubic.backtrack(line, constants);
        double low = pair.accepted();
        double high = pair.rejected();
        for (int trial = 0;
                trial < MOST_TRIALS && low > 0 && line.slope(low) < constants.c2() * line.slope(0);
                trial++) {
            double alpha = Double.isNaN(high) ? Math.min(2 * low, constants.greatest()) : refine(line, low, high);
            if (!line.separates(low, alpha)) {
                break;
            }
            if (line.decreases(alpha, constants.c1())) {
                low = alpha;
            } else {
                high = alpha;
            }
        }
        return low;
    }

    private static double refine(Line line, double low, double high) {
        double estimate = Interpolation.parabola(low, line.value(low), line.slope(low), high, line.value(high));
        return Interpolation.within(estimate, low + 0.2 * (high - low), low + 0.8 * (high - low));
    }

    @Override
    public List<Detail.Condition> conditions(Line line, Constants constants) {
        return StepRule.wolfe(line, constants, false);
    }
}
