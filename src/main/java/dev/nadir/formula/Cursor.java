package dev.nadir.formula;

import dev.nadir.formula.Syntax.Span;
import dev.nadir.formula.Token.Kind;
import java.util.List;
import java.util.function.Predicate;

/** A place among the tokens of a formula, and what to say when the next one is not what was due. */
final class Cursor {
    private final String text;
    private final List<Token> tokens;
    private int at;

    Cursor(String text) {
        this.text = text;
        tokens = Lexer.tokens(text);
        if (peek().kind() == Kind.END) {
            throw new FormulaException("The formula is empty. Write one such as \"(x - 1)^2 + y^2\".");
        }
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(at + ahead, tokens.size() - 1));
    }

    Token previous() {
        return tokens.get(at - 1);
    }

    Token take() {
        Token token = peek();
        at = Math.min(at + 1, tokens.size() - 1);
        return token;
    }

    int position() {
        return at;
    }

    void seek(int position) {
        at = position;
    }

    /** How far ahead the first such token is, outside any brackets that open on the way; −1 if a stop or the end comes first. */
    int findAhead(Predicate<Token> wanted, Predicate<Token> stop) {
        return findAhead(0, wanted, stop);
    }

    int findAhead(int from, Predicate<Token> wanted, Predicate<Token> stop) {
        int depth = 0;
        for (int ahead = from; depth >= 0 && peek(ahead).kind() != Kind.END; ahead++) {
            Token token = peek(ahead);
            if (depth == 0 && (wanted.test(token) || stop.test(token))) {
                return wanted.test(token) ? ahead : -1;
            }
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
        }
        return -1;
    }

    /** Whether a range such as {@code i = 0..n} starts so far ahead. */
    boolean rangeAt(int ahead) {
        return peek(ahead).isName()
                && peek(ahead + 1).is("=")
                && findAhead(ahead + 2, token -> token.is(".."), token -> token.relates() || token.is(",")) >= 0;
    }

    /** Takes the next token if it is this sign. */
    boolean accept(String sign) {
        boolean found = peek().is(sign);
        at += found ? 1 : 0;
        return found;
    }

    /** From the start of {@code first} to the end of the last token taken. */
    Span since(Token first) {
        return new Span(text, first.start(), previous().end());
    }

    FormulaException error(Token token, String message) {
        return new FormulaException(message, text, token.start());
    }

    /** Takes the bracket that matches {@code opening}. */
    void close(Token opening) {
        String closing = opening.is("(") ? ")" : opening.is("[") ? "]" : "}";
        if (accept(closing)) {
            return;
        }
        if (peek().relates() && findAhead(Token::closes, token -> false) >= 0) {
            throw error(
                    peek(),
                    "A relation cannot stand inside brackets. Leave them out, or choose between values with if(x < 1, a, b).");
        }
        if (peek().kind() == Kind.END || peek().relates()) {
            throw error(opening, "This '" + opening.text() + "' is never closed. Add a '" + closing + "'.");
        }
        throw peek().closes()
                ? error(
                        peek(),
                        "This '" + peek().text() + "' closes a '" + opening.text() + "'. Write '" + closing + "'.")
                : surplus();
    }

    /** Insists that the text is used up. */
    void end() {
        if (peek().kind() != Kind.END) {
            throw surplus();
        }
    }

    /** The mistake of a token that cannot follow a complete expression. */
    private FormulaException surplus() {
        Token token = peek();
        String shown = "'" + Names.brief(text.substring(token.start(), token.end())) + "'";
        if (token.closes()) {
            return error(token, "This " + shown + " has no opening bracket. Remove it, or add one.");
        }
        if (token.is(",")) {
            boolean decimal = previous().kind() == Kind.NUMBER && peek(1).kind() == Kind.NUMBER;
            return error(
                    token,
                    decimal
                            ? "A comma cannot be part of a number. Write 1.5 or 1000, with a point for decimals."
                            : "A comma only separates arguments. Give each formula or constraint as a string of its own, as in \"x >= 0\", \"y >= 0\".");
        }
        if (token.is("..")) {
            return error(
                    token,
                    "A range belongs in a sum, as in sum(i = 0..n-1, x[i]), or after a constraint: x[i] >= 0 for i = 0..n-1.");
        }
        return error(token, "An operator is missing before " + shown + ". Write * to multiply, or ^ for a power.");
    }

    /** The mistake of a token that cannot begin an expression. */
    FormulaException missingOperand() {
        Token token = peek();
        return token.kind() == Kind.END
                ? error(token, "The formula ends too soon: a number, a name or a bracket must follow.")
                : error(token, "A number, a name or a bracket is missing before '" + token.text() + "'.");
    }
}
