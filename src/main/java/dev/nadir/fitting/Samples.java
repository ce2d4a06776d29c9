package dev.nadir.fitting;

import dev.nadir.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Summaries of a column of numbers. */
final class Samples {
    private Samples() {}

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
    }

    /** The loss about the best constant: the weighted mean, or under a robust loss the median. No factors stand for ones. */
    static double variation(double[] y, double[] factors, LossFunction loss) {
        double sum = 0;
        double weight = 0;
        for (int i = 0; i < y.length; i++) {
            double w = factors.length == 0 ? 1 : factors[i] * factors[i];
            sum += w * (y[i] - y[0]);
            weight += w;
        }
        double centre = loss.robust() ? median(Arrays.stream(y)) : y[0] + sum / weight;
        double total = 0;
        for (int i = 0; i < y.length; i++) {
            double root = loss.root((factors.length == 0 ? 1 : factors[i]) * (y[i] - centre));
            total += root * root;
        }
        return total;
    }

    /** What the best straight line in t leaves of y. */
    static double[] detrended(double[] t, double[] y) {
        double[] across = centred(t);
        double[] up = centred(y);
        double spread = Vectors.dot(across, across);
        return spread > 0 ? Vectors.along(up, -Vectors.dot(across, up) / spread, across) : up;
    }

    static double[] centred(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
