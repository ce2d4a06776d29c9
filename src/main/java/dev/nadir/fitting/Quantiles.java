package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import java.util.function.DoubleUnaryOperator;

/** Two-sided quantiles of Student's t and of the normal distribution, from their exact series. */
@Internal
public final class Quantiles {
    /** Enough halvings for every digit of a double. */
    private static final int HALVINGS = 60;

    /** Beyond this the normal distribution's tail is below the rounding of 1. */
    private static final double FARTHEST = 9;

    private Quantiles() {}

    /** The t for which P(|T| &lt; t) is the confidence. */
    public static double quantile(double confidence, int degreesOfFreedom) {
        double angle = inverse(theta -> within(theta, degreesOfFreedom), confidence, Math.PI / 2);
        return Math.sqrt(degreesOfFreedom) * StrictMath.tan(angle);
    }

    /** The z for which P(|Z| &lt; z) is the confidence. */
    public static double normalQuantile(double confidence) {
        return inverse(Quantiles::withinNormal, confidence, FARTHEST);
    }

    /** P(|T| &lt; √ν·tan θ), which is a finite sum in cos θ (Student, 1908). */
    private static double within(double theta, int nu) {
        double cos = StrictMath.cos(theta);
        boolean odd = nu % 2 == 1;
        double term = odd ? cos : 1;
        double sum = 0;
        for (int k = nu % 2; k <= nu - 2 && sum + term != sum; k += 2) {
            sum += term;
            term *= cos * cos * (k + 1) / (k + 2);
        }
        double series = StrictMath.sin(theta) * sum;
        return odd ? (theta + series) * 2 / Math.PI : series;
    }

    /** P(|Z| &lt; z) = 2φ(z)·(z + z³/3 + z⁵/15 + …). */
    private static double withinNormal(double z) {
        double term = z;
        double sum = 0;
        for (int k = 3; sum + term != sum; k += 2) {
            sum += term;
            term *= z * z / k;
        }
        return Math.sqrt(2 / Math.PI) * StrictMath.exp(-z * z / 2) * sum;
    }

    private static double inverse(DoubleUnaryOperator rising, double value, double greatest) {
        double low = 0;
        double high = greatest;
        for (int k = 0; k < HALVINGS; k++) {
            double middle = (low + high) / 2;
            if (rising.applyAsDouble(middle) < value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
