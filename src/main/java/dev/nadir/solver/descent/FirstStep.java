package dev.nadir.solver.descent;

import dev.nadir.solver.linesearch.LineSearcher;

/** Suggests where each line search of a run should start, from what the one before found. */
final class FirstStep {
    /** With nothing learnt yet, no variable changes by more than this part of itself, or of 1. */
    private static final double REACH = 0.5;

    private static final double GREATEST_STRETCH = 10;

    private double lastChange = Double.NaN;
    private double stretch = 1;

    /**
     * The step to try first.
     *
     * @param repeating the step at which a parabola would repeat the last decrease
     */
    double suggest(Direction.Length length, double[] x, double[] d, double slope, double repeating) {
        double alpha = switch (length) {
            case NATURAL -> 1;
            // A matrix that is still too large makes the last decrease the better guide.
            case LEARNING -> repeating > 0 ? Math.min(stretch, 2 * repeating) : 1;
            case ARBITRARY -> Double.isNaN(lastChange) ? reach(x, d) : repeating > 0 ? repeating : lastChange / slope;
        };
        return alpha > 0 && Double.isFinite(alpha) ? alpha : 1;
    }

    private static double reach(double[] x, double[] d) {
        double fastest = 0;
        for (int i = 0; i < x.length; i++) {
            fastest = Math.max(fastest, Math.abs(d[i]) / Math.max(1, Math.abs(x[i])));
        }
        return REACH / fastest;
    }

    /** A minimiser well beyond a step of 1 says that the matrix is still too small, so the next trial goes part of the way. */
    void learn(LineSearcher.Accepted step, double slope) {
        double minimiser = step.alpha() * slope / (slope - step.slope());
        stretch = minimiser > 1.5 && !Double.isNaN(lastChange) ? Math.min(GREATEST_STRETCH, Math.sqrt(minimiser)) : 1;
        lastChange = step.alpha() * slope;
    }
}
