package dev.nadir.view.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;

/** The first and last rows of a sheet, as plain text, HTML and LaTeX. */
final class Excerpt {
    private static final int MOST_COLUMNS = 30;
    private static final int LONGEST_CELL = 500;
    private static final String GAP = "⋮";

    /** Longer text may wrap in its cell. */
    private static final int LONGEST_UNBROKEN = 40;

    /** A LaTeX table cannot break across pages, so a long one is set in parts of this many rows. */
    private static final int ROWS_TO_A_PAGE = 40;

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
        StringBuilder html = new StringBuilder(
                "<div style=\"display:inline-block;vertical-align:top;max-width:100%;overflow-x:auto;margin:0.3em 1.5em 0.2em 0\">");
        html.append(title.isEmpty() ? "" : "<b>" + Markup.html(title) + "</b> ")
                .append(footer.isEmpty() ? "" : "<small>" + footer + "</small>")
                .append("\n<table style=\"margin:0;border-collapse:collapse;table-layout:auto;text-align:right;")
                .append("font-family:Menlo,Consolas,'DejaVu Sans Mono',monospace;font-size:12px;line-height:1.2\">\n");
        for (int row = 0; row < height(); row++) {
            String tag = row == 0 ? "th" : "td";
            html.append(row == 0 ? "<thead><tr>" : row == 1 ? "<tbody><tr>" : "<tr>");
            for (Strip strip : strips) {
                String cell = strip.cells().get(row);
                html.append("<" + tag + " style=\"padding:1px 6px" + style(cell, strip.flushRight()) + "\">")
                        .append(Markup.html(cell))
                        .append("</" + tag + ">");
            }
            html.append(row == 0 ? "</tr></thead>\n" : row == height() - 1 ? "</tr></tbody>\n" : "</tr>\n");
        }
        return html.append("</table></div>").toString();
    }

    /** Jupyter's style sheet sets each cell flush right and lets it wrap, even at the minus of an exponent. */
    private static String style(String cell, boolean flushRight) {
        String wrapping = wraps(cell)
                ? ";min-width:22em"
                : cell.lastIndexOf('-') > 0 || cell.contains(" ") ? ";white-space:nowrap" : "";
        return (flushRight ? "" : ";text-align:left") + wrapping;
    }

    private static boolean wraps(String cell) {
        return cell.length() > LONGEST_UNBROKEN && cell.contains(" ");
    }

    /** A table that is too wide for the paper is scaled down. */
    String latex() {
        StringBuilder columns = new StringBuilder();
        for (Strip strip : strips) {
            columns.append(
                    strip.flushRight() ? "r" : strip.cells().stream().anyMatch(Excerpt::wraps) ? "p{22em}" : "l");
        }
        StringBuilder latex =
                new StringBuilder("\\textbf{" + Markup.latex(title) + "} " + footer + "\\par\\nopagebreak");
        for (int first = 1; first < Math.max(2, height()) && !strips.isEmpty(); first += ROWS_TO_A_PAGE) {
            latex.append("\n\\noindent\\adjustbox{max width=\\linewidth}{\\begin{tabular}{" + columns + "}\n")
                    .append(latexRow(0))
                    .append("\\hline\n");
            for (int row = first; row < Math.min(first + ROWS_TO_A_PAGE, height()); row++) {
                latex.append(latexRow(row));
            }
            latex.append("\\end{tabular}}\\par\\medskip");
        }
        return latex.toString();
    }

    private String latexRow(int row) {
        StringJoiner cells = new StringJoiner(" & ", "", " \\\\\n");
        strips.forEach(strip -> cells.add(Markup.latex(strip.cells().get(row))));
        return cells.toString();
    }
}
