package dev.nadir.view.page;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * A table whose cells are computed on demand. A report shows a few rows of one without loading Tablesaw, and {@link
 * Tables} turns the whole into a Tablesaw table for the user.
 */
@Internal
public final class Sheet {
    sealed interface Column {
        String name();
    }

    /** Numbers, of which NaN is a missing one. */
    record Reals(String name, int digits, IntToDoubleFunction at) implements Column {}

    /** Whole numbers, of which NaN is a missing one. */
    record Counts(String name, IntToDoubleFunction at) implements Column {}

    public record Words(String name, boolean flushRight, IntFunction<String> at) implements Column {}

    private final String title;
    private final int rows;
    private final List<Column> columns = new ArrayList<>();

    public Sheet(String title, int rows) {
        this.title = title;
        this.rows = rows;
    }

    String title() {
        return title;
    }

    int rows() {
        return rows;
    }

    List<Column> columns() {
        return columns;
    }

    public Sheet add(Column column) {
        columns.add(column);
        return this;
    }

    public Sheet reals(String name, int digits, IntToDoubleFunction at) {
        return add(new Reals(name, digits, at));
    }

    public Sheet counts(String name, IntToDoubleFunction at) {
        return add(new Counts(name, at));
    }

    public Sheet words(String name, IntFunction<String> at) {
        return add(new Words(name, false, at));
    }

    /** Adds the column unless it would be empty. */
    public Sheet realsIfAny(String name, int digits, IntToDoubleFunction at) {
        for (int row = 0; row < rows; row++) {
            if (!Double.isNaN(at.applyAsDouble(row))) {
                return reals(name, digits, at);
            }
        }
        return this;
    }

    /** Adds the column unless it would be empty. */
    public Sheet wordsIfAny(String name, IntFunction<String> at) {
        for (int row = 0; row < rows; row++) {
            if (!at.apply(row).isEmpty()) {
                return words(name, at);
            }
        }
        return this;
    }
}
