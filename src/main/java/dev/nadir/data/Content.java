package dev.nadir.data;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell holds. */
enum Content {
    MISSING,
    NUMBER,
    MOMENT,
    WORD;

    private static final Set<String> GAPS = Set.of(
            "", "na", "n/a", "#n/a", "#nv", "<na>", "nan", "nat", "null", "none", "-", "--", "---", "–", "—", "−");

    /** A spreadsheet's error values, in any language. */
    static final Pattern ERROR = Pattern.compile("#[¡¿]?[\\p{Lu}/0_]+[!?]|#N/[AD]|#NV|Err:\\d{3}");

    static Content of(String cell) {
        if (Numeral.of(cell).isNumber()) {
            return NUMBER;
        }
        if (isMissing(cell)) {
            return MISSING;
        }
        return Moment.of(cell) == null ? WORD : MOMENT;
    }

    static boolean isMissing(String cell) {
        String text = Headers.tidy(cell);
        return GAPS.contains(text.toLowerCase(Locale.ROOT))
                || ERROR.matcher(text).matches();
    }

    boolean isValue() {
        return this == NUMBER || this == MOMENT;
    }
}
