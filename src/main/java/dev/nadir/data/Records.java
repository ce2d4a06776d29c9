package dev.nadir.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Walks through the records of a text, for one separator. It knows what Tablesaw's reader does not tell: the line on
 * which a record starts, and how many cells it has.
 */
final class Records {
    /** As a separator, any run of blanks. */
    static final char BLANKS = ' ';

    /** As a separator, a tab or a run of two or more blanks, so that a cell may hold single spaces. */
    static final char GAPS = '\0';

    private static final Pattern NO_REMARK = Pattern.compile("#+\\d+|#{3,}");
    private static final Pattern RULE =
            Pattern.compile("(?=.*(?:[-=_*~#─━═]{3}|\\|\\s*:?-))[-=_*~#+|:,;\\s\\u2500-\\u257F]+");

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

    /** Moves to the record that starts at this offset. Lines are not counted from there on. */
    Records at(int offset) {
        position = offset;
        scan();
        return this;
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
            if (isBlanks(separator) ? !fresh && endsCell(c) : c == separator) {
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

    private boolean endsCell(char c) {
        return isBlank(c)
                && (separator == BLANKS
                        || c == '\t'
                        || (position + 1 < text.length() && isBlank(text.charAt(position + 1))));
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

    static boolean isBlanks(char separator) {
        return separator == BLANKS || separator == GAPS;
    }

    /** The cells of one line. */
    static List<String> split(String line, char separator) {
        return new Records(line, separator).at(0).texts();
    }

    int offset() {
        return start;
    }

    /** The record as it is written. */
    String written() {
        return text.substring(start, end);
    }

    /** The number of cells, the empty ones at the end included. */
    int cells() {
        return isBlanks(separator) ? filled : cells;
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
        return text.charAt(start) == '#'
                && !Content.ERROR.matcher(raw(0)).matches()
                && !NO_REMARK.matcher(raw(0)).matches();
    }

    /** Whether this is a line drawn across the table. */
    boolean isRule() {
        for (int i = start; i < end; i++) {
            if (Character.isLetterOrDigit(text.charAt(i))) {
                return false;
            }
        }
        return RULE.matcher(written()).matches();
    }

    /** Where a cell starts in the text. Beyond the last, cells are empty. */
    int from(int index) {
        return index >= cells ? end : index == 0 ? start : cuts[index - 1] + 1;
    }

    /** Where a cell ends. */
    int to(int index) {
        return index >= cells ? end : Math.min(end, cuts[index]);
    }

    private String raw(int index) {
        return text.substring(from(index), to(index)).strip();
    }

    /** A cell without its quotation marks. */
    String cell(int index) {
        return unquoted(raw(index));
    }

    static String unquoted(String cell) {
        boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
        return quoted
                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
                : cell;
    }

    /** The tidied cells, up to the last that holds something. */
    List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < filled; i++) {
            texts.add(Headers.tidy(cell(i)));
        }
        return texts;
    }
}
