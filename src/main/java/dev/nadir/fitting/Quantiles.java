package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;

/** Two-sided quantiles. Commons Math computes them in plain Java, so their digits are the same everywhere. */
@Internal
public final class Quantiles {
    private static final double ACCURACY = 1e-13;

    private Quantiles() {}

    /** The t for which P(|T| &lt; t) is the confidence. */
    public static double quantile(double confidence, int degreesOfFreedom) {
        return -new TDistribution(null, degreesOfFreedom, ACCURACY).inverseCumulativeProbability((1 - confidence) / 2);
    }

    /** The z for which P(|Z| &lt; z) is the confidence. */
    public static double normalQuantile(double confidence) {
        return Math.sqrt(2) * Erf.erfInv(confidence);
    }
}
