package dev.nadir.solver.firstorder;

/** The running means of g and g² of Adam (Kingma and Ba, 2015), corrected for their start at zero. */
final class AdamMoments {
    private static final double BETA1 = 0.9;
    private static final double BETA2 = 0.999;
    private static final double GUARD = 1e-8;

    private final double[] mean;
    private final double[] square;
    private double meanBias = 1;
    private double squareBias = 1;

    AdamMoments(int dimension) {
        mean = new double[dimension];
        square = new double[dimension];
    }

    /** Takes in a gradient, and returns m/(√v + ε). */
    double[] next(double[] g) {
        meanBias *= BETA1;
        squareBias *= BETA2;
        double[] direction = new double[g.length];
        for (int i = 0; i < g.length; i++) {
            mean[i] = BETA1 * mean[i] + (1 - BETA1) * g[i];
            square[i] = BETA2 * square[i] + (1 - BETA2) * g[i] * g[i];
            direction[i] = mean[i] / (1 - meanBias) / (Math.sqrt(square[i] / (1 - squareBias)) + GUARD);
        }
        return direction;
    }
}
