package dev.nadir.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sorts the lines of a text into rows of data and the rest, with a note on all that it passes over. Other text is passed
 * over only before the first row and after the last; between them it stays a row, to be refused when it is read.
 */
final class DataRows {
    private static final int SHOWN_LINES = 4;

    private final Records records;
    private final Layout layout;
    private final String text;
    private final String noun;
    private final RowShape shape;
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Tally> skipped = new LinkedHashMap<>();

    /** The lines above the first row, which come again where files were joined. */
    private final Set<String> heading = new HashSet<>();

    /** How often each statistic is named in a column of words, and the first such row. */
    private final Map<String, Tally> labels = new LinkedHashMap<>();

    private List<String> units = List.of();
    private int[] offsets = new int[64];
    private int[] lines = new int[64];
    private int rows;

    private record Tally(int first, int last, int count) {
        Tally and(Tally later) {
            return new Tally(first, later.last, count + later.count);
        }
    }

    /** The noun is "line", or "row" in a workbook. */
    DataRows(String text, Layout layout, String noun) {
        this.text = text;
        this.layout = layout;
        this.noun = noun;
        records = new Records(text, layout.separator());
        shape = RowShape.of(layout.headers(), head());
        if (layout.top() < layout.line()) {
            int count = layout.line() - layout.top() + 1;
            notes.add(places(new Tally(layout.top(), layout.line(), count)) + " were read as one header.");
        }
        collect();
        close();
        skipped.forEach((what, tally) ->
                notes.add(places(tally) + (tally.count == 1 ? " was" : " were") + " passed over " + what + "."));
        labels.forEach((statistic, tally) -> {
            if (tally.first < rows
                    && (Summaries.isPlain(statistic) || (tally.first == rows - 1 && statistic.length() > 1))) {
                notes.add("The label in " + noun + " " + lines[tally.first] + " names a statistic (" + statistic
                        + "), but the row was kept as data. Remove it if it sums up others.");
            }
        });
    }

    private boolean isHeading(Records record) {
        return record.line() < layout.line()
                || (record.line() == layout.line() && layout.kind() != Layout.Kind.NO_HEADER);
    }

    private List<TextLine> head() {
        List<TextLine> head = new ArrayList<>();
        for (Records ahead = new Records(text, layout.separator());
                head.size() < 2 * Layout.NEAR && ahead.advance(); ) {
            if (!isHeading(ahead) && !ahead.isComment() && !ahead.isRule()) {
                head.add(TextLine.of(ahead));
            }
        }
        return head;
    }

    /** Not so a column without a name to the right of the table, where a spreadsheet's user keeps other things. */
    private boolean mayHoldLabels(int column) {
        List<String> headers = layout.headers();
        return column < headers.size()
                && !shape.holdsValues(column)
                && (!headers.get(column).isEmpty()
                        || headers.subList(0, column).stream().allMatch(String::isEmpty));
    }

    private void collect() {
        int[] wordColumns = IntStream.range(0, layout.headers().size())
                .filter(this::mayHoldLabels)
                .toArray();
        while (records.advance()) {
            if (isHeading(records)) {
                heading.add(records.written().strip());
                if (records.line() < layout.top()) {
                    skip("above the table", records.line());
                }
                continue;
            }
            String reason = rows > 0 && shape.holdsValues(0) && Character.isDigit(text.charAt(records.offset()))
                    ? ""
                    : reasonToSkip();
            if (!reason.isEmpty()) {
                skip(reason, records.line());
                continue;
            }
            for (int column : wordColumns) {
                String statistic = Summaries.named(records.cell(column));
                if (!statistic.isEmpty()) {
                    labels.merge(statistic, new Tally(rows, rows, 1), Tally::and);
                }
            }
            if (rows == lines.length) {
                lines = Arrays.copyOf(lines, 2 * rows);
                offsets = Arrays.copyOf(offsets, 2 * rows);
            }
            offsets[rows] = records.offset();
            lines[rows++] = records.line();
        }
    }

    /** Empty for a row of data. */
    private String reasonToSkip() {
        if (records.isRule()) {
            return "as ruling";
        }
        String written = records.written().strip();
        if (heading.contains(written)) {
            return "as a repeat of the heading";
        }
        if (rows == 0 && !records.isComment()) {
            TextLine line = TextLine.of(records);
            if (line.words() > 0 && (shape.isText(line) || Units.areAll(line.cells()))) {
                heading.add(written);
                // Blanks hide an empty cell, so they must give a unit for every column.
                int width = layout.headers().size();
                int fewest = Records.isBlanks(layout.separator()) ? width : Math.min(2, width);
                if (units.isEmpty()
                        && line.cells().size() >= fewest
                        && line.cells().size() <= width) {
                    units = line.cells();
                    return "as units ("
                            + ColumnText.quoted(String.join(
                                    ", ",
                                    units.stream()
                                            .filter(unit -> !unit.isEmpty())
                                            .toList()))
                            + ")";
                }
                return "as text before the first row";
            }
        }
        boolean remark =
                records.isComment() || (shape.holdsValues(0) && (written.startsWith("%") || written.startsWith("//")));
        return remark ? "as commentary" : "";
    }

    /** Leaves out the statistics and the footer that follow the last row. */
    private void close() {
        int tail = rows;
        int statistics = 0;
        for (; tail > 1; tail--) {
            TextLine line = line(tail - 1);
            if (statistic(line) >= 0) {
                statistics++;
            } else if (shape.values(line) > 0 && !shape.isLabelled(line)) {
                break;
            }
        }
        while (tail < rows && !endsData(tail, statistics)) {
            tail++;
        }
        Map<Boolean, List<Integer>> closing = IntStream.range(tail, rows)
                .boxed()
                .collect(Collectors.partitioningBy(row -> statistic(line(row)) >= 0));
        skip(
                "as statistics",
                closing.getOrDefault(true, List.of()),
                line -> line.cells().get(statistic(line)));
        skip(
                "as a footer",
                closing.getOrDefault(false, List.of()),
                line -> String.join(" ", line.cells()).strip());
        rows = tail;
    }

    private void skip(String kind, List<Integer> closing, Function<TextLine, String> shown) {
        String reason = kind
                + closing.stream()
                        .limit(SHOWN_LINES)
                        .map(row -> ColumnText.quoted(shown.apply(line(row))))
                        .collect(Collectors.joining(", ", " (", closing.size() > SHOWN_LINES ? ", …)" : ")"));
        closing.forEach(row -> skip(reason, lines[row]));
    }

    private boolean endsData(int row, int statistics) {
        TextLine line = line(row);
        boolean apart = lines[row] > lines[row - 1] + 1;
        int first = line.first();
        int label = statistic(line);
        if (label >= 0) {
            String name = Summaries.named(line.cells().get(label));
            return apart
                    || statistics > 1
                    || shape.holdsValues(label)
                    || (label == first && Summaries.isPlain(name))
                    || Summaries.agree(name, columnsDownTo(row));
        }
        // A word beside a value may be a slip in the last row, unless it stands apart or is plainly a key.
        String start = line.cells().get(first);
        return shape.isLabelled(line)
                ? apart || shape.values(line) == 0 || start.endsWith(":")
                : apart && shape.isText(line);
    }

    /** The columns in which a row has a number, from the first row to that one. */
    private List<double[]> columnsDownTo(int last) {
        TextLine line = line(last);
        return IntStream.range(0, line.cells().size())
                .filter(k -> shape.holdsValues(k) && line.content(k) == Content.NUMBER)
                .mapToObj(k -> IntStream.rangeClosed(0, last)
                        .mapToDouble(row -> Numeral.of(record(row).cell(k)).either(layout.usualMark()))
                        .toArray())
                .toList();
    }

    /** The column whose label makes the line a statistic, or -1. A label that occurs twice is the name of a group. */
    private int statistic(TextLine line) {
        for (int k = 0; k < line.cells().size(); k++) {
            String name = Summaries.named(line.cells().get(k));
            Tally tally = labels.get(name);

            if (!name.isEmpty() && (tally == null || tally.count == 1) && (k == line.first() || mayHoldLabels(k))) {
                return k;
            }
        }
        return -1;
    }

    private TextLine line(int row) {
        return TextLine.of(record(row));
    }

    private void skip(String reason, int line) {
        skipped.merge(reason, new Tally(line, line, 1), Tally::and);
    }

    private String places(Tally tally) {
        String one = Character.toUpperCase(noun.charAt(0)) + noun.substring(1);
        if (tally.count == 1) {
            return one + " " + tally.first;
        }
        if (tally.count == 2) {
            return one + "s " + tally.first + " and " + tally.last;
        }
        return (tally.last - tally.first < tally.count ? one + "s " : tally.count + " of " + noun + "s ") + tally.first
                + " to " + tally.last;
    }

    int rows() {
        return rows;
    }

    /** The record of a row, until another is asked for. */
    Records record(int row) {
        return records.at(offsets[row]);
    }

    String place(int row) {
        return noun + " " + lines[row];
    }

    /** Empty if no row of units gives one. */
    String unit(int column) {
        return column < units.size() ? units.get(column) : "";
    }

    List<String> notes() {
        return notes;
    }
}
