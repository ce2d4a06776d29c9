package dev.nadir.formula;

/**
 * A word or sign of a formula.
 *
 * @param text its plain spelling: "-" for "−", "x1" for "x₁"
 * @param start where it begins in the formula
 * @param end where it ends
 */
record Token(Kind kind, String text, int start, int end) {
    enum Kind {
        NUMBER,
        NAME,
        /** A name in back quotes, which is never a function or a constant. */
        QUOTED,
        /** A raised exponent, such as ² or ⁻¹. */
        RAISED,
        SIGN,
        END
    }

    boolean is(String sign) {
        return kind == Kind.SIGN && text.equals(sign);
    }

    boolean isName() {
        return kind == Kind.NAME || kind == Kind.QUOTED;
    }

    boolean opens() {
        return is("(") || is("[") || is("{");
    }

    boolean closes() {
        return is(")") || is("]") || is("}");
    }

    boolean relates() {
        return is("=") || is("<=") || is(">=") || is("<") || is(">") || is("!=");
    }

    /** Whether the next token follows without a space. */
    boolean touches(Token next) {
        return end == next.start;
    }

    /** Whether this is the word, unquoted. */
    boolean says(String word) {
        return kind == Kind.NAME && text.equals(word);
    }
}
