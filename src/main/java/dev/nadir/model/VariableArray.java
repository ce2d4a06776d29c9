package dev.nadir.model;

import dev.nadir.annotation.Internal;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The variables that share a name, such as x[i] or x[i][j]. Its entries are numbered row after row, from the lowest indices.
 *
 * @param position where in x an entry is; −1 if it is no variable
 * @param fixed the value of an entry that is no variable: as given, or NaN if it never occurs
 * @param rowLabels what a given table calls the rows; empty if none does. The same holds for the columns.
 */
@Internal
public record VariableArray(
        String name,
        boolean matrix,
        int firstRow,
        int rows,
        int firstColumn,
        int columns,
        IntUnaryOperator position,
        IntToDoubleFunction fixed,
        List<String> rowLabels,
        List<String> columnLabels) {
    /** A list of names that knows its arrays. */
    public interface Layout {
        List<VariableArray> arrays();
    }

    /** The arrays among some variables. */
    public static List<VariableArray> in(List<String> variables) {
        return variables instanceof Layout layout ? layout.arrays() : List.of();
    }

    /** The entries at a point. */
    public double[] at(double[] x) {
        return IntStream.range(0, rows * columns)
                .mapToDouble(k -> position.applyAsInt(k) < 0 ? fixed.applyAsDouble(k) : x[position.applyAsInt(k)])
                .toArray();
    }

    /** An entry by its labels, such as "x[milk]", where it has them. */
    public String label(int entry) {
        String row = rowLabels.isEmpty() ? String.valueOf(firstRow + entry / columns) : rowLabels.get(entry / columns);
        String column = columnLabels.isEmpty()
                ? String.valueOf(firstColumn + entry % columns)
                : columnLabels.get(entry % columns);
        return name + "[" + row + "]" + (matrix ? "[" + column + "]" : "");
    }

    public boolean labelled() {
        return !rowLabels.isEmpty() || !columnLabels.isEmpty();
    }
}
