package dev.nadir.model;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds that include each linear constraint on a single variable.
 *
 * @param others the remaining constraints. One that contradicts the bounds stays here, so that a run can name the conflict.
 */
@Internal
public record SimpleBounds(Bounds bounds, List<Constraint> others) {
    public static SimpleBounds of(Bounds given, List<Constraint> constraints) {
        if (constraints.isEmpty()) {
            return new SimpleBounds(given, constraints);
        }
        double[] lower =
                IntStream.range(0, given.dimension()).mapToDouble(given::lower).toArray();
        double[] upper =
                IntStream.range(0, given.dimension()).mapToDouble(given::upper).toArray();
        List<Constraint> others = new ArrayList<>();
        for (Constraint constraint : constraints) {
            if (!tighten(lower, upper, constraint)) {
                others.add(constraint);
            }
        }
        return new SimpleBounds(Bounds.of(lower, upper), List.copyOf(others));
    }

    private static boolean tighten(double[] lower, double[] upper, Constraint constraint) {
        ScalarFunction c = constraint.function();
        int[] support = c.support().orElse(new int[0]);
        if (support.length != 1 || c.degree() != Degree.LINEAR) {
            return false;
        }
        int i = support[0];
        double[] slope = new double[lower.length];
        double edge = 0 - c.valueAndGradient(new double[lower.length], slope) / slope[i];
        double low = constraint.equality() || slope[i] < 0 ? Math.max(lower[i], edge) : lower[i];
        double high = constraint.equality() || slope[i] > 0 ? Math.min(upper[i], edge) : upper[i];
        if (!Double.isFinite(edge) || low > high) {
            return false;
        }
        lower[i] = low;
        upper[i] = high;
        return true;
    }
}
