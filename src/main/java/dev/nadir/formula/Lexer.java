package dev.nadir.formula;

import dev.nadir.formula.Token.Kind;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Cuts a formula into tokens, and gives typeset characters their plain spelling. */
final class Lexer {
    private static final int MAX_LENGTH = 1 << 20;
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final String RAISED_PLAIN = "0123456789+-";
    private static final List<String> PREFIXES = List.of("Math.", "StrictMath.");

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int at;

    private Lexer(String text) {
        this.text = text;
    }

    /** The tokens, with one of kind END after them. */
    static List<Token> tokens(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new FormulaException("The formula has " + text.length() + " characters, and the limit is 1 MB."
                    + " Write repeated terms as sum(i = 0..n-1, …), and pass data with given(…).");
        }
        Lexer lexer = new Lexer(text);
        while (lexer.at < text.length()) {
            lexer.next();
        }
        lexer.add(Kind.END, "", text.stripTrailing().length());
        return lexer.tokens;
    }

    private void next() {
        int c = text.codePointAt(at);
        if (Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT) {
            at += Character.charCount(c);
        } else if (digitAt(at) || (c == '.' && digitAt(at + 1))) {
            number();
        } else if (RAISED.indexOf(c) >= 0) {
            raised();
        } else if (c == '`') {
            quoted();
        } else if (isPi(c) || isLetter(c)) {
            name();
        } else {
            sign(c);
        }
    }

    private void number() {
        int start = at;
        skipDigits();
        if (charAt(at) == '.' && charAt(at + 1) != '.') {
            at++;
            skipDigits();
        }
        int digits = at;
        int afterSign = "+-−–".indexOf(charAt(at + 1)) >= 0 ? at + 2 : at + 1;
        if ((charAt(at) == 'e' || charAt(at) == 'E') && digitAt(afterSign)) {
            at = afterSign;
            skipDigits();
        }
        String plain = text.substring(start, at).replace('−', '-').replace('–', '-');
        double value = Double.parseDouble(plain);
        boolean vanishes = value == 0 && text.substring(start, digits).chars().anyMatch(c -> c > '0');
        if (Double.isInfinite(value) || vanishes) {
            throw new FormulaException(
                    "This number is too " + (vanishes ? "small" : "large")
                            + " for a double, which holds sizes from 5e-324 to 1.8e308. Rescale the problem.",
                    text,
                    start);
        }
        if (charAt(at) == '.' && charAt(at + 1) != '.') {
            throw new FormulaException("A number has one decimal point at most, and none in its exponent.", text, at);
        }
        add(Kind.NUMBER, plain, start);
    }

    private void raised() {
        int start = at;
        StringBuilder plain = new StringBuilder();
        while (RAISED.indexOf(charAt(at)) >= 0) {
            plain.append(RAISED_PLAIN.charAt(RAISED.indexOf(text.charAt(at++))));
        }
        if (!plain.toString().matches("[+-]?[0-9]{1,9}")) {
            throw new FormulaException("A raised exponent must be a whole number. Write others with ^.", text, start);
        }
        add(Kind.RAISED, plain.toString(), start);
    }

    private void quoted() {
        int start = at;
        int close = text.indexOf('`', start + 1);
        if (close <= start + 1) {
            throw new FormulaException("A name in back quotes looks like `Time (s)`: close the quote.", text, start);
        }
        at = close + 1;
        add(Kind.QUOTED, text.substring(start + 1, close), start);
    }

    private void name() {
        int start = at;
        if (text.regionMatches(true, start, "s.t", 0, 3)) {
            throw new FormulaException("A formula cannot contain \"s.t.\". " + Prose.STATEMENT, text, start);
        }
        for (String prefix : PREFIXES) {
            if (text.startsWith(prefix, start) && isLetter(charAt(start + prefix.length()))) {
                at += prefix.length();
            }
        }
        int first = at;
        // π stands alone, so that 2πr is a product.
        boolean pi = isPi(text.codePointAt(at));
        do {
            at += Character.charCount(text.codePointAt(at));
        } while (at < text.length() && continuesName(text.codePointAt(at)) && !(pi && isLetter(text.codePointAt(at))));
        String name = plainName(text.substring(first, at));
        if (first > start
                && !name.equals("PI")
                && !name.equals("E")
                && Builtin.named(name).isEmpty()) {
            throw new FormulaException(Builtin.unknown(name), text, first);
        }
        boolean constant = first > start && (name.equals("PI") || name.equals("E"));
        if (constant) {
            add(Kind.NUMBER, name, start);
        } else {
            add(Kind.NAME, name, start);
        }
    }

    /** The spelling under which a name is known: x₁ is x1, an italic 𝑥 is x, and π is pi. */
    static String plainName(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC);
        return plain.equals("π") ? "pi" : plain;
    }

    private void sign(int c) {
        int start = at;
        String pair = text.substring(at, Math.min(at + 2, text.length()));
        String plain = switch (pair) {
            case "**", "∗∗" -> "^";
            case "==" -> "=";
            case "<=", "=<" -> "<=";
            case ">=" -> ">=";
            case "=>" ->
                throw new FormulaException(
                        "'=>' is ambiguous. For \"at least\", write >=. If it means \"implies\": " + Prose.LOGIC,
                        text,
                        start);
            case "&&", "->" -> throw new FormulaException(Prose.logicSign(pair), text, start);
            case ".." -> "..";
            case "!=", "<>" -> "!=";
            default -> "";
        };
        at += text.startsWith("...", at) ? 3 : plain.isEmpty() ? Character.charCount(c) : 2;
        add(Kind.SIGN, plain.isEmpty() ? single(c, start) : plain, start);
    }

    private String single(int c, int position) {
        return switch (c) {
            case '+', '-', '*', '/', '^', '(', ')', '[', ']', '{', '}', ',', '=', '√' -> Character.toString(c);
            case '−', '–', '—', '‐', '‑', '‒', '－' -> "-";
            case '×', '·', '⋅', '∙', '∗', '•', '＊' -> "*";
            case '÷', '∕', '⁄' -> "/";
            case 'ˆ' -> "^";
            case '<', '>', '|', '‖', '\'' -> Character.toString(c);
            case '’', '′', 'ᵀ', '⊤' -> "'";
            case '≠' -> "!=";
            case '≤', '⩽', '≦' -> "<=";
            case '≥', '⩾', '≧' -> ">=";
            case '＋', '（', '）', '，', '＝' -> plainName(Character.toString(c));
            default -> throw new FormulaException(stray(c), text, position);
        };
    }

    private static String stray(int c) {
        boolean visible = !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE;
        String shown = visible ? "'" + Character.toString(c) + "'" : String.format(Locale.ROOT, "U+%04X", c);
        String advice = switch (c) {
            case '∧', '∨', '¬', '⊕', '⇒', '⇔', '⟹', '→', '↔' -> " " + Prose.LOGIC;
            case '″', '‴', '"', '´', '‘', 'ʹ', 'ʼ', '∂' -> " " + Derivative.REMEDY + " A transpose is written A'.";
            case '&', ';' -> " Give each constraint as a string of its own, and join conditions with and.";
            case '\\', '$' -> " Write plain text rather than LaTeX: sqrt(x), (a + b)/c.";
            case '%' -> " Write a percentage as a fraction, such as 0.05.";
            case '.' -> " Functions need no prefix, and a product is written with *.";
            case ':', '…' -> " A range is written i = 0..n-1.";
            case '∑' -> " A sum is written sum(i = 0..n-1, x[i]).";
            case '∞' -> " Leave out a bound that is infinite.";
            case '½', '⅓', '¼', '¾' -> " Write a fraction in brackets, such as (1/2).";
            default -> " If it is part of a name, put the name in back quotes.";
        };
        return "A formula cannot contain " + shown + "." + advice;
    }

    private static boolean isPi(int c) {
        return c == 'π' || c == 0x1D70B;
    }

    private static boolean isLetter(int c) {
        // Modifier letters are raised ones, such as ⁿ and ˣ, which would pass for part of a name.
        boolean lowered = (c >= 'ₐ' && c <= 'ₜ') || (c >= 'ᵢ' && c <= 'ᵥ') || c == 'ⱼ';
        return Character.isLetter(c) && !isPi(c) && (lowered || Character.getType(c) != Character.MODIFIER_LETTER);
    }

    private static boolean continuesName(int c) {
        return isLetter(c)
                || (c >= '0' && c <= '9')
                || (c >= '₀' && c <= '₉')
                || c == '_'
                || Character.getType(c) == Character.NON_SPACING_MARK;
    }

    private void skipDigits() {
        while (digitAt(at)) {
            at++;
        }
    }

    private boolean digitAt(int position) {
        return charAt(position) >= '0' && charAt(position) <= '9';
    }

    private char charAt(int position) {
        return position < text.length() ? text.charAt(position) : ' ';
    }

    private void add(Kind kind, String plain, int start) {
        tokens.add(new Token(kind, plain, start, at));
    }
}
