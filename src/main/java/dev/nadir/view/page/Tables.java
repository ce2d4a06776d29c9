package dev.nadir.view.page;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Converts between sheets and Tablesaw's tables. */
@Internal
public final class Tables {
    private static final int DIGITS = 7;

    private Tables() {}

    public static Table of(Sheet sheet) {
        Table table = Table.create(sheet.title());
        Set<String> taken = new HashSet<>();
        for (Sheet.Column column : sheet.columns()) {
            // Tablesaw takes x and X for one name.
            String name = column.name();
            for (int copy = 2; !taken.add(name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT)); copy++) {
                name = column.name() + " (" + copy + ")";
            }
            table.addColumns(filled(name, column, IntStream.range(0, sheet.rows())));
        }
        return table;
    }

    private static Column<?> filled(String name, Sheet.Column column, IntStream rows) {
        if (column instanceof Sheet.Reals reals) {
            return DoubleColumn.create(name, rows.mapToDouble(reals.at()).toArray());
        }
        if (column instanceof Sheet.Words words) {
            return StringColumn.create(name, rows.mapToObj(words.at()));
        }
        IntColumn counts = IntColumn.create(name);
        for (double count : rows.mapToDouble(((Sheet.Counts) column).at()).toArray()) {
            if (Double.isNaN(count)) {
                counts.appendMissing();
            } else {
                counts.append((int) count);
            }
        }
        return counts;
    }

    static Sheet sheet(Table table) {
        Sheet sheet = new Sheet(Objects.requireNonNullElse(table.name(), ""), table.rowCount());
        for (Column<?> column : table.columns()) {
            if (column instanceof LongColumn longs) {
                // A double cannot hold every long.
                sheet.add(new Sheet.Words(
                        column.name(), true, row -> longs.isMissing(row) ? "" : Long.toString(longs.getLong(row))));
            } else if (column instanceof NumericColumn<?> numbers) {
                sheet.reals(column.name(), column instanceof FloatColumn ? DIGITS - 1 : DIGITS, numbers::getDouble);
            } else {
                sheet.words(column.name(), row -> column.isMissing(row) ? "" : column.getString(row));
            }
        }
        return sheet;
    }

    public static Display display(Object table) {
        Table shown = table instanceof Column<?> column ? Table.create("", column) : (Table) table;
        return new Page().table(sheet(shown)).display();
    }
}
