package dev.nadir.view.page;

import java.util.Locale;
import java.util.regex.Pattern;

/** Users' text as HTML and as LaTeX, in which it is shown and never obeyed. */
final class Markup {
    /** Latin letters end here. A text font has them, and most of what follows is in the font for mathematics. */
    private static final int END_OF_LATIN = 0x250;

    /** Greek letters, raised and lowered digits, arrows, operators, and a few signs. */
    private static final Pattern MATHEMATICAL = Pattern.compile("[Α-ΡΣ-Ωα-ωϑϕϖϱϵ⁰⁴-⁾₀-₎←-↙∀-∙∝-⋱‖′″✓]");

    private Markup() {}

    /** A dollar sign gets an element of its own, as MathJax pairs only those within one element. */
    static String html(String text) {
        return typeset(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>");
    }

    /** HTML in which MathJax finds the text's mathematics. */
    static String typeset(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** For XeLaTeX with unicode-math, as nbconvert sets it up. */
    static String latex(String text) {
        StringBuilder latex = new StringBuilder();
        text.codePoints().forEach(c -> latex.append(character(c)));
        return latex.toString().replaceAll("([-<>,])(?=\\1)", "$1{}"); // or they would join
    }

    private static String character(int c) {
        String itself = Character.toString(c);
        return switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + itself;
            case '[', '*' -> "{" + itself + "}"; // after a line break they would be its arguments
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '"' -> "\\textquotedbl{}";
            case '\'' -> "\\textquotesingle{}";
            case '√' -> "\\ensuremath{\\surd}";
            case '`' -> "\\textasciigrave{}";
            default -> Character.isISOControl(c) ? " " : c < END_OF_LATIN ? itself : symbol(c);
        };
    }

    /** TeX drops a character that its font lacks without a trace, so such a one is written as its code point. */
    private static String symbol(int c) {
        String itself = Character.toString(c);
        return MATHEMATICAL.matcher(itself).matches()
                ? "\\ensuremath{{}" + itself + "{}}"
                : String.format(Locale.ROOT, "\\iffontchar\\font\"%X %s\\else{[}U+%04X]\\fi{}", c, itself, c);
    }
}
