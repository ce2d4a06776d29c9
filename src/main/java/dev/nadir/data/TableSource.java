package dev.nadir.data;

import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A Tablesaw table. Columns of text, dates and times are read as a file's are. */
final class TableSource implements DataSource {
    private final Table table;
    private final Notation notation;
    private final Set<String> notes = new LinkedHashSet<>();

    TableSource(Table table, Notation notation) {
        this.table = table;
        this.notation = notation;
    }

    @Override
    public String origin() {
        return "the table";
    }

    @Override
    public List<String> headers() {
        return table.columnNames().stream().map(Headers::tidy).toList();
    }

    @Override
    public double[][] numbers(int[] columns) {
        return Arrays.stream(columns).mapToObj(this::numbers).toArray(double[][]::new);
    }

    private double[] numbers(int index) {
        Column<?> column = table.column(index);
        ColumnText cells = new ColumnText(this, index, column.size(), row -> text(column, row));
        IntToDoubleFunction stored;
        if (column instanceof NumericColumn<?> numeric) {
            stored = numeric::getDouble;
        } else if (column instanceof BooleanColumn flags) {
            stored = flags::getDouble;
        } else {
            return cells.numbers(notation, () -> DecimalMark.UNKNOWN, DecimalMark.POINT, notes::add);
        }
        double[] values = new double[column.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = column.isMissing(row) ? Double.NaN : stored.applyAsDouble(row);
            if (Double.isInfinite(values[row])) {
                throw cells.fault(row, "which is not finite." + NumberColumn.REMEDY);
            }
        }
        MissingCodes.blank(values, cells, notation, notes::add);
        return values;
    }

    /** A date or a time is in its ISO form, however the column prints it. */
    private static String text(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return "";
        }
        return column.get(row) instanceof Temporal moment ? moment.toString() : column.getString(row);
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public String place(int row) {
        return "row " + row;
    }
}
