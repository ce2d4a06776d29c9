package dev.nadir.model;

import dev.nadir.annotation.Internal;
import dev.nadir.text.Numbers;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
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
@Internal
public record Model(
        List<String> variables,
        ScalarFunction objective,
        Bounds bounds,
        List<Constraint> constraints,
        @Nullable Residuals residuals,
        boolean roots) {

    private static final int MOST_LISTED = 12;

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

    /** A point with its names, to so many digits: "x = 1, y = 2.5". A long one is cut. */
    public String describe(double[] x, int digits) {
        int listed = x.length <= MOST_LISTED ? x.length : MOST_LISTED / 2;
        return IntStream.range(0, listed)
                .mapToObj(i -> variables.get(i) + " = " + Numbers.text(x[i], digits))
                .collect(Collectors.joining(", ", "", listed < x.length ? ", … (" + x.length + " variables)" : ""));
    }

    /** The same objective on another feasible set. */
    public Model over(Bounds box, List<Constraint> relations) {
        return new Model(variables, objective, box, relations, residuals, roots);
    }

    /** The same problem, with each linear constraint on a single variable turned into a bound. */
    public Model withSimpleBounds() {
        SimpleBounds simple = SimpleBounds.of(bounds, constraints);
        return over(simple.bounds(), simple.others());
    }

    /** The worst source of derivatives among the objective and the constraints. */
    public Derivatives derivatives() {
        return constraints.stream()
                .map(c -> c.function().derivatives())
                .reduce(objective.derivatives(), (a, b) -> a.compareTo(b) > 0 ? a : b);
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
