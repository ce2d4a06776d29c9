package dev.nadir.data;

import java.util.List;
import java.util.regex.Pattern;

/** Tells units from names. */
final class Units {
    private static final String SYMBOL =
            "[fpnuµμmcdhkMG]?(?:[smglLVAWJNKTFHSCM]|Hz|Pa|eV|mol|bar|rad|Ω|[Oo]hm|Wh|Ah|B|Bq|Gy)";
    private static final String WORD =
            "(?i:(?:sec|second|min|minute|h|hr|hour|day|week|yr|year|volt|amp|ampere|watt|met(?:er|re)|deg|degree|count|unit)s?"
                    + "|d|deg ?[cf]|celsius|kelvin|a\\.? ?u\\.?|arb\\.?|abs|cps|pp[mb]|rpm|dbm?|psi|atm|torr|usd|eur|ft|in|lb)";
    private static final Pattern UNIT = Pattern.compile("[(\\[].*[)\\]]|(?:1/|10\\S* )?(?:" + SYMBOL + "|" + WORD
            + "|[°º] ?[CF]?|[%‰Å\\p{Sc}])(?:[ /*·.^²³⁻−-].*|[23])?");
    private static final Pattern LONG_WORD = Pattern.compile("\\p{L}{3}.*");

    private Units() {}

    /** Whether most cells that hold something are well-known units, or stand in brackets. */
    static boolean fill(List<String> cells) {
        List<String> words =
                cells.stream().filter(cell -> !Content.isMissing(cell)).toList();
        return 2 * words.stream().filter(UNIT.asMatchPredicate()).count() > words.size();
    }

    /** Whether the cells are units, with 1 for a pure number. A letter alone may be a slip in a row of data. */
    static boolean areAll(List<String> cells) {
        return cells.stream()
                .allMatch(cell -> cell.equals("1")
                        || (cell.length() > 1 && UNIT.matcher(cell).matches()));
    }

    /** The name in "t/s" or "U / mV". A ratio such as m/z or I/I0 stays whole. */
    static String withoutSlashed(String header) {
        int slash = header.indexOf('/');
        if (slash < 1 || header.lastIndexOf('(', slash) >= 0 || header.lastIndexOf('[', slash) >= 0) {
            return header;
        }
        String rest = header.substring(slash + 1).strip();
        return UNIT.matcher(rest).matches() || LONG_WORD.matcher(rest).matches() ? header.substring(0, slash) : header;
    }

    /** A header with its unit in brackets. */
    static String label(String header, String unit) {
        if (Content.isMissing(unit)) {
            return header;
        }
        return header + (isBracketed(unit) ? " " + unit : " (" + unit + ")");
    }

    static boolean isBracketed(String cell) {
        return cell.startsWith("(") || cell.startsWith("[");
    }
}
