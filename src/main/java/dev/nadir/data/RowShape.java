package dev.nadir.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the rows of a file look like, as its first rows show. Lines around the data are told by not having this shape.
 *
 * @param columns NUMBER or MOMENT for a named column that is well filled with them, and otherwise WORD
 */
record RowShape(List<Content> columns) {
    static RowShape of(List<String> headers, List<TextLine> head) {
        List<TextLine> rows = head.stream()
                .dropWhile(line -> line.values() == 0)
                .takeWhile(line -> line.values() > 0)
                .toList();
        List<Content> columns = new ArrayList<>();
        for (int k = 0; k < headers.size(); k++) {
            int column = k;
            List<Content> seen = rows.stream().map(row -> row.content(column)).toList();
            Content commonest =
                    Collections.frequency(seen, Content.MOMENT) > Collections.frequency(seen, Content.NUMBER)
                            ? Content.MOMENT
                            : Content.NUMBER;
            int count = Collections.frequency(seen, commonest);
            boolean valued = !headers.get(k).isEmpty()
                    && count >= Collections.frequency(seen, Content.WORD)
                    && 4 * count > rows.size();
            columns.add(valued ? commonest : Content.WORD);
        }
        return new RowShape(columns);
    }

    boolean holdsValues(int column) {
        return column < columns.size() && columns.get(column).isValue();
    }

    /** How many cells hold what their column of values does. */
    long values(TextLine line) {
        return IntStream.range(0, columns.size())
                .filter(k -> holdsValues(k) && line.content(k) == columns.get(k))
                .count();
    }

    /** Whether the line starts with a word where rows have a value, or with a word and then stops short. */
    boolean isLabelled(TextLine line) {
        int first = line.first();
        String label = line.cells().get(first);
        // What starts with a digit may be a mistyped number.
        return line.content(first) == Content.WORD
                && !Character.isDigit(label.charAt(0))
                && (holdsValues(first)
                        || (values(line) < 2
                                && IntStream.range(line.cells().size(), columns.size())
                                        .anyMatch(this::holdsValues)));
    }

    /** Whether the line has no value in its place, and is more than a row of missing ones. */
    boolean isText(TextLine line) {
        return values(line) == 0
                && (isLabelled(line)
                        || IntStream.range(0, columns.size())
                                .anyMatch(k -> holdsValues(k) && line.content(k) != Content.MISSING));
    }
}
