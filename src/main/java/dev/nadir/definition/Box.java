package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds as the user gave them.
 *
 * @param uniform whether the arrays hold one interval for every variable
 */
@Internal
public record Box(double[] lower, double[] upper, boolean uniform) {
    public static final Box EVERYWHERE =
            new Box(new double[] {Double.NEGATIVE_INFINITY}, new double[] {Double.POSITIVE_INFINITY}, true);

    public Box {
        if (lower.length != upper.length || lower.length == 0) {
            throw new IllegalArgumentException("within got " + lower.length + " lower and " + upper.length
                    + " upper bounds. Give one of each for every variable.");
        }
        for (int i = 0; i < lower.length; i++) {
            String which = uniform ? "" : " at index " + i;
            if (!(lower[i] < Double.POSITIVE_INFINITY && upper[i] > Double.NEGATIVE_INFINITY)) {
                throw new IllegalArgumentException(
                        "The bounds" + which + " are " + Numbers.brief(lower[i]) + " and " + Numbers.brief(upper[i])
                                + ". For no bound, give Double.NEGATIVE_INFINITY below or Double.POSITIVE_INFINITY above.");
            }
            if (lower[i] > upper[i]) {
                throw new IllegalArgumentException("The lower bound " + Numbers.text(lower[i], 17) + which
                        + " is above its upper bound " + Numbers.text(upper[i], 17) + ". Give the lower one first.");
            }
        }
    }

    /** The number of variables, or −1 if any will do. */
    int dimension() {
        return uniform ? -1 : lower.length;
    }

    boolean any() {
        return Bounds.of(lower, upper).any();
    }

    Bounds bounds(List<String> variables) {
        int n = variables.size();
        if (!uniform) {
            Definition.requireLength("The bounds have", lower.length, variables);
            return Bounds.of(lower, upper);
        }
        if (!any()) {
            return Bounds.none(n);
        }
        double[] low = new double[n];
        double[] high = new double[n];
        Arrays.fill(low, lower[0]);
        Arrays.fill(high, upper[0]);
        return Bounds.of(low, high);
    }
}
