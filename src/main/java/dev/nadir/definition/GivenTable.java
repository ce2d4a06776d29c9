package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A table whose columns are there for the formulas to name.
 *
 * @param labels what it calls its rows, if it has just one column of text; otherwise empty
 */
@Internal
public record GivenTable(Map<String, double[]> columns, List<String> labels) {
    /** Copies the table, so that later changes to it do not count. */
    public static GivenTable of(Table table) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        table.numericColumns().forEach(column -> columns.put(column.name().strip(), column.asDoubleArray()));
        if (columns.isEmpty()) {
            throw new IllegalArgumentException(
                    "The table has no column of numbers to give. Its columns are " + table.columnNames() + ".");
        }
        List<StringColumn> texts = List.of(table.stringColumns());
        return new GivenTable(columns, texts.size() == 1 ? texts.get(0).asList() : List.of());
    }
}
