package dev.nadir.graph;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** The gamma and error functions. Commons Math computes them in plain Java, so the bits are the same everywhere. */
final class SpecialFunctions {
    /** The Bernoulli numbers B₂, B₄, … */
    private static final double[] BERNOULLI = {
        1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510
    };

    /** From here on, and as many units further as its order, the asymptotic series has every digit. */
    private static final double ASYMPTOTIC = 15;

    /** Below this erf x is its first term, and x² may underflow. */
    private static final double TINY = 1e-8;

    /** Beyond this Γ overflows. */
    private static final double HUGE = 171.7;

    private static final double MOST_STEPS = 1e6;

    private SpecialFunctions() {}

    static double erf(double x) {
        return Math.abs(x) < TINY ? 2 * x / Math.sqrt(Math.PI) : Double.isNaN(x) ? x : Erf.erf(x);
    }

    static double erfc(double x) {
        return Double.isNaN(x) ? x : Erf.erfc(x);
    }

    /** ln|Γ(x)|. */
    static double lgamma(double x) {
        if (x == Double.POSITIVE_INFINITY || (x <= 0 && x == Math.rint(x))) {
            return Double.POSITIVE_INFINITY;
        }
        return x < 0
                ? StrictMath.log(Math.PI / Math.abs(StrictMath.sin(Math.PI * (x % 1)))) - Gamma.logGamma(1 - x)
                : Gamma.logGamma(x);
    }

    static double gamma(double x) {
        if (x > HUGE) {
            return Double.POSITIVE_INFINITY;
        }
        // The library's own product overflows before the function does.
        return x > 100 ? (x - 1) * gamma(x - 1) : Double.isFinite(x) ? Gamma.gamma(x) : Double.NaN;
    }

    /** The derivative of ln Γ of order k + 1: by the recurrence up to a large x, and there by the asymptotic series. */
    static double polygamma(double x, double order) {
        return (x <= 0 && x == Math.rint(x)) || !(x > -MOST_STEPS) ? Double.NaN : upFrom(x, (int) order);
    }

    private static double upFrom(double from, int k) {
        double x = from;
        double sum = 0;
        for (; x < ASYMPTOTIC + k; x++) {
            sum += StrictMath.pow(x, -k - 1);
        }
        double series = (k == 0 ? -StrictMath.log(x) : StrictMath.pow(x, -k) / k) + StrictMath.pow(x, -k - 1) / 2;
        double term = StrictMath.pow(x, -k - 2) * (k + 1) / 2;
        for (int j = 1; j <= BERNOULLI.length; j++) {
            series += BERNOULLI[j - 1] * term;
            term *= (2.0 * j + k) * (2 * j + k + 1) / ((2 * j + 1) * (2 * j + 2) * x * x);
        }
        double factorial = -1;
        for (int j = 1; j <= k; j++) {
            factorial *= -j;
        }
        return factorial * (sum + series);
    }
}
