package dev.nadir.solver.linesearch;

import dev.nadir.solver.Detail;
import java.util.List;

/**
 * Takes the first of a, σa, σ²a, … that lowers f: by any amount when there is no c₁, and otherwise by c₁αφ′(0) (Armijo,
 * 1966). With a memory, the decrease is from the greatest recent value (Grippo, Lampariello and Lucidi, 1986).
 */
record Backtracking(int memory) implements StepRule {
    @Override
    public Style style() {
        return Style.SHORTENS;
    }

    @Override
    public double search(Line line, Constants constants) {
        double c1 = Double.isNaN(constants.c1()) ? 0 : constants.c1();
        double reference = line.searcher().recentGreatest(memory);
        for (double alpha = line.firstStep();
                alpha >= constants.least() && line.separates(0, alpha);
                alpha *= constants.shrink()) {
            boolean belowRecent =
                    reference > line.value(0) && line.value(alpha) < reference + c1 * alpha * line.slope(0);
            if (belowRecent || line.decreases(alpha, c1)) {
                return alpha;
            }
        }
        return FAILED;
    }

    @Override
    public List<Detail.Condition> conditions(Line line, Constants constants) {
        double reference = line.searcher().recentGreatest(memory);
        return List.of(
                Double.isNaN(constants.c1())
                        ? new Detail.Condition("decrease", reference, 0, 0, false)
                        : new Detail.Condition(
                                "sufficient decrease", reference, constants.c1() * line.slope(0), 0, false));
    }
}
