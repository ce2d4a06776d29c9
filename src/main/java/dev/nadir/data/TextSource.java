package dev.nadir.data;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;
import tech.tablesaw.io.csv.CsvReader;

/**
 * A delimited text file. Tablesaw reads the wanted cells as text, a block of rows at a time: left to guess the types, it
 * would take "1,5" for 15, and a column with one slip for words.
 */
final class TextSource implements DataSource {
    private static final int BLOCK = 10_000;

    /** ASCII's unit separator, which no cell holds. */
    private static final char SEPARATOR = '\u001F';

    /** What a spreadsheet's user writes at the start of a row that sums up the others. */
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)\"?((grand )?totals?|sum|summe|gesamt|mean|average):?\"?");

    private static final int MOST_SUMMARIES = 2;

    private final List<String> notes;
    private final String origin;
    private final String text;
    private final DecimalMark mark;
    private final Layout layout;
    private final int[] lines;

    TextSource(String origin, String text, List<String> wanted, DecimalMark mark) {
        this.origin = origin;
        this.text = text;
        this.mark = mark;
        this.layout = Layout.of(origin, text, wanted);
        IntStream.Builder starts = IntStream.builder();
        int labelled = 0;
        int trailing = 0;
        for (Records records = layout.body(text); nextRow(records); ) {
            starts.add(records.line());
            boolean summary = SUMMARY.matcher(records.raw(0)).matches();
            labelled += summary ? 1 : 0;
            trailing = summary ? trailing + 1 : 0;
        }
        int[] all = starts.build().toArray();
        // A label that also occurs among the data is the name of a group.
        int summaries = trailing == labelled && trailing <= MOST_SUMMARIES && trailing < all.length ? trailing : 0;
        this.lines = Arrays.copyOf(all, all.length - summaries);
        this.notes = Arrays.stream(all, lines.length, all.length)
                .mapToObj(line -> "Line " + line + " is labelled as a total or an average, and was left out.")
                .toList();
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    private static boolean nextRow(Records records) {
        while (records.advance()) {
            if (!records.isComment()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String origin() {
        return origin;
    }

    @Override
    public List<String> headers() {
        return layout.headers();
    }

    @Override
    public String place(int row) {
        return "line " + lines[row];
    }

    @Override
    public double[][] numbers(int[] columns) {
        List<NumberColumn> numbers = Arrays.stream(columns)
                .mapToObj(column -> new NumberColumn(this, column, lines.length, mark))
                .toList();
        Records records = layout.body(text);
        for (int from = 0; from < lines.length; from += BLOCK) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Reading " + origin + " was interrupted.");
            }
            Table block = read(records, columns, Math.min(BLOCK, lines.length - from));
            for (int k = 0; k < columns.length; k++) {
                for (int row = 0; row < block.rowCount(); row++) {
                    numbers.get(k).add(block.stringColumn(k + 1).get(row));
                }
            }
        }
        return numbers.stream()
                .map(column -> column.finish(this::markOfFile, layout.usualMark()))
                .toArray(double[][]::new);
    }

    private Table read(Records records, int[] columns, int rows) {
        StringBuilder block = new StringBuilder();
        for (int row = 0; row < rows && nextRow(records); row++) {
            check(records);
            // A first cell that is never empty keeps Tablesaw from skipping a row of missing values.
            block.append('0');
            for (int column : columns) {
                block.append(SEPARATOR).append(records.raw(column));
            }
            block.append('\n');
        }
        ColumnType[] types = new ColumnType[columns.length + 1];
        Arrays.fill(types, ColumnType.STRING);
        return new CsvReader()
                .read(CsvReadOptions.builderFromString(block.toString())
                        .header(false)
                        .separator(SEPARATOR)
                        .lineEnding("\n")
                        .columnTypes(types)
                        .missingValueIndicator("")
                        .maxCharsPerColumn(-1)
                        .build());
    }

    private void check(Records records) {
        String where = "In " + origin + ", line " + records.line();
        if (records.unclosed()) {
            throw new IllegalArgumentException(where + " opens a quotation that is never closed.");
        }
        int width = headers().size();
        if (records.filled() > width) {
            throw new IllegalArgumentException(where + " has " + records.filled() + " cells, but the header in line "
                    + layout.line() + " has " + width + ". "
                    + (layout.separator() == ','
                            ? "If numbers hold commas, separate the cells with semicolons."
                            : "Give every column a name."));
        }
        // With blanks as the separator, nothing shows which cell is the missing one.
        if (layout.separator() == ' ' && records.filled() < width) {
            throw new IllegalArgumentException(
                    where + " has " + records.filled() + " of " + width + " cells. Write NA for a missing value.");
        }
    }

    /** The one mark that the file's first rows prove, in any column. */
    private DecimalMark markOfFile() {
        Set<DecimalMark> proved = EnumSet.noneOf(DecimalMark.class);
        Records records = layout.body(text);
        for (int row = 0; row < BLOCK && nextRow(records); row++) {
            records.texts().forEach(cell -> proved.add(Numeral.of(cell).proves()));
        }
        proved.remove(DecimalMark.UNKNOWN);
        return proved.size() == 1 ? proved.iterator().next() : DecimalMark.UNKNOWN;
    }
}
