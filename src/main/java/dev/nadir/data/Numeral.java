package dev.nadir.data;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The text of a cell, read with a decimal point and with a decimal comma. "1,234" has both readings, "1,5" only one.
 *
 * @param withPoint NaN if it is no number that way
 * @param withComma NaN if it is no number that way
 */
record Numeral(double withPoint, double withComma) {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "null", "none");
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");
    private static final Pattern GROUP_SIGNS = Pattern.compile("[ '’]");

    /** No double needs more characters, and a longer cell is spared the patterns. */
    private static final int LONGEST = 400;

    private static Pattern pattern(String mark, String group) {
        String grouped =
                "[1-9]\\d{0,2}(?:[" + group + " '’]\\d{3})+|[1-9]\\d?(?:" + group + "\\d{2})+" + group + "\\d{3}";
        return Pattern.compile(
                "[+-]?(?:(?:\\d+|" + grouped + ")(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][+-]?\\d+)?");
    }

    static Numeral of(String cell) {
        if (isPlain(cell)) {
            double value = Double.parseDouble(cell);
            int point = cell.indexOf('.');
            if (point < 0 || point != cell.length() - 4) {
                return new Numeral(value, point < 0 ? value : Double.NaN);
            }
        }
        String text = Headers.tidy(cell).replace('−', '-').replace('–', '-');
        if (text.length() > LONGEST) {
            return new Numeral(Double.NaN, Double.NaN);
        }
        return new Numeral(read(WITH_POINT, text, ","), read(WITH_COMMA, text, "."));
    }

    /** Digits with at most a sign and a point: nearly every cell, and much quicker to tell than by a pattern. */
    private static boolean isPlain(String cell) {
        int points = 0;
        int digits = 0;
        for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == '.') {
                points++;
            } else if (c >= '0' && c <= '9') {
                digits++;
            } else {
                return false;
            }
        }
        return digits > 0 && points <= 1;
    }

    private static double read(Pattern pattern, String text, String group) {
        if (!pattern.matcher(text).matches()) {
            return Double.NaN;
        }
        return Double.parseDouble(
                GROUP_SIGNS.matcher(text.replace(group, "")).replaceAll("").replace(',', '.'));
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(Headers.tidy(cell).toLowerCase(Locale.ROOT));
    }

    boolean isNumber() {
        return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
    }

    /** The mark that this cell proves, by being a number with only one of them. */
    DecimalMark proves() {
        if (Double.isNaN(withPoint) == Double.isNaN(withComma)) {
            return DecimalMark.UNKNOWN;
        }
        return Double.isNaN(withComma) ? DecimalMark.POINT : DecimalMark.COMMA;
    }
}
