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
            line = lines.next();
            number++;
        } while (line.isBlank() || line.startsWith("*"));
        List<String> fields = new ArrayList<>();
        if (!fixed || heading()) {
            for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens(); ) {
                fields.add(words.nextToken());
            }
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
        fields.removeIf(String::isEmpty);
        return fields;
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
