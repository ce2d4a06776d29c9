package dev.nadir.data;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A header of several lines, as merged cells leave it. A group's title stands above its columns' names, and a column
 * outside any group has its name in the upper line alone.
 *
 * @param lines from the top down
 */
record StackedHeader(List<TextLine> lines) {
    private static final int MOST_LINES = 4;

    /** The line at an index, with the lines of words that stand right above it. */
    static StackedHeader endingAt(List<TextLine> lines, int last, Predicate<String> wanted) {
        int first = last;
        while (first > 0
                && last - first + 1 < MOST_LINES
                && isTier(lines.get(first), wanted)
                && isTier(lines.get(first - 1), wanted)
                && lines.get(first - 1).values() == 0
                && lines.get(first - 1).nextNumber() == lines.get(first).number()) {
            first--;
        }
        return new StackedHeader(lines.subList(first, last + 1));
    }

    /** A first cell on its own is more likely a title. */
    private static boolean isTier(TextLine line, Predicate<String> wanted) {
        return !line.remark()
                && (line.cells().size() > 1 || wanted.test(line.cells().get(0)));
    }

    /** Whether the lines above the last leave one of its columns without a name, and so are no header themselves. */
    boolean needsLastLine() {
        int last = lines.size() - 1;
        return last > 0
                && IntStream.range(0, lines.get(last).cells().size())
                        .anyMatch(k -> !cell(last, k).isEmpty() && above(k).isEmpty());
    }

    /** The last line's names, completed from above. */
    List<String> names(Predicate<String> wanted) {
        int width = lines.stream().mapToInt(TextLine::width).max().orElseThrow();
        return IntStream.range(0, width).mapToObj(k -> name(k, wanted)).toList();
    }

    private String name(int column, Predicate<String> wanted) {
        String own = cell(lines.size() - 1, column);
        String above = above(column);
        if (own.isEmpty()) {
            return above;
        }
        boolean unit = Units.isBracketed(own) || (Units.fill(List.of(own)) && wanted.test(above) && !wanted.test(own));
        if (unit && !above.isEmpty()) {
            return Units.label(above, own);
        }
        String grouped = (group(column) + " " + own).strip();
        return wanted.test(grouped) ? grouped : own;
    }

    /** The lowest cell above the last line that holds something. */
    private String above(int column) {
        String found = "";
        for (int line = lines.size() - 2; line >= 0 && found.isEmpty(); line--) {
            found = cell(line, column);
        }
        return found;
    }

    /** A merged title is in the first of its columns. */
    private String group(int column) {
        String found = "";
        for (int k = column; k >= 0 && found.isEmpty(); k--) {
            found = above(k);
        }
        return found;
    }

    private String cell(int line, int column) {
        List<String> cells = lines.get(line).cells();
        return column < cells.size() ? cells.get(column) : "";
    }
}
