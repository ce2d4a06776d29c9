package dev.nadir.solver.constrained;

import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Options that take a list of numbers. */
final class NumberLists {
    private NumberLists() {}

    /** A checked copy of the user's first multipliers. */
    static double[] multipliers(double[] lambda) {
        for (double value : Require.present("multipliers", lambda)) {
            Require.that(Double.isFinite(value), "A multiplier", value, "finite");
        }
        return lambda.clone();
    }

    /** The numbers as the arguments of a call. */
    static String text(double[] values) {
        return Arrays.stream(values).mapToObj(value -> Numbers.text(value, 12)).collect(Collectors.joining(", "));
    }
}
