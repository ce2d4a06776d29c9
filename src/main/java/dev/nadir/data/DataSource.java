package dev.nadir.data;

import dev.nadir.annotation.Internal;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Named columns of cells, of which only those that are asked for need be numbers. */
@Internal
public interface DataSource {

    /** The columns of a table. */
    static DataSource of(Table table, Notation notation) {
        return new TableSource(table, notation);
    }

    /**
     * The columns of a text file or a workbook.
     *
     * @param sheet the name of a workbook's sheet; null for the first with data
     * @param wanted names that the header may hold, which tell it from title lines
     */
    static DataSource of(Path file, @Nullable String sheet, List<String> wanted, Notation notation) {
        return DataFiles.open(file, sheet, wanted, notation);
    }

    /** The file's name, or "the table". */
    String origin();

    /** The headers, without the spaces around them. */
    List<String> headers();

    /** A column's header, with its unit if a row of units gives one. */
    default String label(int column) {
        return headers().get(column);
    }

    /**
     * The numbers in these columns, one array a column, with NaN for a missing value.
     *
     * @throws IllegalArgumentException naming the place of a cell that is neither a number nor missing
     */
    double[][] numbers(int[] columns);

    /** Sentences on what was passed over in reading, and on what {@link #numbers} has converted so far. */
    default List<String> notes() {
        return List.of();
    }

    /** Where the user finds a row: "line 7" or "row 5". */
    String place(int row);
}
