package dev.nadir.data;

import java.util.Collections;
import java.util.List;

/**
 * A record whose cells have been told apart. Only those near a file's ends are looked at so closely.
 *
 * @param cells up to the last that holds something
 * @param width the number of cells, the empty ones at the end included
 */
record TextLine(int number, String written, List<String> cells, List<Content> contents, int width, boolean remark) {
    static TextLine of(Records records) {
        List<String> cells = records.texts();
        String written = records.written();
        boolean remark = records.isComment() || written.startsWith("%") || written.startsWith("//");
        return new TextLine(
                records.line(), written, cells, cells.stream().map(Content::of).toList(), records.cells(), remark);
    }

    /** The number of the line below, since a quoted cell may hold line breaks. */
    int nextNumber() {
        return number + (int) written.lines().count();
    }

    Content content(int column) {
        return column < contents.size() ? contents.get(column) : Content.MISSING;
    }

    int values() {
        return (int) contents.stream().filter(Content::isValue).count();
    }

    int words() {
        return Collections.frequency(contents, Content.WORD);
    }

    /** Whether this can be a row of data. */
    boolean hasData() {
        return !remark && values() > 0;
    }

    /** The first column that holds something. */
    int first() {
        int column = 0;
        while (column < cells.size() - 1 && cells.get(column).isEmpty()) {
            column++;
        }
        return column;
    }
}
