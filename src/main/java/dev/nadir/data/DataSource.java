package dev.nadir.data;

import dev.nadir.annotation.Internal;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/** Named columns of cells, of which only those that are asked for need be numbers. */
@Internal
public interface DataSource {
    /** The columns of a table. */
    static DataSource of(Table table, DecimalMark mark) {
        return new TableSource(table, mark);
    }

    /**
     * The columns of a text file.
     *
     * @param wanted names that the header may hold, which tell it from title lines
     */
    static DataSource of(Path file, List<String> wanted, DecimalMark mark) {
        return new TextSource(file.toString(), TextFile.read(file), wanted, mark);
    }

    /** The file's name, or "the table". */
    String origin();

    /** The headers, without the spaces around them. */
    List<String> headers();

    /**
     * The numbers in these columns, one array a column, with NaN for a missing value.
     *
     * @throws IllegalArgumentException naming the place of a cell that is neither a number nor missing
     */
    double[][] numbers(int[] columns);

    /** Sentences on what was passed over in reading. */
    default List<String> notes() {
        return List.of();
    }

    /** Where the user finds a row: "line 7" or "row 5". */
    String place(int row);
}
