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
        double[] origin = new double[lower.length];
        for (Constraint constraint : constraints) {
            if (!constraint
                    .function()
                    .affineInOne(origin)
                    .map(c -> tighten(lower, upper, c, constraint.equality()))
                    .orElse(false)) {
                others.add(constraint);
            }
        }
        return new SimpleBounds(Bounds.of(lower, upper), List.copyOf(others));
    }

    private static boolean tighten(double[] lower, double[] upper, ScalarFunction.Affine c, boolean equality) {
        int i = c.variable();
        double edge = 0 - c.intercept() / c.slope();
        double low = equality || c.slope() < 0 ? Math.max(lower[i], edge) : lower[i];
        double high = equality || c.slope() > 0 ? Math.min(upper[i], edge) : upper[i];
        if (!Double.isFinite(edge) || low > high) {
            return false;
        }
        lower[i] = low;
        upper[i] = high;
        return true;
    }
}
