package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.data.DataSource;
import dev.nadir.text.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Arrays as columns, in the order of their names. NaN is a missing value. */
@Internal
public final class ArraySource implements DataSource {
    private final List<String> headers = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();

    public ArraySource(Map<String, ?> arrays) {
        Require.atLeast("The number of arrays", arrays.size(), 1);
        new TreeMap<String, Object>(arrays).forEach((name, array) -> {
            double[] column = copy(name, array);
            if (!columns.isEmpty() && column.length != columns.get(0).length) {
                throw new IllegalArgumentException(
                        headers.get(0) + " has " + columns.get(0).length + " values, but " + name + " has "
                                + column.length + ". Give each a value for every row, with NaN for a missing one.");
            }
            headers.add(name.strip());
            columns.add(column);
        });
    }

    private static double[] copy(String name, @Nullable Object array) {
        if (array instanceof double[] reals) {
            return reals.clone();
        }
        if (array instanceof int[] whole) {
            return Arrays.stream(whole).asDoubleStream().toArray();
        }
        if (array instanceof List<?> list && list.stream().allMatch(Number.class::isInstance)) {
            return list.stream()
                    .mapToDouble(entry -> ((Number) entry).doubleValue())
                    .toArray();
        }
        throw new IllegalArgumentException(
                "The data of " + name + " must be a double[], an int[] or a list of numbers.");
    }

    @Override
    public String origin() {
        return "the arrays";
    }

    @Override
    public List<String> headers() {
        return headers;
    }

    @Override
    public double[][] numbers(int[] wanted) {
        for (int index : wanted) {
            double[] column = columns.get(index);
            for (int row = 0; row < column.length; row++) {
                if (Double.isInfinite(column[row])) {
                    throw new IllegalArgumentException(headers.get(index) + " is infinite at " + place(row)
                            + ". Give a finite number, or NaN to leave the row out.");
                }
            }
        }
        return Arrays.stream(wanted).mapToObj(columns::get).toArray(double[][]::new);
    }

    @Override
    public String place(int row) {
        return "index " + row;
    }
}
