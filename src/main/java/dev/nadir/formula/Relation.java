package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Syntax.Choice;
import dev.nadir.formula.Syntax.Fold;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Range;
import dev.nadir.formula.Syntax.Reduction;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Two expressions with =, ≤, ≥, &lt; or &gt; between them; or a family of such, over ranges of counters. */
@Internal
public final class Relation {
    /**
     * The counters of a family.
     *
     * @param unrolled whether each member must be written out, because a product in it varies in length
     */
    record Scope(List<Range> ranges, @Nullable Syntax condition, boolean unrolled) {
        static final Scope NONE = new Scope(List.of(), null, false);

        /** The part summed over the family, which touches the same entries of arrays. */
        Syntax over(Syntax part) {
            Syntax sum = condition == null
                    ? part
                    : new Choice(part.span(), condition, part, new Literal(part.span(), "0", 0), true);
            for (int k = ranges.size() - 1; k >= 0; k--) {
                Range range = ranges.get(k);
                sum = new Reduction(
                        range.counter().span(), Fold.SUM, range.counter(), range.from(), range.to(), sum, false);
            }
            return sum;
        }
    }

    private final String text;
    private final Connective sign;
    final Syntax left;
    final Syntax right;
    final Scope scope;

    private Relation(String text, Syntax left, Connective sign, Syntax right, Scope scope) {
        this.text = text;
        this.left = left;
        this.sign = sign;
        this.right = right;
        this.scope = scope;
    }

    /** The same relation, as entries of arrays. */
    Relation restated(Syntax newLeft, Syntax newRight, Scope newScope) {
        return new Relation(text, newLeft, sign, newRight, newScope);
    }

    /** Reads a constraint: one relation, or two from {@code 0 <= x <= 1}. */
    public static List<Relation> parse(String text) {
        Reading reading = new Reading(text);
        Cursor cursor = reading.cursor;
        List<Syntax> sides = new ArrayList<>(List.of(reading.parser.expression()));
        List<Connective> signs = new ArrayList<>();
        while (cursor.peek().relates()) {
            if (signs.size() == 2) {
                throw cursor.error(cursor.peek(), "A constraint has two relations at most. Split this one.");
            }
            if (cursor.peek().is("!=")) {
                throw cursor.error(cursor.peek(), "A constraint cannot say \"not equal\": use =, <= or >=.");
            }
            Token token = cursor.take();
            Connective sign = Connective.of(token.text());
            if (!signs.isEmpty()) {
                refuseTwoRelations(cursor, token, signs.get(0).direction() * sign.direction() < 0, sides.get(1));
            }
            signs.add(sign);
            sides.add(reading.parser.expression());
        }
        Scope scope = reading.finish();
        if (signs.isEmpty()) {
            throw cursor.error(
                    cursor.peek(),
                    "A constraint needs =, <= or >=, as in \""
                            + sides.get(0).span().brief() + " >= 0\".");
        }
        return IntStream.range(0, signs.size())
                .mapToObj(k -> new Relation(
                        sides.get(k).span().to(sides.get(k + 1).span()).text() + reading.clause,
                        sides.get(k),
                        signs.get(k),
                        sides.get(k + 1),
                        scope))
                .toList();
    }

    /**
     * Two constraints in one string read as a double relation, whose middle is the product of their touching sides. Opposed
     * signs give that away, and so does a product across a line break or with zero.
     */
    private static void refuseTwoRelations(Cursor cursor, Token second, boolean opposed, Syntax middle) {
        boolean apart = middle.contains(part -> part instanceof Syntax.Factors product
                && IntStream.range(1, product.factors().size()).anyMatch(k -> {
                    String joint = product.joint(k);
                    boolean zero = part.equals(middle)
                            && product.factors().get(k - 1).operand() instanceof Literal number
                            && number.value() == 0;
                    return joint.isBlank() && (zero || joint.contains("\n"));
                }));
        if (opposed || apart) {
            throw cursor.error(
                    second,
                    "This is no double relation such as 0 <= x <= 1: "
                            + (opposed ? "its signs point opposite ways" : "one constraint seems to end") + " at "
                            + middle.span().brief() + ". Give each constraint as a string of its own.");
        }
    }

    /** Reads an equation. A bare expression is set equal to zero. */
    public static Relation parseEquation(String text) {
        Reading reading = new Reading(text);
        Cursor cursor = reading.cursor;
        if (Formula.hasHeader(cursor)
                && Builtin.named(cursor.peek().text()).isEmpty()
                && Syntax.Measure.named(cursor.peek().text()).isEmpty()) {
            throw cursor.error(
                    cursor.peek(),
                    "An equation takes no header. Write its two sides alone, as in \"y = a*x + b\" or \"x^2 = 2\".");
        }
        Syntax left = reading.parser.expression();
        boolean bare = !cursor.accept("=");
        Syntax right = bare ? new Literal(left.span(), "0", 0) : reading.parser.expression();
        if (cursor.peek().relates()) {
            throw cursor.error(cursor.peek(), "An equation has one = and no other relation.");
        }
        return new Relation(
                bare ? left.span().text() + " = 0" + reading.clause : text.strip(),
                left,
                Connective.EQUAL,
                right,
                reading.finish());
    }

    /** Reads a family's ranges first, since the relation before them uses their counters. */
    private static final class Reading {
        final Cursor cursor;
        final Parser parser;
        String clause = "";
        private int keyword = -1;
        private RangeParser.@Nullable Ranges ranges;

        Reading(String text) {
            cursor = new Cursor(text);
            parser = new Parser(cursor);
            do {
                keyword = cursor.findAhead(keyword + 1, token -> token.says("for"), token -> false);
            } while (keyword >= 0 && !cursor.rangeAt(keyword + 1));
            if (keyword >= 0) {
                cursor.seek(keyword);
                Token word = cursor.take();
                ranges = parser.ranges().read(word);
                cursor.end();
                clause = " " + cursor.since(word).text();
                cursor.seek(0);
            }
        }

        Scope finish() {
            if (ranges == null || cursor.position() != keyword) {
                cursor.end();
                return Scope.NONE;
            }
            return new Scope(ranges.all(), ranges.condition(), parser.ranges().varies());
        }
    }

    /** The relation as it was written; one half of a double relation. */
    public String text() {
        return text;
    }

    /** The relation for math mode, without dollar signs. A long one is cut. */
    public String latex() {
        return Latex.of(left)
                + sign.latex()
                + Latex.of(right)
                + (scope.ranges.isEmpty() ? "" : ", \\quad " + Latex.of(scope));
    }

    public boolean equality() {
        return sign == Connective.EQUAL;
    }

    /** Whether it was written over ranges of counters. */
    public boolean isFamily() {
        return !scope.ranges.isEmpty();
    }

    /** Whether the sign is &lt; or &gt;. */
    boolean strict() {
        return sign.strict();
    }

    /** Whether the sign is ≥ or &gt;, so that the constraint's function is right − left. */
    boolean reversed() {
        return sign.direction() < 0;
    }

    /** The two sides, each over the whole family. */
    List<Syntax> parts() {
        return List.of(scope.over(left), scope.over(right));
    }

    /** The names that occur, without indices and in natural order. They include e and pi, but no counters. */
    public List<String> names() {
        return List.copyOf(Symbols.namesIn(parts()));
    }

    /** For each product with a factor in this name alone, as b*t^2 has in t: the names in each of its other factors. */
    public List<List<Set<String>>> cofactors(String name) {
        List<List<Set<String>>> products = new ArrayList<>();
        parts().forEach(side -> side.visit(part -> {
            if (part instanceof Syntax.Factors) {
                List<Set<String>> factors = new ArrayList<>();
                part.parts().forEach(factor -> factors.add(Symbols.namesIn(List.of(factor))));
                if (factors.remove(Set.of(name))) {
                    products.add(factors);
                }
            }
        }));
        return products;
    }

    /** Whether the name is by itself a term of a side, as c is in m*t + c. */
    public boolean hasTerm(String name) {
        return parts().stream()
                .filter(Syntax.Terms.class::isInstance)
                .flatMap(side -> side.parts().stream())
                .map(term -> term instanceof Syntax.Negation minus ? minus.operand() : term)
                .anyMatch(term ->
                        term instanceof Syntax.Name alone && alone.name().equals(name));
    }

    @Override
    public String toString() {
        return text;
    }
}
