package dev.nadir.notebook;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Compares a notebook's saved outputs with fresh ones. Text and tables must agree exactly. A picture must be there, but
 * its pixels depend on the JDK's rasteriser, and a traceback's frames on the JDK's source, so neither is compared.
 */
@Internal
public final class OutputDiff {
    /** Of a long line, this many characters are shown on each side of the first difference. */
    private static final int CONTEXT = 50;

    private record Line(String place, String text) {}

    private OutputDiff() {}

    /** The first difference, described for the user. */
    public static Optional<String> first(Notebook saved, Notebook fresh) {
        for (int i = 0; i < saved.cells().size(); i++) {
            Cell cell = saved.cells().get(i);
            if (cell.isRunnable() && !cell.hasTag("nbval-ignore-output")) {
                Optional<String> difference =
                        first(lines(cell), lines(fresh.cells().get(i)));
                if (difference.isPresent()) {
                    return Optional.of("cell " + cell.number() + " differs " + difference.get());
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<String> first(List<Line> saved, List<Line> fresh) {
        int i = 0;
        while (i < saved.size() && i < fresh.size() && saved.get(i).equals(fresh.get(i))) {
            i++;
        }
        if (i == saved.size() && i == fresh.size()) {
            return Optional.empty();
        }
        Line was = i < saved.size() ? saved.get(i) : new Line(fresh.get(i).place(), "(nothing)");
        Line now = i < fresh.size() ? fresh.get(i) : new Line(was.place(), "(nothing)");
        int column = 0;
        while (column < Math.min(was.text().length(), now.text().length())
                && was.text().charAt(column) == now.text().charAt(column)) {
            column++;
        }
        return Optional.of("in " + was.place() + "\n  saved: " + excerpt(was.text(), column) + "\n  now:   "
                + excerpt(now.text(), column) + (now.place().equals(was.place()) ? "" : "  (in " + now.place() + ")"));
    }

    private static String excerpt(String line, int column) {
        int start = line.length() <= 2 * CONTEXT ? 0 : Math.max(0, column - CONTEXT);
        int end = Math.min(line.length(), start + 2 * CONTEXT);
        return (start > 0 ? "…" : "") + line.substring(start, end) + (end < line.length() ? "…" : "");
    }

    private static List<Line> lines(Cell cell) {
        List<Line> lines = new ArrayList<>();
        int number = 0;
        List<Output> visible =
                cell.outputs().stream().filter(output -> !output.isBlank()).toList();
        for (Output output : Output.joinStreams(visible)) {
            String place = "output " + ++number;
            if (output.isStream()) {
                add(lines, place + " (" + output.field("name") + ")", output.field("text"));
            } else if (output.isError()) {
                add(lines, place + " (error)", output.field("ename") + ": " + output.field("evalue"));
            } else {
                // text/plain sorts last, and is the easiest to read.
                NavigableSet<String> forms =
                        new TreeSet<>(Json.object(output.json(), "data").keySet());
                forms.removeIf(mime -> mime.contains("jupyter.widget")); // only a kernel makes widgets
                for (String mime : forms.descendingSet()) {
                    add(
                            lines,
                            place + " (" + mime + ")",
                            mime.startsWith("image/") ? "(a picture)" : output.data(mime));
                }
            }
        }
        return lines;
    }

    private static void add(List<Line> lines, String place, String text) {
        int number = 0;
        for (String line : text.lines().toList()) {
            lines.add(new Line(place + ", line " + ++number, line));
        }
    }
}
