package dev.nadir.solver.linesearch;

import dev.nadir.solver.Detail;
import java.util.List;

/**
 * Hager and Zhang's (2005) search: double secant steps on φ′ within a bracket [a, b] that has φ′(a) < 0 ≤ φ′(b) and
 * φ(a) ≤ φ(0) + ε. It accepts Wolfe's conditions, or (2c₁ − 1)φ′(0) ≥ φ′(α) ≥ c₂φ′(0) where φ is level within ε.
 */
final class HagerZhang implements StepRule {
    /** The paper's ε, relative to |φ(0)|. */
    private static final double TOLERANCE = 1e-6;

    /** The paper's γ: a bracket that shrinks by less is bisected. */
    private static final double SHRINKAGE = 0.66;

    /** The paper's ρ. */
    private static final double GROWTH = 5;

    @Override
    public Style style() {
        return Style.BRACKETS;
    }

    @Override
    public double search(Line line, Constants constants) {
        return new Bracket(line, constants).close();
    }

    @Override
    public List<Detail.Condition> conditions(Line line, Constants constants) {
        return StepRule.wolfe(line, constants, false);
    }

    private static final class Bracket {
        private final Line line;
        private final Constants constants;
        private final double tolerance;
        private double a;
        private double b = Double.POSITIVE_INFINITY;
        private double accepted = FAILED;
        private int trials;

        Bracket(Line line, Constants constants) {
            this.line = line;
            this.constants = constants;
            this.tolerance = TOLERANCE * Math.abs(line.value(0));
        }

        double close() {
            for (double c = line.firstStep();
                    open() && b == Double.POSITIVE_INFINITY;
                    c = Math.min(GROWTH * c, constants.greatest())) {
                update(c);
            }
            while (open()) {
                double width = b - a;
                doubleSecant();
                if (b - a > SHRINKAGE * width) {
                    update((a + b) / 2);
                }
            }
            return Double.isNaN(accepted) && a > 0 && line.value(a) < line.value(0) ? a : accepted;
        }

        private boolean open() {
            return Double.isNaN(accepted) && trials < MOST_TRIALS && b >= constants.least() && line.separates(a, b);
        }

        private void doubleSecant() {
            double oldA = a;
            double oldB = b;
            double c = secant(a, b);
            update(c);
            if (open() && (c == a || c == b)) {
                update(secant(c == a ? oldA : oldB, c));
            }
        }

        private double secant(double p, double q) {
            return Interpolation.secant(p, line.slope(p), q, line.slope(q));
        }

        /** Narrows the bracket with c; bisects while φ is falling but too high there. */
        private void update(double first) {
            trials++;
            for (double c = first; open() && c > a && c < b; c = (a + b) / 2, trials++) {
                if (acceptable(c)) {
                    accepted = c;
                } else if (line.slope(c) < 0 && line.value(c) <= line.value(0) + tolerance) {
                    a = c;
                    if (c == first) {
                        return;
                    }
                } else {
                    b = c;
                    if (line.slope(c) >= 0) {
                        return;
                    }
                }
            }
        }

        private boolean acceptable(double c) {
            boolean approximate = Math.abs(line.value(c) - line.value(0)) <= tolerance
                    && line.slope(c) <= (2 * constants.c1() - 1) * line.slope(0);
            return line.slope(c) >= constants.c2() * line.slope(0)
                    && (approximate || line.decreases(c, constants.c1()));
        }
    }
}
