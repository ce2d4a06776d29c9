package dev.nadir.data;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A delimited text, or a sheet written as one. Only the columns that are asked for are converted. */
final class FileSource implements DataSource {
    /** The decimal mark of the file is sought in this many rows. */
    private static final int SAMPLED = 10_000;

    private final String origin;
    private final String text;
    private final Layout layout;
    private final Notation notation;
    private final DataRows body;

    /** The columns up to the last that has a name. */
    private final int named;

    private final Set<String> notes = new LinkedHashSet<>();

    /** The noun is "line", or "row" in a workbook. */
    FileSource(String origin, String noun, String text, Layout layout, Notation notation) {
        this.origin = origin;
        this.text = text;
        this.layout = layout;
        named = IntStream.range(0, layout.headers().size())
                        .filter(k -> !layout.headers().get(k).isEmpty())
                        .max()
                        .orElse(-1)
                + 1;
        this.notation = notation;
        body = new DataRows(text, layout, noun);
        if (layout.kind() == Layout.Kind.NO_HEADER) {
            notes.add("There is no header, so the columns are called c1, c2, ….");
        } else if (layout.kind() == Layout.Kind.HEADER_AND_ROW_NAMES) {
            notes.add("The rows have one cell more than the header, so the first was taken as the row's name.");
        }
        notes.addAll(body.notes());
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
    public String label(int column) {
        return Units.label(headers().get(column), body.unit(column));
    }

    @Override
    public String place(int row) {
        return body.place(row);
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    int rows() {
        return body.rows();
    }

    @Override
    public double[][] numbers(int[] columns) {
        return cells(columns).stream().map(this::numbers).toArray(double[][]::new);
    }

    double[] numbers(ColumnText cells) {
        return cells.numbers(notation, this::markOfFile, layout.usualMark(), notes::add);
    }

    /** The cells of these columns, cut out in one pass over the rows. */
    List<ColumnText> cells(int[] columns) {
        int[][] bounds = new int[columns.length][2 * rows()];
        boolean lossy = text.indexOf(TextFile.LOST) >= 0;
        for (int row = 0; row < rows(); row++) {
            Records record = body.record(row);
            check(record, row);
            for (int k = 0; k < columns.length; k++) {
                bounds[k][2 * row] = record.from(columns[k]);
                bounds[k][2 * row + 1] = record.to(columns[k]);
                if (lossy && record.cell(columns[k]).indexOf(TextFile.LOST) >= 0) {
                    throw fault(row, "has a sign that is not UTF-8." + TextFile.REMEDY);
                }
            }
        }
        return IntStream.range(0, columns.length)
                .mapToObj(k -> new ColumnText(
                        this,
                        columns[k],
                        rows(),
                        row -> Records.unquoted(text.substring(bounds[k][2 * row], bounds[k][2 * row + 1])
                                .strip())))
                .toList();
    }

    private void check(Records record, int row) {
        int width = headers().size();
        // A header that ends in a separator has room for one more cell, unless the rows end in one too.
        boolean surplus = record.cells() > width && record.filled() > named;
        if (record.unclosed()) {
            throw fault(row, "opens a quotation that is never closed.");
        }
        if (surplus) {
            throw fault(
                    row,
                    "has " + record.filled() + " cells, but "
                            + (layout.kind() == Layout.Kind.NO_HEADER ? "" : "the header in ") + "line " + layout.line()
                            + " has " + named + ". "
                            + (layout.separator() == ','
                                    ? "If numbers hold commas, separate the cells with semicolons."
                                    : "Give every column a name."));
        }
        // With blanks as the separator, nothing shows which cell is the missing one.
        if (Records.isBlanks(layout.separator()) && record.filled() < width) {
            throw fault(row, "has " + record.filled() + " of " + width + " cells. Write NA for a missing value.");
        }
    }

    private IllegalArgumentException fault(int row, String why) {
        return new IllegalArgumentException("In " + origin + ", " + place(row) + " " + why);
    }

    /** The one mark that the file's first rows prove, in any column. */
    private DecimalMark markOfFile() {
        Set<DecimalMark> proved = EnumSet.noneOf(DecimalMark.class);
        for (int row = 0; row < Math.min(SAMPLED, rows()); row++) {
            body.record(row).texts().forEach(cell -> proved.add(Numeral.of(cell).proves()));
        }
        proved.remove(DecimalMark.UNKNOWN);
        return proved.size() == 1 ? proved.iterator().next() : DecimalMark.UNKNOWN;
    }
}
