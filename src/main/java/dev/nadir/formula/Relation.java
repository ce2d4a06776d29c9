package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Syntax.Literal;
import java.util.ArrayList;
import java.util.List;

/** Two expressions with =, ≤ or ≥ between them. */
@Internal
public final class Relation {
    private final String text;
    private final String sign;
    final Syntax left;
    final Syntax right;

    private Relation(String text, Syntax left, String sign, Syntax right) {
        this.text = text;
        this.left = left;
        this.sign = sign;
        this.right = right;
    }

    /** Reads a constraint: one relation, or two from {@code 0 <= x <= 1}. */
    public static List<Relation> parse(String text) {
        Cursor cursor = new Cursor(text);
        Parser parser = new Parser(cursor);
        List<Relation> relations = new ArrayList<>();
        Syntax left = parser.expression();
        while (cursor.peek().relates()) {
            if (relations.size() == 2) {
                throw cursor.error(cursor.peek(), "A constraint has two relations at most. Split this one.");
            }
            String sign = cursor.take().text();
            Syntax right = parser.expression();
            relations.add(new Relation(left.span().to(right.span()).text(), left, sign, right));
            left = right;
        }
        cursor.end();
        if (relations.isEmpty()) {
            throw cursor.error(
                    cursor.peek(),
                    "A constraint needs =, <= or >=, as in \"" + left.span().brief() + " >= 0\".");
        }
        return List.copyOf(relations);
    }

    /** Reads an equation. A bare expression is set equal to zero. */
    public static Relation parseEquation(String text) {
        Cursor cursor = new Cursor(text);
        if (Formula.hasHeader(cursor)) {
            throw cursor.error(
                    cursor.peek(),
                    "An equation takes no header. Write its two sides alone, as in \"y = a*x + b\" or \"x^2 = 2\".");
        }
        Parser parser = new Parser(cursor);
        Syntax left = parser.expression();
        boolean bare = !cursor.accept("=");
        Syntax right = bare ? new Literal(left.span(), "0", 0) : parser.expression();
        if (cursor.peek().relates()) {
            throw cursor.error(cursor.peek(), "An equation has one = and no other relation.");
        }
        cursor.end();
        return new Relation(bare ? text.strip() + " = 0" : text.strip(), left, "=", right);
    }

    /** The relation as it was written; one half of a double relation. */
    public String text() {
        return text;
    }

    /** The relation for math mode, without dollar signs. A long one is cut. */
    public String latex() {
        return Latex.of(left) + (equality() ? " = " : reversed() ? " \\ge " : " \\le ") + Latex.of(right);
    }

    /** Whether e occurs other than raised to a power. */
    public boolean hasBareE() {
        return Symbols.hasBareE(left) || Symbols.hasBareE(right);
    }

    public boolean equality() {
        return sign.equals("=");
    }

    /** Whether the sign is ≥, so that the constraint's function is right − left. */
    boolean reversed() {
        return sign.equals(">=");
    }

    /** The names that occur, without indices and in natural order. They include e and pi, but no counters. */
    public List<String> names() {
        return List.copyOf(Symbols.namesIn(List.of(left, right)));
    }

    @Override
    public String toString() {
        return text;
    }
}
