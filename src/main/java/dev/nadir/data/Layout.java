package dev.nadir.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a text is laid out: its separator, and the line that names its columns. Every separator and every line of words
 * near the top is tried, and so is having no header; the reading with the best {@link Evidence} wins.
 *
 * @param top where a header of several lines starts; otherwise the same as line
 * @param line the header's last line, or the first row's if there is no header
 * @param headers empty for a column without a name
 */
record Layout(char separator, int top, int line, List<String> headers, Kind kind, Evidence evidence) {
    enum Kind {
        HEADER,
        HEADER_AND_ROW_NAMES,
        NO_HEADER
    }

    /**
     * What speaks for a reading.
     *
     * @param matches how many of the wanted names it has
     * @param fits whether the names are as many as the cells below them
     * @param ragged whether blanks cut the rows into different numbers of cells
     * @param values how many named columns have values
     * @param words the words in the first row
     * @param doubt how much the header looks like a row of units, or a remark
     * @param firstRow the line of the first row with a value
     */
    record Evidence(double matches, boolean fits, boolean ragged, long values, int words, int doubt, int firstRow) {}

    static final String SEPARATORS = "\t;,|│" + Records.BLANKS + Records.GAPS;

    /** The header is sought among this many records. */
    private static final int SEARCHED = 500;

    /** Values must start within this many records of the header, and so many rows are compared with it. */
    static final int NEAR = 20;

    /** Parameters are often called c1 and c2 as well, so those names count for less than two in a header. */
    private static final double MOST_FOR_NUMBERED = 1.5;

    private static final Comparator<Layout> LIKELIER = Comparator.<Layout>comparingDouble(
                    layout -> Math.min(2, layout.evidence.matches))
            .thenComparing(layout -> layout.evidence.fits)
            .thenComparingDouble(layout -> layout.evidence.matches)
            .thenComparing(layout -> layout.kind != Kind.NO_HEADER)
            .thenComparing(layout -> !layout.evidence.ragged)
            .thenComparingLong(layout -> layout.evidence.values)
            .thenComparingInt(layout -> -layout.evidence.firstRow)
            .thenComparingInt(layout -> layout.kind == Kind.NO_HEADER ? -layout.evidence.words : 0)
            .thenComparing(layout -> !Records.isBlanks(layout.separator))
            .thenComparing(layout -> layout.kind == Kind.HEADER)
            .thenComparingInt(layout -> -layout.evidence.doubt)
            .thenComparingInt(Layout::line)
            .thenComparingLong(layout ->
                    -layout.headers.stream().filter(Units::isBracketed).count());

    /** Empty if the text has no values. */
    static Optional<Layout> of(String text, String separators, List<String> wanted) {
        List<String> keys = wanted.stream().map(Headers::key).toList();
        List<Layout> candidates = new ArrayList<>();
        for (int k = 0; k < separators.length(); k++) {
            char separator = separators.charAt(k);
            List<TextLine> lines = new ArrayList<>();
            for (Records records = new Records(text, separator); lines.size() < SEARCHED && records.advance(); ) {
                if (!records.isRule()) {
                    lines.add(TextLine.of(records));
                }
            }
            addHeaders(lines, separator, keys, candidates);
            numbered(lines, separator, keys).ifPresent(candidates::add);
        }
        return candidates.stream().max(LIKELIER);
    }

    private static void addHeaders(List<TextLine> lines, char separator, List<String> keys, List<Layout> candidates) {
        Set<List<String>> seen = new HashSet<>();
        int numbers = 0;
        for (int i = 0; i < lines.size(); i++) {
            TextLine line = lines.get(i);
            if (line.words() == 0 && line.hasData()) {
                numbers += line.values();
                continue;
            }
            List<TextLine> rows = rowsBelow(lines, i);
            if (rows.isEmpty() || !seen.add(line.cells())) {
                continue;
            }
            boolean wordy = line.values() == 0
                    || (i == 0
                            && !line.remark()
                            && line.content(0) == Content.WORD
                            && rows.stream().allMatch(row -> row.content(0).isValue()));
            boolean aboveNumbers = numbers < 2;
            for (List<String> names : HeaderLine.readings(line, separator, name -> keys.contains(Headers.key(name)))) {
                int matches = matches(keys, names);
                // Without two known names, only a line of words above all the numbers can be the header.
                if (matches > 1 || (wordy && (matches > 0 || aboveNumbers))) {
                    candidates.add(headed(List.of(line), names, rows, separator, matches));
                }
            }
            if (wordy && !Records.isBlanks(separator)) {
                stacked(lines, i, rows, separator, keys)
                        .filter(layout -> layout.evidence.matches > 0 || aboveNumbers)
                        .ifPresent(candidates::add);
            }
        }
    }

    /** A line read with those above it, if that names more columns, or more wanted ones, than any of them alone. */
    private static Optional<Layout> stacked(
            List<TextLine> lines, int last, List<TextLine> rows, char separator, List<String> keys) {
        Predicate<String> wanted = name -> keys.contains(Headers.key(name));
        StackedHeader header = StackedHeader.endingAt(lines, last, wanted);
        List<String> names = header.names(wanted);
        int matches = matches(keys, names);
        boolean fuller = header.needsLastLine() && !names.equals(lines.get(last).cells());
        boolean apter = header.lines().stream().allMatch(line -> matches(keys, line.cells()) < matches);
        return fuller || apter
                ? Optional.of(headed(header.lines(), names, rows, separator, matches))
                : Optional.empty();
    }

    /** The first run of rows with values. */
    private static List<TextLine> rowsBelow(List<TextLine> lines, int header) {
        return lines.subList(header + 1, Math.min(lines.size(), header + 1 + NEAR)).stream()
                .filter(line -> !line.remark())
                .dropWhile(line -> !line.hasData())
                .takeWhile(TextLine::hasData)
                .toList();
    }

    private static int matches(List<String> keys, List<String> names) {
        if (keys.isEmpty()) {
            return 0;
        }
        Set<String> found = names.stream().map(Headers::key).collect(Collectors.toSet());
        return (int) keys.stream().filter(found::contains).count();
    }

    private static Layout headed(
            List<TextLine> lines, List<String> names, List<TextLine> rows, char separator, int matches) {
        TextLine line = lines.get(lines.size() - 1);
        List<String> headers = new ArrayList<>(names);
        boolean rowNames =
                HeaderLine.lacksRowNames(line, names.size(), rows.subList(0, (rows.size() + 1) / 2), separator);
        if (rowNames) {
            headers.add(0, "");
        }
        TextLine first = rows.get(0);
        int[] named = IntStream.range(0, headers.size())
                .filter(k -> !headers.get(k).isEmpty())
                .toArray();
        long values = Arrays.stream(named)
                .filter(k -> rows.stream().anyMatch(row -> row.content(k).isValue()))
                .count();
        boolean fits = headers.size() == first.width()
                || headers.size() == first.cells().size()
                || (!Records.isBlanks(separator)
                        && !line.remark()
                        && values > 1
                        && headers.size() > first.cells().size());
        boolean ragged = Records.isBlanks(separator) && rows.stream().anyMatch(row -> row.width() != first.width());
        // A title in a spreadsheet's first cell is as wide as the rows, but names few of their cells.
        boolean covers = 2 * named.length + (headers.get(0).isEmpty() ? 1 : 0) > first.values() + first.words();
        return new Layout(
                separator,
                lines.get(0).number(),
                line.number(),
                List.copyOf(headers),
                rowNames ? Kind.HEADER_AND_ROW_NAMES : Kind.HEADER,
                new Evidence(
                        matches,
                        fits && covers,
                        ragged,
                        values,
                        first.words(),
                        HeaderLine.doubt(line, names),
                        first.number()));
    }

    /** The reading without a header: the rows begin where the lines start to look like the fullest of them. */
    private static Optional<Layout> numbered(List<TextLine> lines, char separator, List<String> keys) {
        List<TextLine> rows = lines.stream().filter(line -> !line.remark()).toList();
        return rows.stream()
                .filter(TextLine::hasData)
                .max(Comparator.comparingInt(TextLine::values))
                .map(fullest -> {
                    int lead = fullest.first();
                    int start = rows.indexOf(fullest);
                    while (start > 0
                            && rows.get(start - 1).hasData()
                            && (rows.get(start - 1).content(lead) != Content.WORD
                                    || fullest.content(lead) == Content.WORD)) {
                        start--;
                    }
                    TextLine first = rows.get(start);
                    int from = Math.min(lead, first.first());
                    // Were the widest row to count, a stray comma would shift its cells unnoticed.
                    int width = first.width();
                    List<String> headers = IntStream.range(0, width)
                            .mapToObj(k -> k < from ? "" : "c" + (k - from + 1))
                            .toList();
                    return new Layout(
                            separator,
                            first.number(),
                            first.number(),
                            headers,
                            Kind.NO_HEADER,
                            new Evidence(
                                    Math.min(MOST_FOR_NUMBERED, matches(keys, headers)),
                                    true,
                                    false,
                                    fullest.values(),
                                    first.words(),
                                    0,
                                    first.number()));
                });
    }

    /** The decimal mark that goes with the separator. */
    DecimalMark usualMark() {
        return separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    }
}
