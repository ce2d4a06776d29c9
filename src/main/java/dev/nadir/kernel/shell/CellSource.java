package dev.nadir.kernel.shell;

import java.util.List;

/** Source text, and the name by which errors refer to it: "Cell 3", or that of a loaded file. */
record CellSource(String label, String source) {
    /** A longer line is cut to this many characters around the place in question. */
    private static final int WIDTH = 160;

    /** The line that holds an offset, counting from 1. */
    int lineOf(int offset) {
        int line = 1;
        for (int i = source.indexOf('\n'); i >= 0 && i < offset; i = source.indexOf('\n', i + 1)) {
            line++;
        }
        return line;
    }

    String place(int line) {
        return label + ", line " + line;
    }

    /** A line without its indentation. */
    String line(int line) {
        String text = source.lines().skip(line - 1L).findFirst().orElse("").strip();
        return text.length() <= WIDTH ? text : text.substring(0, WIDTH) + "…";
    }

    /** The line that holds {@code start}, and under it carets as far as {@code end}. */
    List<String> excerpt(int start, int end) {
        int from = Math.max(source.lastIndexOf('\n', start - 1) + 1, start - WIDTH / 2);
        int lineEnd = source.indexOf('\n', start);
        int to = Math.min(lineEnd < 0 ? source.length() : lineEnd, from + WIDTH);
        int carets = source.codePointCount(start, Math.max(start, Math.min(end, to)));
        return List.of(
                "    " + source.substring(from, to).replace('\t', ' ').stripTrailing(),
                "    " + " ".repeat(source.codePointCount(from, start)) + "^".repeat(Math.max(1, carets)));
    }
}
