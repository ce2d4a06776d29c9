package dev.nadir.solver.linesearch;

/**
 * Backtracks to Armijo's condition through the minimiser of a parabola, and then of cubics through the last two trials,
 * each kept between a tenth and a half of the last step (Dennis and Schnabel, 1983).
 */
final class ParabolicCubic implements StepRule {
    /** The accepted step, and the rejected one before it, or NaN. */
    record Pair(double accepted, double rejected) {}

    @Override
    public Style style() {
        return Style.SHORTENS;
    }

    @Override
    public double search(Line line, Constants constants) {
        return backtrack(line, constants).accepted();
    }

    static Pair backtrack(Line line, Constants constants) {
        double previous = Double.NaN;
        double alpha = line.firstStep();
        while (alpha >= constants.least() && line.separates(0, alpha)) {
            if (line.decreases(alpha, constants.c1())) {
                return new Pair(alpha, previous);
            }
            double estimate = Double.isNaN(previous)
                    ? Interpolation.parabola(0, line.value(0), line.slope(0), alpha, line.value(alpha))
                    : cubic(line, alpha, previous);
            previous = alpha;
            alpha = Interpolation.within(estimate, alpha / 10, alpha / 2);
        }
        return new Pair(FAILED, previous);
    }

    /** The minimiser of φ(0) + φ′(0)α + bα² + aα³ through two trials. */
    private static double cubic(Line line, double last, double previous) {
        double slope = line.slope(0);
        double u = (line.value(last) - line.value(0) - last * slope) / (last * last);
        double v = (line.value(previous) - line.value(0) - previous * slope) / (previous * previous);
        double a = (u - v) / (last - previous);
        double b = u - a * last;
        // (−b + √(b² − 3aφ′))/3a, in the form that also holds for a = 0.
        return -slope / (b + Math.sqrt(b * b - 3 * a * slope));
    }
}
