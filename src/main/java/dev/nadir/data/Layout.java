package dev.nadir.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How a text file is laid out. The header is the line, and the separator the one, that shows most of the wanted names
 * with numbers below them.
 *
 * @param line the header's line
 */
record Layout(char separator, int line, List<String> headers) {
    private static final String SEPARATORS = "\t;,| ";

    /** The header is sought among this many records. */
    private static final int SEARCHED = 500;

    /** Numbers must start within this many records of the header; a row of units or of gaps may come between. */
    private static final int NEAR = 20;

    private record Row(int line, List<String> cells, long numbers) {}

    private record Candidate(Layout layout, long matches, boolean fits) {}

    static Layout of(String origin, String text, List<String> wanted) {
        List<Candidate> candidates = new ArrayList<>();
        for (int k = 0; k < SEPARATORS.length(); k++) {
            char separator = SEPARATORS.charAt(k);
            List<Row> rows = head(text, separator);
            boolean amongNumbers = false;
            for (int i = 0; i < rows.size(); i++) {
                Row row = rows.get(i);
                List<String> headers = withoutHash(row.cells, separator);
                long matches = wanted.stream()
                        .filter(name -> !Headers.matching(name, headers).isEmpty())
                        .count();
                List<Row> below = rows.subList(i + 1, Math.min(rows.size(), i + 1 + NEAR));
                // Without two known names, only a line of words above all the numbers can be the header.
                if ((matches > 1 || (row.numbers == 0 && (matches > 0 || !amongNumbers)))
                        && below.stream().anyMatch(next -> next.numbers > 0)) {
                    boolean fits =
                            below.get(0).numbers > 0 && below.get(0).cells.size() == headers.size();
                    candidates.add(new Candidate(new Layout(separator, row.line, headers), matches, fits));
                }
                amongNumbers |= row.numbers == row.cells.size();
            }
        }
        return candidates.stream()
                .max(Comparator.comparingLong(Candidate::matches)
                        .thenComparing(Candidate::fits)
                        .thenComparing(candidate -> candidate.layout.separator != ' ')
                        .thenComparingInt(candidate -> candidate.layout.headers.size()))
                .map(Candidate::layout)
                .orElseThrow(() -> new IllegalArgumentException(
                        text.isBlank()
                                ? origin + " is empty."
                                : origin + " has no header with numbers below it. It needs a line that names the"
                                        + " columns, such as t,y, and then a line for each point."));
    }

    private static List<Row> head(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        Records records = new Records(text, separator);
        while (rows.size() < SEARCHED && records.advance()) {
            List<String> cells = records.texts();
            long numbers =
                    cells.stream().filter(cell -> Numeral.of(cell).isNumber()).count();
            rows.add(new Row(records.line(), cells, numbers));
        }
        return rows;
    }

    /** NumPy and gnuplot write the header as a comment. */
    private static List<String> withoutHash(List<String> cells, char separator) {
        List<String> headers = new ArrayList<>(cells);
        if (separator == ' ' && headers.get(0).equals("#")) {
            headers.remove(0);
        } else if (headers.get(0).startsWith("#") && headers.get(0).length() > 1) {
            headers.set(0, headers.get(0).substring(1).strip());
        }
        return List.copyOf(headers);
    }

    /** The records of the text, placed on the header. */
    Records body(String text) {
        Records records = new Records(text, separator);
        boolean more = true;
        while (more && records.line() < line) {
            more = records.advance();
        }
        return records;
    }

    /** The decimal mark that goes with the separator. */
    DecimalMark usualMark() {
        return separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    }
}
