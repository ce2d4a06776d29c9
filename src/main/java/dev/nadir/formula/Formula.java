package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Syntax.Name;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** An expression, perhaps with a header that lists its variables: {@code f(r, h) = 2*pi*r*(r + h)}. */
@Internal
public final class Formula {
    private final String text;
    /** The name before the equals sign; empty without one. */
    private final String label;

    final List<Name> header;
    final Syntax body;

    private Formula(String text, String label, List<Name> header, Syntax body) {
        this.text = text;
        this.label = label;
        this.header = header;
        this.body = body;
    }

    /** Reads a formula, or throws a {@link FormulaException}. */
    public static Formula parse(String text) {
        Cursor cursor = new Cursor(text);
        Token first = cursor.peek();
        boolean listed = hasHeader(cursor);
        boolean labelled = listed || (first.isName() && cursor.peek(1).is("="));
        String label = labelled ? cursor.take().text() : "";
        List<Name> header = listed ? header(cursor) : List.of();
        Token equals = labelled ? cursor.take() : first;
        Syntax body = new Parser(cursor).expression();
        if (cursor.peek().says("for")) {
            throw cursor.error(
                    cursor.peek(),
                    "An objective is one number. To add up a family of terms, write sum(i = 0..n-1, term).");
        }
        if (cursor.peek().relates()) {
            throw misplaced(cursor, cursor.peek());
        }
        cursor.end();
        if (labelled && !listed) {
            Set<String> names = Symbols.namesIn(List.of(body));
            if (names.isEmpty() || names.contains(label)) {
                throw misplaced(cursor, equals);
            }
        }
        return new Formula(text, label, header, body);
    }

    private static FormulaException misplaced(Cursor cursor, Token relation) {
        return cursor.error(
                relation, "An objective is an expression, not a relation. Pass a constraint to subjectTo(…).");
    }

    /** Whether the text begins like {@code f(x, y) =}. */
    static boolean hasHeader(Cursor cursor) {
        if (!cursor.peek().isName()
                || !cursor.peek(1).is("(")
                || Builtin.reserved(cursor.peek().text()).isPresent()) {
            return false;
        }
        int ahead = 2;
        while (cursor.peek(ahead).isName() && cursor.peek(ahead + 1).is(",")) {
            ahead += 2;
        }
        return cursor.peek(ahead).isName()
                && cursor.peek(ahead + 1).is(")")
                && cursor.peek(ahead + 2).is("=");
    }

    private static List<Name> header(Cursor cursor) {
        List<Name> names = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        while (!cursor.take().is(")")) {
            Token name = cursor.take();
            if (!seen.add(name.text())) {
                throw cursor.error(name, "The header lists " + Names.brief(name.text()) + " twice. Remove one.");
            }
            names.add(new Name(cursor.since(name), name.text(), List.of()));
        }
        return names;
    }

    /** The names that occur, without indices. */
    public Set<String> names() {
        return Symbols.namesIn(List.of(body));
    }

    /** The formula as it was written. */
    public String text() {
        return text;
    }

    /** The formula for math mode, without dollar signs. A long one is cut. */
    public String latex() {
        String names =
                header.stream().limit(Latex.SHOWN_ARGUMENTS).map(Latex::of).collect(Collectors.joining(", "));
        String list =
                header.isEmpty() ? "" : "(" + names + (header.size() > Latex.SHOWN_ARGUMENTS ? ", \\ldots)" : ")");
        return (label.isEmpty() ? "" : LatexNames.of(label) + list + " = ") + Latex.of(body);
    }

    @Override
    public String toString() {
        return text;
    }
}
