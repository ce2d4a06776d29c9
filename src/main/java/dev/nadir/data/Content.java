package dev.nadir.data;

import java.util.regex.Pattern;

/** What a cell holds. */
enum Content {
    MISSING,
    NUMBER,
    MOMENT,
    WORD;

    /** Dashes, stars, points and question marks; or a word for nothing, which may be in brackets. */
    private static final Pattern GAP = Pattern.compile(
            "[\\p{Pd}−*.?_/…· ]*|#n/a|#nv|\\\\n|[(<\\[]?(?:na|n[./] ?[adv]\\.?|k\\. ?a\\.|nan|nat|null|nil|none|missing)[)>\\]]?",
            Pattern.CASE_INSENSITIVE);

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
        return GAP.matcher(text).matches() || ERROR.matcher(text).matches();
    }

    boolean isValue() {
        return this == NUMBER || this == MOMENT;
    }
}
