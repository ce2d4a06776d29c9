package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.text.Require;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The start as the user gave it: values in the variables' order, values by name, or neither. */
@Internal
public record StartPoint(double[] values, Map<String, Double> named) {
    public static final StartPoint NONE = new StartPoint(new double[0], Map.of());

    public static StartPoint of(double[] values) {
        if (Require.present("The start", values).length == 0) {
            throw new IllegalArgumentException(
                    "The start is empty. Give a value for each variable, or leave out from(…).");
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                Require.that(false, "Entry " + i + " of the start", values[i], "finite");
            }
        }
        return new StartPoint(values.clone(), Map.of());
    }

    public static StartPoint of(Map<String, ? extends Number> values) {
        Map<String, Double> named = new TreeMap<>();
        Require.present("The start", values).forEach((name, number) -> {
            double value = Require.present("The start of " + name, number).doubleValue();
            named.put(name.strip(), Require.that(Double.isFinite(value), "The start of " + name, value, "finite"));
        });
        return new StartPoint(new double[0], named);
    }

    /** The start without the names that have since been given values. */
    StartPoint without(Set<String> given) {
        Map<String, Double> rest = new TreeMap<>(named);
        return rest.keySet().removeAll(given) ? new StartPoint(values, rest) : this;
    }

    /** The number of values, or −1 if there are none. */
    public int dimension() {
        return values.length > 0 ? values.length : named.isEmpty() ? -1 : named.size();
    }

    /** The start in the variables' order. A variable that has none starts at zero. */
    public double[] over(List<String> variables) {
        if (values.length > 0) {
            Definition.requireLength("The start has", values.length, variables);
            return values;
        }
        double[] x = new double[variables.size()];
        named.forEach((name, value) -> x[Definition.indexOf(name, variables)] = value);
        return x;
    }
}
