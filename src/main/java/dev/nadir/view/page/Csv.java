package dev.nadir.view.page;

import dev.nadir.annotation.Internal;
import dev.nadir.text.Numbers;
import java.util.StringJoiner;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as CSV (RFC 4180). Tablesaw's writer leaves formulas live, and its digits depend on the JDK. */
@Internal
public final class Csv {
    /** A spreadsheet runs a cell that starts with one of these. */
    private static final String FORMULA_STARTS = "=+-@＝＋－＠";

    private Csv() {}

    public static String of(Table table) {
        StringBuilder csv = new StringBuilder();
        for (int row = -1; row < table.rowCount(); row++) {
            StringJoiner line = new StringJoiner(",", "", "\r\n");
            for (Column<?> column : table.columns()) {
                line.add(row < 0 ? text(column.name()) : cell(column, row));
            }
            csv.append(line);
        }
        return csv.toString();
    }

    private static String cell(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return "";
        }
        if (column instanceof DoubleColumn doubles) {
            return number(doubles.getDouble(row), false);
        }
        if (column instanceof FloatColumn floats) {
            return number(floats.getFloat(row), true);
        }
        String cell = column.getUnformattedString(row);
        return column instanceof NumericColumn ? cell : text(cell);
    }

    /** A short form that reads back as the same number. */
    private static String number(double value, boolean single) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "Infinity" : "-Infinity";
        }
        for (int digits = single ? 6 : 15; ; digits++) {
            String text = Numbers.text(value, digits);
            if ((single ? Float.parseFloat(text) : Double.parseDouble(text)) == value) {
                return text;
            }
        }
    }

    private static String text(String cell) {
        String start = cell.stripLeading();
        boolean live = !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0;
        String safe = live ? "'" + cell : cell;
        // Where the list separator is a semicolon, a spreadsheet would start a new cell at one outside quotes.
        boolean quoted = safe.chars().anyMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ');
        return quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
