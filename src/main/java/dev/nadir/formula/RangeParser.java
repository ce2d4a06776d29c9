package dev.nadir.formula;

import dev.nadir.formula.Syntax.Choice;
import dev.nadir.formula.Syntax.Condition;
import dev.nadir.formula.Syntax.Counter;
import dev.nadir.formula.Syntax.Fold;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Range;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.formula.Syntax.Span;
import dev.nadir.graph.Graph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads ranges and conditions, and keeps the counters that are in scope.
 *
 * <pre>
 * reduction = ("sum" | "prod" | "max" | "min") "(" ranges "," expression ")"
 * choice    = "if" "(" condition "," expression "," expression ")"
 * ranges    = name "=" expression ".." expression ["," ranges | "if" condition]
 * condition = comparisons {("and" | "or") comparisons}
 * </pre>
 */
final class RangeParser {
    /** A fit keeps one depth of the graph for its rows. */
    static final int MAX_LOOPS = Graph.MAX_DEPTH - 2;

    private final Parser parser;
    private final Cursor cursor;
    private final Nesting nesting;
    private final List<String> counters = new ArrayList<>();
    private int counterUses;
    private int varyingProducts;

    /** The depths of brackets at which a range's end is read, and at which a condition is. */
    private int rangeEnd = -1;

    private int condition = -1;

    /** The ranges of a sum or a family, and their condition. */
    record Ranges(List<Range> all, @Nullable Syntax condition, List<Boolean> varying) {}

    RangeParser(Parser parser, Cursor cursor, Nesting nesting) {
        this.parser = parser;
        this.cursor = cursor;
        this.nesting = nesting;
    }

    boolean isCounter(Token token) {
        return counters.contains(token.text());
    }

    /** A use of a counter that is in scope. */
    Syntax counter(Token token) {
        if (cursor.peek().is("[")) {
            throw cursor.error(token, "A counter has no entries. To multiply, write * before the bracket.");
        }
        counterUses++;
        return new Counter(cursor.since(token), token.text(), counters.indexOf(token.text()));
    }

    /** Whether the next name is one of the words for, if, and and or, which are names wherever a name could stand. */
    boolean atKeyword() {
        Token next = cursor.peek();
        return (next.says("for") && cursor.rangeAt(1))
                || (next.says("if")
                        && rangeEnd == nesting.depth()
                        && (cursor.peek(1).is("(") || cursor.findAhead(Token::relates, token -> token.is(",")) >= 0))
                || ((next.says("and") || next.says("or")) && condition == nesting.depth());
    }

    Syntax choice(Token token) {
        Token opening = nesting.open();
        List<Syntax> parts = new ArrayList<>(List.of(condition("or")));
        while (cursor.accept(",")) {
            parts.add(parser.expression());
        }
        nesting.close(opening);
        if (parts.size() != 3) {
            throw cursor.error(
                    token, "Write if(x < 1, a, b): a condition, and the values where it holds and where it does not.");
        }
        return new Choice(cursor.since(token), parts.get(0), parts.get(1), parts.get(2), false);
    }

    /** Conditions joined by a word; "and" binds more tightly than "or". */
    private Syntax condition(String word) {
        Token first = cursor.peek();
        Syntax joined = word.equals("or") ? condition("and") : comparisons();
        for (int count = 0; cursor.peek().says(word); count++) {
            nesting.check(count, cursor.take());
            Syntax next = word.equals("or") ? condition("and") : comparisons();
            joined = new Condition(cursor.since(first), joined, Connective.of(word), next);
        }
        return joined;
    }

    private Syntax comparisons() {
        Token first = cursor.peek();
        if (first.is("(") && cursor.findAhead(1, Token::relates, token -> token.is(",")) >= 0) {
            nesting.open();
            Syntax inner = condition("or");
            nesting.close(first);
            return new Group(cursor.since(first), inner);
        }
        int outer = condition;
        condition = nesting.depth();
        Syntax left = parser.expression();
        Syntax chain = null;
        for (int count = 0; cursor.peek().relates(); count++) {
            nesting.check(count, cursor.peek());
            Connective sign = Connective.of(cursor.take().text());
            Syntax right = parser.expression();
            Syntax link = new Condition(left.span().to(right.span()), left, sign, right);
            chain = chain == null ? link : new Condition(cursor.since(first), chain, Connective.AND, link);
            left = right;
        }
        condition = outer;
        if (chain == null) {
            throw left.span()
                    .error("A condition compares two things, as in "
                            + left.span().brief() + " > 0.");
        }
        return chain;
    }

    Syntax reduction(Token token, Fold fold) {
        expect(cursor.peek().is("("), token);
        Token opening = nesting.open();
        int varyingBefore = varyingProducts;
        Ranges ranges = read(token);
        expect(cursor.accept(","), token);
        Syntax body = parser.expression();
        nesting.close(opening);
        Span span = cursor.since(token);
        body = ranges.condition == null
                ? body
                : new Choice(span, ranges.condition, body, new Literal(span, "0", fold.identity), true);
        for (int k = ranges.all.size() - 1; k >= 0; k--) {
            Range range = ranges.all.get(k);
            counters.remove(range.counter().level());
            boolean unrolled = fold != Fold.SUM || varyingProducts > varyingBefore;
            varyingProducts += unrolled && ranges.varying.get(k) ? 1 : 0;
            body = new Reduction(span, fold, range.counter(), range.from(), range.to(), body, unrolled);
        }
        return body;
    }

    /** Reads ranges, and leaves their counters in scope. */
    Ranges read(Token word) {
        List<Range> all = new ArrayList<>();
        List<Boolean> varying = new ArrayList<>();
        int outer = rangeEnd;
        do {
            Token name = cursor.take();
            Span nameSpan = cursor.since(name);
            cursor.take();
            if (counters.contains(name.text()) || Builtin.reserved(name.text()).isPresent()) {
                throw nameSpan.error(
                        "The name " + nameSpan.brief() + " is taken here. Choose another for this counter.");
            }
            if (counters.size() == MAX_LOOPS) {
                throw cursor.error(word, "Sums and products are nested more than " + MAX_LOOPS + " deep, the limit.");
            }
            int usesBefore = counterUses;
            Syntax from = parser.expression();
            if (!cursor.accept("..")) {
                throw cursor.error(cursor.peek(), "Write a range as " + nameSpan.brief() + " = 0..n-1.");
            }
            rangeEnd = nesting.depth();
            all.add(new Range(new Counter(nameSpan, name.text(), counters.size()), from, parser.expression()));
            rangeEnd = outer;
            varying.add(counterUses > usesBefore);
            counters.add(name.text());
        } while (cursor.peek(1).isName() && cursor.peek(2).is("=") && cursor.accept(","));
        if (!cursor.peek().says("if")) {
            return new Ranges(all, null, varying);
        }
        cursor.take();
        // What a condition lets through may differ with any counter outside.
        Collections.fill(varying, true);
        return new Ranges(all, condition("or"), varying);
    }

    /** Whether something read so far must be written out, with a length that depends on a counter outside it. */
    boolean varies() {
        return varyingProducts > 0;
    }

    void expect(boolean found, Token reduction) {
        if (!found) {
            throw cursor.error(
                    cursor.peek(),
                    "Write " + reduction.text() + "(i = 0..n-1, x[i]): a counter, its range, a comma and the term.");
        }
    }
}
