package dev.nadir.model;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as methods see it: minimise the objective within the bounds, subject to the constraints.
 *
 * @param variables the names; the list may be virtual, so do not copy it
 * @param objective f, already negated for a maximisation
 * @param residuals r, when f is ‖r‖²
 * @param roots whether only r = 0 counts as a solution
 */
public record Model(
        List<String> variables,
        ScalarFunction objective,
        Bounds bounds,
        List<Constraint> constraints,
        @Nullable Residuals residuals,
        boolean roots) {

    /** A model without constraints, whose variables are x[0], x[1], … */
    public static Model of(ScalarFunction objective, Bounds bounds) {
        return new Model(indexedNames(objective.dimension()), objective, bounds, List.of(), null, false);
    }

    /** The names x[0], x[1], …, in constant memory. */
    public static List<String> indexedNames(int count) {
        return new AbstractList<>() {
            @Override
            public String get(int i) {
                return "x[" + Objects.checkIndex(i, count) + "]";
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    public int dimension() {
        return objective.dimension();
    }

    /** The same objective on another feasible set. */
    public Model over(Bounds box, List<Constraint> relations) {
        return new Model(variables, objective, box, relations, residuals, roots);
    }

    /**
     * The same problem, with each linear constraint on a single variable turned into a bound. One that contradicts the
     * bounds so far stays a constraint, so that the run can name the conflict.
     */
    public Model withSimpleBounds() {
        if (constraints.isEmpty()) {
            return this;
        }
        double[] lower =
                IntStream.range(0, dimension()).mapToDouble(bounds::lower).toArray();
        double[] upper =
                IntStream.range(0, dimension()).mapToDouble(bounds::upper).toArray();
        List<Constraint> others = new ArrayList<>();
        for (Constraint constraint : constraints) {
            if (!tighten(lower, upper, constraint)) {
                others.add(constraint);
            }
        }
        return over(Bounds.of(lower, upper), List.copyOf(others));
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

    /** Whether there is any constraint or finite bound. */
    public boolean restricted() {
        return bounds.any() || !constraints.isEmpty();
    }

    /** Whether any thread may evaluate the model at any time. */
    public boolean pure() {
        return objective.pure()
                && constraints.stream().allMatch(c -> c.function().pure());
    }

    /** The greatest violation of a constraint or bound. */
    public double violation(double[] x) {
        double worst = bounds.violation(x);
        for (Constraint constraint : constraints) {
            worst = Math.max(worst, constraint.violation(constraint.function().value(x)));
        }
        return worst;
    }
}
