package dev.nadir.solver.linesearch;

import dev.nadir.solver.Detail;
import java.util.List;

/**
 * Without derivatives: the longest distance t among ±σʲ, down to λ, with f(x + td/‖d‖) ≤ f(x) − γt². If there is none it
 * takes no step, and λ shrinks (De Leone, Gaudioso and Grippo, 1984).
 */
final class ParabolicSearch implements StepRule {
    private static final double FIRST_FLOOR = 1e-2;

    /** ρ, by which λ shrinks. */
    private static final double FLOOR_FACTOR = 0.5;

    @Override
    public Style style() {
        return Style.FREE;
    }

    @Override
    public double search(Line line, Constants constants) {
        double length = line.length();
        double floor = Double.isNaN(line.searcher().floor())
                ? FIRST_FLOOR
                : line.searcher().floor();
        line.searcher().floor(floor);
        double first = Math.max(line.firstStep(), Math.min(1 / length, constants.greatest()));
        for (double alpha = first;
                alpha * length >= floor && alpha >= constants.least() && line.separates(0, alpha);
                alpha *= constants.shrink()) {
            double t = alpha * length;
            for (double signed : new double[] {alpha, -alpha}) {
                if (line.value(signed) < line.value(0) - constants.c1() * t * t) {
                    return signed;
                }
            }
        }
        line.searcher().floor(FLOOR_FACTOR * floor);
        return FAILED;
    }

    @Override
    public List<Detail.Condition> conditions(Line line, Constants constants) {
        return List.of(new Detail.Condition(
                "parabola", line.value(0), 0, -constants.c1() * line.length() * line.length(), false));
    }
}
