package dev.nadir.solver.linesearch;

import dev.nadir.solver.Detail;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A step that the user's rule chooses. It is taken whatever it does to f, but halved while f is not finite there. */
record GivenStep(String name, ToDoubleFunction<Line> rule) implements StepRule {
    @Override
    public Style style() {
        return Style.FREE;
    }

    @Override
    public double search(Line line, Constants constants) {
        double alpha = Math.min(rule.applyAsDouble(line), constants.greatest());
        if (!Double.isFinite(alpha) || Math.abs(alpha) < constants.least()) {
            return FAILED;
        }
        while (line.separates(0, alpha) && !Double.isFinite(line.value(alpha))) {
            alpha /= 2;
        }
        return alpha;
    }

    @Override
    public List<Detail.Condition> conditions(Line line, Constants constants) {
        return List.of();
    }
}
