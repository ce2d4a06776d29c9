package dev.nadir.view.run;

import dev.nadir.model.VariableArray;
import dev.nadir.solver.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Which arrays of a solution share a chart. It loads no graphics, which a machine may lack. */
final class ArrayGroups {
    /** A longer vector is a curve. */
    static final int MOST_BARS = 24;

    private ArrayGroups() {}

    /** The arrays that a report draws, in groups that share a chart: vectors of much the same length and size do. */
    static List<List<VariableArray>> of(Result result) {
        List<List<VariableArray>> groups = new ArrayList<>();
        for (VariableArray array : result.model().arrays()) {
            if (array.rows() * array.columns() >= 5 || array.labelled()) {
                groups.stream()
                        .filter(group -> alike(group.get(0), array, result.x()))
                        .findFirst()
                        .ifPresentOrElse(group -> group.add(array), () -> groups.add(new ArrayList<>(List.of(array))));
            }
        }
        return groups;
    }

    private static boolean alike(VariableArray a, VariableArray b, double[] x) {
        double ratio = largest(a.at(x)) / largest(b.at(x));
        return !a.matrix()
                && !b.matrix()
                && a.rows() > MOST_BARS
                && Math.abs(a.rows() - b.rows()) <= 2
                && ratio > 0.1
                && ratio < 10;
    }

    static double largest(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
