package dev.nadir.solver.linesearch;

import dev.nadir.solver.Detail;
import java.util.List;

/** Doubles and bisects until φ(0) + c₂αφ′(0) ≤ φ(α) ≤ φ(0) + c₁αφ′(0) (Goldstein, 1965). */
final class Goldstein implements StepRule {
    @Override
    public Style style() {
        return Style.BRACKETS;
    }

    @Override
    public double search(Line line, Constants constants) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double alpha = line.firstStep();
        for (int trial = 0; trial < MOST_TRIALS && alpha >= constants.least() && line.separates(low, alpha); trial++) {
            if (!line.decreases(alpha, constants.c1())) {
                high = alpha;
            } else if (line.change(alpha) < constants.c2() * alpha * line.slope(0)) {
                low = alpha;
            } else {
                return alpha;
            }
            alpha = Double.isFinite(high) ? (low + high) / 2 : Math.min(2 * alpha, constants.greatest());
        }
        return low > 0 ? low : FAILED;
    }

    @Override
    public List<Detail.Condition> conditions(Line line, Constants constants) {
        return List.of(
                StepRule.decrease(line, constants),
                new Detail.Condition("not too short", line.value(0), constants.c2() * line.slope(0), 0, false));
    }
}
