package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Shape;
import dev.nadir.model.VariableArray;
import dev.nadir.text.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The start as the user gave it: values in the variables' order, values by name, or neither. */
@Internal
public record StartPoint(double[] values, Map<String, Value> named) {
    public static final StartPoint NONE = new StartPoint(new double[0], Map.of());

    /** A number or an array, row after row. */
    record Value(Shape shape, double[] entries) {}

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

    public static StartPoint of(Map<String, ?> values) {
        Map<String, Value> named = new TreeMap<>();
        Require.present("The start", values).forEach((name, given) -> {
            Value value = value(name, Require.present("The start of " + name, given));
            Arrays.stream(value.entries)
                    .forEach(entry -> Require.that(Double.isFinite(entry), "The start of " + name, entry, "finite"));
            named.put(name.strip(), value);
        });
        return new StartPoint(new double[0], named);
    }

    private static Value value(String name, Object given) {
        if (given instanceof Number number) {
            return new Value(Shape.NUMBER, new double[] {number.doubleValue()});
        }
        if (given instanceof double[] vector && vector.length > 0) {
            return new Value(Shape.vector(vector.length), vector.clone());
        }
        if (given instanceof int[] whole) {
            return value(name, Arrays.stream(whole).asDoubleStream().toArray());
        }
        if ((given instanceof double[][] || given instanceof int[][]) && ((Object[]) given).length > 0) {
            List<double[]> rows = Arrays.stream((Object[]) given)
                    .map(row -> value(name, Require.present("A row of the start of " + name, row)).entries)
                    .toList();
            if (rows.stream().allMatch(row -> row.length == rows.get(0).length)) {
                return new Value(
                        Shape.matrix(rows.size(), rows.get(0).length),
                        rows.stream().flatMapToDouble(Arrays::stream).toArray());
            }
        }
        throw new IllegalArgumentException("The start of " + name
                + " must be a number, or a double[] or double[][] that has entries, with rows of one length.");
    }

    /** The start without the names that have since been given values. */
    StartPoint without(Set<String> given) {
        Map<String, Value> rest = new TreeMap<>(named);
        return rest.keySet().removeAll(given) ? new StartPoint(values, rest) : this;
    }

    Map<String, Shape> shapes() {
        Map<String, Shape> shapes = new HashMap<>();
        named.forEach((name, value) -> shapes.put(name, value.shape));
        return shapes;
    }

    /** The number of values, or −1 if there are none. */
    public int dimension() {
        return values.length > 0
                ? values.length
                : named.isEmpty()
                        ? -1
                        : named.values().stream()
                                .mapToInt(value -> value.entries.length)
                                .sum();
    }

    /** The start in the variables' order. A variable that has none starts at zero, and a number stands for every entry. */
    public double[] over(List<String> variables) {
        if (values.length > 0) {
            Definition.requireLength("The start has", values.length, variables);
            return values;
        }
        double[] x = new double[variables.size()];
        List<VariableArray> arrays = VariableArray.in(variables);
        // Names come in order, so that of a single entry follows its array's, and overrides it.
        named.forEach((name, value) -> arrays.stream()
                .filter(array -> array.name().equals(name))
                .findFirst()
                .ifPresentOrElse(array -> fill(x, array, value), () -> {
                    int index = Definition.indexOf(name, variables);
                    if (!value.shape.equals(Shape.NUMBER)) {
                        throw new IllegalArgumentException(
                                name + " is one number, but its start is " + value.shape + ". Give a number.");
                    }
                    x[index] = value.entries[0];
                }));
        return x;
    }

    private static void fill(double[] x, VariableArray array, Value value) {
        Shape shape = array.matrix() ? Shape.matrix(array.rows(), array.columns()) : Shape.vector(array.rows());
        if (!value.shape.equals(Shape.NUMBER) && !value.shape.equals(shape)) {
            throw new IllegalArgumentException(array.name() + " is " + shape + ", from the index " + array.firstRow()
                    + ", but its start is " + value.shape + ". Give one value for each entry.");
        }
        for (int k = 0; k < shape.size(); k++) {
            int position = array.position().applyAsInt(k);
            if (position >= 0) {
                x[position] = value.entries[k % value.entries.length];
            }
        }
    }
}
