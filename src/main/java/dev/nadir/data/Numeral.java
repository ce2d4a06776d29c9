package dev.nadir.data;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a cell, read with a decimal point and with a decimal comma. "1,234" has both readings, "1,5" only one.
 *
 * @param withPoint NaN if it is no number that way
 * @param withComma NaN if it is no number that way
 * @param sign the percent or currency sign beside the digits; empty if there is none
 */
record Numeral(double withPoint, double withComma, String sign) {
    private static final Numeral NONE = new Numeral(Double.NaN, Double.NaN, "");
    private static final String CURRENCY = "[A-Z]{0,2}\\p{Sc}|EUR|USD|GBP|CHF";
    private static final Pattern SIGN_BEFORE = Pattern.compile("([+-]?) ?(" + CURRENCY + ") ?(.+)");
    private static final Pattern SIGN_AFTER = Pattern.compile("(.+?) ?(%|" + CURRENCY + ")");

    /** Accountants write a negative amount in brackets. */
    private static final Pattern DEBIT = Pattern.compile("(?=.*\\p{Sc})(\\p{Sc}?) ?\\((.+)\\)");

    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");
    private static final Pattern GROUP_SIGNS = Pattern.compile("[ '’]");

    /** No double needs more characters, and a longer cell is spared the patterns. */
    private static final int LONGEST = 400;

    private static Pattern pattern(String mark, String group) {
        String grouped =
                "[1-9]\\d{0,2}(?:[" + group + " '’]\\d{3})+|[1-9]\\d?(?:" + group + "\\d{2})+" + group + "\\d{3}";
        return Pattern.compile(
                "[+-]?(?:(?:\\d+|" + grouped + ")(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eEdD][+-]?\\d+)?");
    }

    static Numeral of(String cell) {
        if (isPlain(cell)) {
            double value = Double.parseDouble(cell);
            int point = cell.indexOf('.');
            // Only what looks like 1.234 can also be a number of thousands.
            boolean grouped = point >= 0 && point == cell.length() - 4 && afterDigits(cell, point + 1) == cell.length();
            int first = cell.startsWith("-") ? 1 : 0;
            if (grouped && point - first <= 3 && cell.charAt(first) != '0') {
                return new Numeral(value, Double.parseDouble(cell.replace(".", "")), "");
            }
            return new Numeral(value, point < 0 ? value : Double.NaN, "");
        }
        if (cell.length() > LONGEST || cell.chars().noneMatch(c -> c >= '0' && c <= '9')) {
            return NONE;
        }
        String text = Headers.tidy(cell).replace('−', '-').replace('–', '-');
        Numeral bare = read(text, "");
        return bare.isNumber() ? bare : withSign(DEBIT.matcher(text).replaceFirst("-$1$2"));
    }

    private static Numeral withSign(String text) {
        Matcher before = SIGN_BEFORE.matcher(text);
        if (before.matches()) {
            Numeral amount = read(before.group(1) + before.group(3), before.group(2));
            // No price in dollars or pounds has three decimals after a comma.
            boolean grouped = "$£".contains(amount.sign) && text.contains(",") && !Double.isNaN(amount.withPoint);
            return grouped ? new Numeral(amount.withPoint, Double.NaN, amount.sign) : amount;
        }
        Matcher after = SIGN_AFTER.matcher(text);
        return after.matches() ? read(after.group(1), after.group(2)) : NONE;
    }

    private static Numeral read(String digits, String sign) {
        boolean percent = sign.equals("%");
        return new Numeral(read(WITH_POINT, digits, ",", percent), read(WITH_COMMA, digits, ".", percent), sign);
    }

    /** Digits with at most a sign, a point and an exponent: nearly every cell, and quicker to tell than by a pattern. */
    private static boolean isPlain(String cell) {
        int start = cell.startsWith("-") ? 1 : 0;
        int end = afterDigits(cell, start);
        if (end == start) {
            return false;
        }
        if (cell.startsWith(".", end)) {
            end = afterDigits(cell, end + 1);
        }
        if (cell.startsWith("e", end) || cell.startsWith("E", end)) {
            int exponent = end + (cell.startsWith("-", end + 1) || cell.startsWith("+", end + 1) ? 2 : 1);
            return exponent < cell.length() && afterDigits(cell, exponent) == cell.length();
        }
        return end == cell.length();
    }

    private static int afterDigits(String cell, int start) {
        int end = start;
        while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    private static double read(Pattern pattern, String text, String group, boolean percent) {
        if (!pattern.matcher(text).matches()) {
            return Double.NaN;
        }
        String plain = GROUP_SIGNS
                .matcher(text.replace(group, ""))
                .replaceAll("")
                .replace(',', '.')
                .replace('D', 'e')
                .replace('d', 'e');
        double value = Double.parseDouble(plain);
        // Shifting the digits makes 1.1% the same double as 0.011; dividing would not.
        return percent && value != 0 && Double.isFinite(value)
                ? new BigDecimal(plain).scaleByPowerOfTen(-2).doubleValue()
                : value;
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

    /** The reading with this mark, or else the other. */
    double either(DecimalMark preferred) {
        return Double.isNaN(withPoint) || (preferred == DecimalMark.COMMA && !Double.isNaN(withComma))
                ? withComma
                : withPoint;
    }
}
