package dev.nadir.data;

import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A Tablesaw table. Columns of text are read as a file's are. */
record TableSource(Table table, DecimalMark mark) implements DataSource {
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
        NumberColumn cells = new NumberColumn(this, index, column.size(), mark);
        for (int row = 0; row < column.size(); row++) {
            if (column.isMissing(row)) {
                cells.add(Double.NaN);
            } else if (column instanceof NumericColumn<?> numeric) {
                cells.add(numeric.getDouble(row));
            } else if (column instanceof BooleanColumn flags) {
                cells.add(flags.getDouble(row));
            } else {
                cells.add(column.getString(row));
            }
        }
        return cells.finish(() -> DecimalMark.UNKNOWN, DecimalMark.POINT);
    }

    @Override
    public String place(int row) {
        return "row " + row;
    }
}
