package dev.nadir.data;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The ways in which a line may name the columns of the rows below it. */
final class HeaderLine {
    private static final Pattern REMARK_SIGN = Pattern.compile("^\\s*(?:[#%!]++|//)(?![,;\\t])\\s*");

    /** Comment marks that, with another separator than blanks, may be a cell. */
    private static final Pattern OTHER_SIGN = Pattern.compile("^\\s*(?:[;*'>-]+|REM)\\s+");

    private static final Pattern LEAD_IN = Pattern.compile("^\\s*\\p{L}+:\\s+");
    private static final Pattern LEAD_IN_TO_NAMES = Pattern.compile(
            "(?i)\\s*(?:data|col(?:umn)?s?|fields|var(?:iable)?s|header|names|labels|format|spalten):.*");
    private static final Pattern NAME_WITH_UNIT =
            Pattern.compile("\\S+(?:\\s+(?:\\([^()]*\\)|\\[[^\\[\\]]*])(?!\\S)|\\s/\\s\\S+)?");
    private static final Pattern SYMBOL = Pattern.compile("\\p{L}\\d*|.+[_(\\[/].+");
    private static final Pattern BOLD = Pattern.compile("^\\*\\*(.+)\\*\\*$");

    private HeaderLine() {}

    /** The lists of names that the line may hold, the likeliest first. A sentence holds none. */
    static List<List<String>> readings(TextLine line, char separator, Predicate<String> wanted) {
        String written = line.written();
        String unsigned = REMARK_SIGN.matcher(written).replaceFirst("");
        if (Records.isBlanks(separator)) {
            unsigned = OTHER_SIGN.matcher(unsigned).replaceFirst("");
        }
        boolean remark = !unsigned.equals(written);
        String names = LEAD_IN.matcher(unsigned).replaceFirst("");
        // "Columns: t y" announces names, and "Operator: Ann Lee" does not.
        if (!LEAD_IN_TO_NAMES.matcher(unsigned).matches()
                && Arrays.stream(names.split("[\\s,;]+", -1))
                        .noneMatch(word -> word.length() == 1 || wanted.test(word))) {
            names = unsigned;
        }
        // "%T" is a name, and "% t" a remark.
        boolean glued = written.startsWith("%") && unsigned.length() == written.length() - 1;
        Set<List<String>> readings = new LinkedHashSet<>();
        for (String text : new LinkedHashSet<>(List.of(glued ? written : names, names, unsigned))) {
            List<String> cells = cells(text, separator);
            // NumPy writes the header as it is given, whatever separates the numbers.
            if (separator == Records.BLANKS || (line.remark() && cells.size() == 1)) {
                List<String> words = NAME_WITH_UNIT
                        .matcher(text)
                        .results()
                        .map(name -> Headers.tidy(name.group()))
                        .toList();
                if (text.contains(",")) {
                    addUnlessClauses(text, cells(text, ','), remark, wanted, readings);
                }
                if (Commentary.isSentence(text, words, remark, wanted)) {
                    continue;
                }
                if (!text.contains("\"")) {
                    readings.add(words);
                }
                readings.add(Records.split(text, Records.BLANKS));
                readings.add(Records.split(text, Records.GAPS));
            }
            addUnlessClauses(text, cells, remark, wanted, readings);
        }
        // A formula among the titles has the model's names too.
        readings.removeIf(
                cells -> cells.isEmpty() || (cells.contains("=") && (line.remark() || Records.isBlanks(separator))));
        return List.copyOf(readings);
    }

    private static void addUnlessClauses(
            String text, List<String> cells, boolean remark, Predicate<String> wanted, Set<List<String>> readings) {
        if (!Commentary.areClauses(text, cells, remark, wanted)) {
            readings.add(cells);
        }
    }

    private static List<String> cells(String text, char separator) {
        Records records = new Records(text, separator).at(0);
        return IntStream.range(0, records.cells())
                .mapToObj(k -> BOLD.matcher(Headers.tidy(records.cell(k))).replaceFirst("$1"))
                .toList();
    }

    /**
     * How little a line looks like a header, from 0 on. Units and remarks are in doubt. Among remarks, symbols such as
     * t or T[C] are likelier names than plain words are, and units less likely.
     */
    static int doubt(TextLine line, List<String> names) {
        if (!line.remark()) {
            return Units.fill(names) ? 1 : 0;
        }
        // Capitals such as T and V are names as often as units.
        if (Units.fill(names) && !names.stream().allMatch(name -> name.matches("\\p{Lu}"))) {
            return 3;
        }
        return 2 * names.stream().filter(SYMBOL.asMatchPredicate()).count() > names.size() ? 1 : 2;
    }

    /** Whether each row starts with a name that has no header, as R and pandas write them. */
    static boolean lacksRowNames(TextLine header, int names, List<TextLine> rows, char separator) {
        // With commas, one cell too many may be half of a number, so only quoted names count.
        if (header.remark() || rows.stream().anyMatch(row -> row.width() != names + 1)) {
            return false;
        }
        if (rows.stream()
                .allMatch(row ->
                        row.written().startsWith("\"") || (separator != ',' && row.content(0) == Content.WORD))) {
            return rows.stream().map(row -> row.cells().get(0)).distinct().count() == rows.size();
        }

        if (separator == ','
                || !rows.stream().allMatch(row -> row.cells().get(0).matches("\\d{1,9}"))) {
            return false;
        }
        int[] numbers = rows.stream()
                .mapToInt(row -> Integer.parseInt(row.cells().get(0)))
                .toArray();
        boolean counted = names > 1
                && numbers[0] <= 1
                && IntStream.range(0, numbers.length).allMatch(k -> numbers[k] == numbers[0] + k);
        return counted
                || (header.written().startsWith("  ") && !rows.get(0).written().startsWith(" "));
    }
}
