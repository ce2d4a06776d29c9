package dev.nadir.modelfile;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines of an MPS file as fields: between blanks in the free form, and in set columns in the fixed one, whose names may have spaces. */
final class MpsLines {
    private static final int[][] COLUMNS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

    /** PuLP states the sense only in this comment. */
    private static final Pattern SENSE = Pattern.compile("(?i)\\*\\s*SENSE\\s*:\\s*(MAX|MIN)(?:IMI[SZ]E)?\\s*");

    private static final Pattern DOLLAR = Pattern.compile("(?<!\\S)\\$");

    /** Tells a name that starts with a dollar from a comment, which only what the file has declared can do. */
    interface Names {
        boolean isName(List<String> fields, int index);
    }

    private final Iterator<String> lines;
    private final boolean fixed;
    private String line = "";
    private String name = "";
    private int number;
    private boolean saysMaximize;

    MpsLines(String text, boolean fixed) {
        lines = text.lines().iterator();
        this.fixed = fixed;
    }

    /** The fields of the next line that is no comment. */
    List<String> next(Names names) {
        do {
            if (!lines.hasNext()) {
                throw fault("the file ends before ENDATA. Write or copy it again.");
            }
            line = lines.next();
            number++;
            if (line.startsWith("*")) {
                Matcher sense = SENSE.matcher(line);
                saysMaximize = sense.matches() ? sense.group(1).equalsIgnoreCase("MAX") : saysMaximize;
                line = "";
            } else if (line.contains("$")) {
                line = line.substring(0, commentStart(names));
            }
        } while (line.isBlank());
        if (!inColumns()) {
            name = "";
            return words(line);
        }
        int end = 0;
        for (int[] field : COLUMNS) {
            if (!part(end, field[0]).isEmpty()) {
                throw fault("the fields are not in the columns of the fixed form.");
            }
            end = field[1];
        }
        if (line.length() > end && !Character.isWhitespace(line.charAt(end))) {
            throw fault("the fields are not in the columns of the fixed form.");
        }
        name = second();
        return columnsBefore(Integer.MAX_VALUE);
    }

    /** Whether the comments so far call the model a maximum. */
    boolean saysMaximize() {
        return saysMaximize;
    }

    /** A dollar at the head of a word starts a comment, unless it belongs to a name. */
    private int commentStart(Names names) {
        List<String> fields = inColumns() ? columnsBefore(Integer.MAX_VALUE) : words(line);
        for (Matcher dollar = DOLLAR.matcher(line); dollar.find(); ) {
            int at = dollar.start();
            int index = (inColumns() ? columnsBefore(at) : words(line.substring(0, at))).size();
            boolean named = (inColumns() && isInsideName(at))
                    || (index < fields.size() && fields.get(index).startsWith("$") && names.isName(fields, index));
            if (!named) {
                return at;
            }
        }
        return line.length();
    }

    private boolean isInsideName(int at) {
        return Stream.of(COLUMNS[1], COLUMNS[2], COLUMNS[4])
                .anyMatch(field ->
                        field[0] < at && at < field[1] && !part(field[0], at).isEmpty());
    }

    private boolean inColumns() {
        return fixed && !heading();
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer each = new StringTokenizer(text); each.hasMoreTokens(); ) {
            words.add(each.nextToken());
        }
        return words;
    }

    /** The filled fields of the fixed form that end before a position. */
    private List<String> columnsBefore(int end) {
        List<String> fields = new ArrayList<>();
        for (int k = 0; k < COLUMNS.length && COLUMNS[k][1] <= end; k++) {
            fields.add(k == 1 ? second() : part(COLUMNS[k][0], COLUMNS[k][1]));
        }
        fields.removeIf(String::isEmpty);
        return fields;
    }

    /** A blank second field repeats the one above it. */
    private String second() {
        String written = part(COLUMNS[1][0], COLUMNS[1][1]);
        return written.isEmpty() ? name : written;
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

    /** A bound, a right side or a range, which may be infinite. */
    double bound(String field) {
        double value = MalformedModel.bound(MalformedModel.number(field));
        return Double.isInfinite(value) ? value : coefficient(field);
    }
}
