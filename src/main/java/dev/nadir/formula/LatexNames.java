package dev.nadir.formula;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names in LaTeX. Whatever a name contains, it is shown and never obeyed. */
final class LatexNames {
    private static final String GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    private static final List<String> GREEK = List.of(("alpha beta gamma delta varepsilon zeta eta theta iota kappa"
                    + " lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega"
                    + " Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
            .split(" "));
    private static final Pattern SUBSCRIPTED = Pattern.compile("(\\p{L}+)(?:_([\\p{L}0-9]+)|([0-9]+))");

    private LatexNames() {}

    static String of(String name) {
        String shown = Names.brief(name);
        Matcher parts = SUBSCRIPTED.matcher(shown);
        if (!parts.matches()) {
            return word(shown);
        }
        return word(parts.group(1)) + "_{" + word(parts.group(parts.group(2) != null ? 2 : 3)) + "}";
    }

    /** Whether the word is the name of a Greek letter. */
    static boolean isGreek(String word) {
        return GREEK.contains(word) || word.equals("epsilon");
    }

    private static String word(String word) {
        if (word.length() == 1 && GREEK_LETTERS.contains(word)) {
            return "\\" + GREEK.get(GREEK_LETTERS.indexOf(word));
        }
        if (isGreek(word)) {
            return "\\" + word;
        }
        if (word.matches("[A-Za-z]|[0-9]+")) {
            return word;
        }
        StringBuilder latex = new StringBuilder("\\mathit{");
        word.codePoints().forEach(c -> latex.append(character(c)));
        return latex.append('}').toString();
    }

    private static String character(int c) {
        if (GREEK_LETTERS.indexOf(c) >= 0) {
            return "{" + word(Character.toString(c)) + "}";
        }
        return switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + Character.toString(c);
            case '\\' -> "{\\backslash}";
            case '^' -> "{\\wedge}";
            case '~' -> "{\\sim}";
            case '<' -> "{\\lt}";
            case '>' -> "{\\gt}";
            case '\'', '"', '`' -> "{\\prime}";
            default ->
                c <= ' ' || Character.isISOControl(c)
                        ? "\\ "
                        : c < 128 ? Character.toString(c) : "\\text{" + Character.toString(c) + "}";
        };
    }
}
