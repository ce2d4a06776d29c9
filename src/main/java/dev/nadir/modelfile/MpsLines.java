package dev.nadir.modelfile;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;

/** The lines of an MPS file as fields: between blanks in the free form, and in set columns in the fixed one, whose names may have spaces. */
final class MpsLines {
    private static final int[][] COLUMNS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

    private final Iterator<String> lines;
    private final boolean fixed;
    private String line = "";
    private String name = "";
    private int number;

    MpsLines(String text, boolean fixed) {
        lines = text.lines().iterator();
        this.fixed = fixed;
    }

    /** The fields of the next line that is no comment. */
    List<String> next() {
        do {
            if (!lines.hasNext()) {
                throw fault("the file ends before ENDATA. Write or copy it again.");
            }
            line = fixed ? withoutComment(lines.next()) : lines.next();
            number++;
        } while (line.isBlank() || line.startsWith("*"));
        List<String> fields = new ArrayList<>();
        if (!fixed || heading()) {
            for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens(); ) {
                fields.add(words.nextToken());
            }
            name = "";
            return fields;
        }
        int end = 0;
        for (int[] field : COLUMNS) {
            if (!part(end, field[0]).isEmpty()) {
                throw fault("the fields are not in the columns of the fixed form.");
            }
            end = field[1];
            fields.add(part(field[0], end));
        }
        if (line.length() > end && !Character.isWhitespace(line.charAt(end))) {
            throw fault("the fields are not in the columns of the fixed form.");
        }
        // A blank second field repeats the one above it.
        name = fields.get(1).isEmpty() ? name : fields.get(1);
        fields.set(1, name);
        fields.removeIf(String::isEmpty);
        return fields;
    }

    /** In a line of data, a dollar at the head of the third or fifth field starts a comment. */
    private static String withoutComment(String line) {
        int start = line.startsWith("$", COLUMNS[2][0]) ? COLUMNS[2][0] : COLUMNS[4][0];
        return line.startsWith(" ") && line.startsWith("$", start) ? line.substring(0, start) : line;
    }

    private String part(int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()))
                .strip();
    }

    /** Whether the line starts a section. */
    boolean heading() {
        return !Character.isWhitespace(line.charAt(0));
    }

    MalformedModel fault(String cause) {
        return new MalformedModel("line", number, cause);
    }

    /** A coefficient, which is finite. */
    double coefficient(String field) {
        double value = MalformedModel.number(field);
        if (!Double.isFinite(value)) {
            throw fault(MalformedModel.quoted(field) + " is no finite number.");
        }
        return value;
    }

    /** A bound, which by custom is infinite from 1e30 on. */
    double bound(String field) {
        double value = MalformedModel.number(field);
        return Math.abs(value) >= 1e30 ? value * Double.POSITIVE_INFINITY : coefficient(field);
    }
}
