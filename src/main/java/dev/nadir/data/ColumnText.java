package dev.nadir.data;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The cells of one column, as text.
 *
 * @param text gives the cell in a row
 */
record ColumnText(DataSource source, int column, int rows, IntFunction<String> text) {
    private static final int SHOWN_CHARACTERS = 40;

    /** The refusal of a cell that has two readings, between which the user can choose. */
    static final class Ambiguity extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Ambiguity(String message) {
            super(message);
        }
    }

    String get(int row) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Reading " + source.origin() + " was interrupted.");
        }
        return text.apply(row);
    }

    /**
     * The cells as numbers, or as days or seconds if the first value is a date or a time.
     *
     * @param elsewhere the mark that the other columns prove, for when this one proves none
     * @param usual the mark that this kind of file has
     * @param notes takes a sentence on each conversion
     */
    double[] numbers(Notation notation, Supplier<DecimalMark> elsewhere, DecimalMark usual, Consumer<String> notes) {
        int first = 0;
        while (first < rows && Content.isMissing(get(first))) {
            first++;
        }
        if (first < rows && Content.of(get(first)) == Content.MOMENT) {
            return new MomentColumn(this, notation.dayFirst()).read(notes);
        }
        double[] values = new NumberColumn(this, notation.mark()).read(elsewhere, usual, notes);
        MissingCodes.blank(values, this, notation, notes);
        return values;
    }

    /** The header, in quotation marks. */
    String name() {
        return '"' + source.headers().get(column) + '"';
    }

    /** A cell with its place, as evidence. */
    String cite(int row) {
        return quoted(get(row)) + " in " + source.place(row);
    }

    IllegalArgumentException fault(int row, String why) {
        return new IllegalArgumentException(holds(row) + why);
    }

    Ambiguity ambiguity(int row, String readings, String remedy) {
        return new Ambiguity(holds(row) + "which is ambiguous: it may be " + readings + ". " + remedy);
    }

    private String holds(int row) {
        return "In " + source.origin() + ", " + source.place(row) + ", the column " + name() + " holds "
                + quoted(get(row)) + ", ";
    }

    static String quoted(String text) {
        return '"' + (text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "…" : text) + '"';
    }
}
