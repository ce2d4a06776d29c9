package dev.nadir.view.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The first and last rows of a sheet, as plain text and as HTML. */
final class Excerpt {
    private static final int MOST_COLUMNS = 30;
    private static final int LONGEST_CELL = 500;
    private static final String GAP = "⋮";

    /** Longer text may wrap in its cell. */
    private static final int LONGEST_UNBROKEN = 40;

    /** A heading, and then the cells below it. */
    private record Strip(List<String> cells, boolean flushRight) {}

    private final String title;
    private final List<Strip> strips = new ArrayList<>();
    private final String footer;

    /** All rows if there are at most {@code limit}, and otherwise {@code ends} from each end. */
    Excerpt(Sheet sheet, int limit, int ends) {
        boolean cut = sheet.rows() > limit;
        int[] rows = new int[cut ? 2 * ends : sheet.rows()];
        Arrays.setAll(rows, i -> cut && i >= ends ? sheet.rows() - rows.length + i : i);
        int columns = sheet.columns().size();
        for (Sheet.Column column : sheet.columns().subList(0, Math.min(columns, MOST_COLUMNS))) {
            List<String> cells = new ArrayList<>(Arrays.asList(cells(column, rows)));
            if (cut) {
                cells.add(ends, strips.isEmpty() ? GAP : "");
            }
            cells.add(0, oneLine(column.name()));
            strips.add(new Strip(cells, !(column instanceof Sheet.Words words) || words.flushRight()));
        }
        List<String> omissions = new ArrayList<>();
        if (cut) {
            omissions.add(rows.length + " of " + sheet.rows() + " rows");
        }
        if (columns > MOST_COLUMNS) {
            omissions.add(MOST_COLUMNS + " of " + columns + " columns");
        }
        title = oneLine(sheet.title());
        footer = sheet.rows() == 0 ? "no rows" : String.join(", ", omissions);
    }

    private static String[] cells(Sheet.Column column, int[] rows) {
        if (column instanceof Sheet.Words words) {
            String[] cells = new String[rows.length];
            Arrays.setAll(cells, i -> oneLine(words.at().apply(rows[i])));
            return cells;
        }
        return column instanceof Sheet.Reals reals
                ? numbers(reals.at(), rows, reals.digits())
                : numbers(((Sheet.Counts) column).at(), rows, 15);
    }

    private static String[] numbers(IntToDoubleFunction at, int[] rows, int digits) {
        double[] values = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            values[i] = at.applyAsDouble(rows[i]);
        }
        return ColumnNotation.format(values, digits);
    }

    private static String oneLine(String text) {
        return Phrases.shortened(text, LONGEST_CELL);
    }

    private int height() {
        return strips.isEmpty() ? 0 : strips.get(0).cells().size();
    }

    String text() {
        List<StringBuilder> lines = new ArrayList<>();
        for (int row = 0; row < height(); row++) {
            lines.add(new StringBuilder());
        }
        for (Strip strip : strips) {
            int width = 0;
            for (String cell : strip.cells()) {
                width = Math.max(width, width(cell));
            }
            for (int row = 0; row < height(); row++) {
                String cell = strip.cells().get(row);
                String padding = " ".repeat(width - width(cell));
                lines.get(row)
                        .append(strip.flushRight() ? padding + cell : cell + padding)
                        .append("  ");
            }
        }
        StringBuilder text = new StringBuilder(title.isEmpty() ? "" : title + "\n");
        for (StringBuilder line : lines) {
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.append(footer.isEmpty() ? "" : "(" + footer + ")")
                .toString()
                .stripTrailing();
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }

    /** No colour is set, so the table follows the notebook's theme. */
    String html() {
        StringBuilder html = new StringBuilder("<div style=\"overflow-x:auto;margin:0.7em 0\">");
        if (!title.isEmpty()) {
            html.append("<b>").append(Page.escape(title)).append("</b>");
        }
        html.append("\n<table style=\"margin:0.2em 0;border-collapse:collapse;table-layout:auto;text-align:right;")
                .append("white-space:nowrap;")
                .append("font-family:Menlo,Consolas,'DejaVu Sans Mono',monospace;font-size:12px;line-height:1.1\">\n");
        for (int row = 0; row < height(); row++) {
            String tag = row == 0 ? "th" : "td";
            html.append(row == 0 ? "<thead><tr>" : row == 1 ? "<tbody><tr>" : "<tr>");
            for (Strip strip : strips) {
                String cell = Page.escape(strip.cells().get(row));
                html.append('<')
                        .append(tag)
                        .append(style(cell, strip.flushRight()))
                        .append('>');
                html.append(strip.flushRight() ? cell.replace(" ", "&nbsp;") : cell);
                html.append("</").append(tag).append('>');
            }
            html.append(row == 0 ? "</tr></thead>\n" : row == height() - 1 ? "</tr></tbody>\n" : "</tr>\n");
        }
        html.append("</table>");
        if (!footer.isEmpty()) {
            html.append("<small>").append(footer).append("</small>");
        }
        return html.append("</div>").toString();
    }

    /** Jupyter's style sheet sets each cell flush right and lets it wrap, even at the minus of an exponent. */
    private static String style(String cell, boolean flushRight) {
        if (flushRight) {
            return cell.lastIndexOf('-') > 0 ? " style=\"white-space:nowrap\"" : "";
        }
        return cell.length() > LONGEST_UNBROKEN && cell.contains(" ")
                ? " style=\"text-align:left;white-space:normal;min-width:22em\""
                : " style=\"text-align:left;white-space:nowrap\"";
    }
}
