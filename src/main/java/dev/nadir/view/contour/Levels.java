package dev.nadir.view.contour;

import dev.nadir.text.Numbers;
import java.util.Arrays;

/**
 * Chooses contour levels by area and not by height: the area below the i-th grows about as i². A bowl then
 * gets evenly spaced rings however steep it is, and the lowest levels trace the floor of a narrow valley.
 */
final class Levels {
    /** The share of the picture below each level, between those of the least and the greatest value. */
    private static final double[] AREAS = {0, 0.007, 0.03, 0.07, 0.13, 0.21, 0.31, 0.43, 0.57, 0.72, 0.86, 0.96, 1};

    private static final int MOST_SAMPLES = 4000;

    private Levels() {}

    /** Round, ascending levels; none if the values are all equal or undefined. */
    static double[] of(double[] values) {
        double[] sorted = new double[Math.min(values.length, MOST_SAMPLES)];
        int count = 0;
        for (int i = 0; i < sorted.length; i++) {
            double value = values[(int) ((long) i * values.length / sorted.length)];
            if (!Double.isNaN(value)) {
                sorted[count++] = value;
            }
        }
        if (count == 0) {
            return new double[0];
        }
        Arrays.sort(sorted, 0, count);
        double[] quantiles = new double[AREAS.length];
        int distinct = 0;
        for (double area : AREAS) {
            double quantile = sorted[(int) ((count - 1) * area)];
            if (distinct == 0 || quantile - quantiles[distinct - 1] > 1e-14 * Math.abs(quantile)) {
                quantiles[distinct++] = quantile;
            }
        }
        if (distinct == 2) {
            return new double[] {round(quantiles[0] / 2 + quantiles[1] / 2, quantiles[1] / 4 - quantiles[0] / 4)};
        }
        double[] levels = new double[Math.max(0, distinct - 2)];
        for (int i = 1; i < distinct - 1; i++) {
            double gap = Math.min(quantiles[i] - quantiles[i - 1], quantiles[i + 1] - quantiles[i]);
            levels[i - 1] = round(quantiles[i], gap / 5);
        }
        return levels;
    }

    /** The number with the fewest digits within {@code slack} of the value. */
    static double round(double value, double slack) {
        return Math.abs(value) <= slack ? 0 : Double.parseDouble(Numbers.text(value, digits(value, slack)));
    }

    /** The fewest significant digits that give the value to within {@code slack}. */
    static int digits(double value, double slack) {
        int digits = 1;
        while (digits < 17 && Math.abs(Double.parseDouble(Numbers.text(value, digits)) - value) > slack) {
            digits++;
        }
        return digits;
    }
}
