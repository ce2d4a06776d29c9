package dev.nadir.formula;

/** A mistake in a formula. The first line names it and the likely fix; the text follows, with a caret at the place. */
public final class FormulaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The characters shown on each side of the caret. */
    private static final int CONTEXT = 45;

    FormulaException(String message) {
        super(message);
    }

    FormulaException(String message, String text, int position) {
        super(message + "\n" + pointAt(text, position));
    }

    private static String pointAt(String text, int position) {
        int from = text.offsetByCodePoints(position, -Math.min(CONTEXT, text.codePointCount(0, position)));
        int to = text.offsetByCodePoints(position, Math.min(CONTEXT, text.codePointCount(position, text.length())));
        String before = (from > 0 ? "…" : "") + text.substring(from, position);
        String after = text.substring(position, to) + (to < text.length() ? "…" : "");
        return "    " + (before + after).replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]", " ") + "\n    "
                + " ".repeat(before.codePointCount(0, before.length())) + "^";
    }
}
