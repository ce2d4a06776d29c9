package dev.nadir.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Walks through the records of a text, for one separator. It knows what Tablesaw's reader does not tell: the line on
 * which a record starts, and how many cells it has. A space as the separator stands for any run of blanks.
 */
final class Records {
    private final String text;
    private final char separator;
    private int position;
    private int nextLine = 1;
    private int line;
    private int start;
    private int end;
    private int cells;
    private int filled;
    private boolean unclosed;
    private int[] cuts = new int[16];

    Records(String text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    /** Moves to the next record that has something in a cell. */
    boolean advance() {
        while (position < text.length()) {
            scan();
            if (filled > 0) {
                return true;
            }
        }
        return false;
    }

    private void scan() {
        line = nextLine++;
        start = position;
        cells = 0;
        filled = 0;
        unclosed = false;
        boolean fresh = true;
        for (; position < text.length() && text.charAt(position) != '\n'; position++) {
            char c = text.charAt(position);
            if (separator == ' ' ? !fresh && isBlank(c) : c == separator) {
                cut();
                fresh = true;
            } else if (c == '"' && fresh) {
                int open = position;
                skipQuoted();
                filled = position > open + 1 || unclosed ? cells + 1 : filled;
                fresh = false;
            } else if (!isBlank(c)) {
                filled = cells + 1;
                fresh = false;
            }
        }
        end = position;
        cut();
        position++;
    }

    private void cut() {
        if (cells == cuts.length) {
            cuts = Arrays.copyOf(cuts, 2 * cells);
        }
        cuts[cells++] = position;
    }

    private void skipQuoted() {
        int close = text.indexOf('"', position + 1);
        while (close >= 0 && text.startsWith("\"\"", close)) {
            close = text.indexOf('"', close + 2);
        }
        unclosed |= close < 0;
        for (; position < close; position++) {
            nextLine += text.charAt(position) == '\n' ? 1 : 0;
        }
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && Character.isSpaceChar(c));
    }

    int line() {
        return line;
    }

    /** The number of cells, up to the last that holds something. */
    int filled() {
        return filled;
    }

    /** Whether a quotation mark opens a cell and none closes it. */
    boolean unclosed() {
        return unclosed;
    }

    /** Whether this is a remark after #, and not a spreadsheet's #N/A or #DIV/0!. */
    boolean isComment() {
        return text.charAt(start) == '#' && !raw(0).matches("#[A-Z/0]+[!?]|#N/A|#+\\d+|#{3,}");
    }

    /** A cell as it is written, quotation marks included; empty beyond the last. */
    String raw(int index) {
        if (index >= cells) {
            return "";
        }
        return text.substring(index == 0 ? start : cuts[index - 1] + 1, Math.min(end, cuts[index]))
                .strip();
    }

    /** The cells without their quotation marks, up to the last that holds something. */
    List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < filled; i++) {
            String cell = raw(i);
            boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
            texts.add(Headers.tidy(quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell));
        }
        return texts;
    }
}
