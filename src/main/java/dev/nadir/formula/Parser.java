package dev.nadir.formula;

import dev.nadir.formula.Syntax.Aggregate;
import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Choice;
import dev.nadir.formula.Syntax.Condition;
import dev.nadir.formula.Syntax.Counter;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Fold;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Measure;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Range;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.formula.Syntax.Span;
import dev.nadir.formula.Syntax.Terms;
import dev.nadir.formula.Syntax.Transpose;
import dev.nadir.formula.Token.Kind;
import dev.nadir.graph.Graph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads an expression by recursive descent.
 *
 * <pre>
 * expression = term {("+" | "-") term}
 * term       = signed {("*" | "/") signed | power}
 * signed     = {"+" | "-"} power
 * power      = primary {"'"} [raised] ["^" signed]
 * primary    = number | name {"[" list "]"} | function "(" list ")" | "(" expression ")" | "√" primary | "|" expression "|"
 *            | ("sum" | "prod" | "max" | "min") "(" ranges "," expression ")" | "if" "(" condition "," list ")"
 * ranges     = name "=" expression ".." expression ["," ranges | "if" condition]
 * condition  = comparisons {("and" | "or") comparisons}
 * </pre>
 *
 * <p>The words for, if, and and or are names wherever a name could have stood in their place.
 */
final class Parser {
    private static final int MAX_NESTING = 500;

    /** A fit keeps one depth of the graph for its rows. */
    static final int MAX_LOOPS = Graph.MAX_DEPTH - 2;

    private final Cursor cursor;
    private final List<String> counters = new ArrayList<>();
    private int brackets;
    private int exponents;
    private int counterUses;
    private int varyingProducts;

    /** The depth of brackets at which a bar is open, at which a range's end is read, and at which a condition is. */
    private int bar = -1;

    private int rangeEnd = -1;
    private int condition = -1;

    /** The ranges of a sum or a family, and their condition. */
    record Ranges(List<Range> all, @Nullable Syntax condition, List<Boolean> varying) {}

    Parser(Cursor cursor) {
        this.cursor = cursor;
    }

    Syntax expression() {
        Token first = cursor.peek();
        List<Syntax> terms = new ArrayList<>();
        terms.add(term());
        while (cursor.peek().is("+") || cursor.peek().is("-")) {
            Token sign = cursor.take();
            Syntax term = term();
            terms.add(sign.is("-") ? new Negation(cursor.since(sign), term) : term);
        }
        return terms.size() == 1 ? terms.get(0) : new Terms(cursor.since(first), terms);
    }

    private Syntax term() {
        Token first = cursor.peek();
        List<Factor> factors = new ArrayList<>();
        factors.add(new Factor(false, signed()));
        while (true) {
            Token next = cursor.peek();
            if (cursor.accept("*") || cursor.accept("/")) {
                factors.add(new Factor(next.is("/"), signed()));
            } else if ((next.isName() && !atKeyword())
                    || next.opens()
                    || next.is("√")
                    || isConstantName(next)
                    || (isBar(next) && bar != brackets)) {
                Syntax operand = signed();
                Ambiguity.check(factors, operand);
                factors.add(new Factor(false, operand));
            } else {
                return factors.size() == 1 ? factors.get(0).operand() : new Factors(cursor.since(first), factors);
            }
        }
    }

    private static boolean isBar(Token token) {
        return token.is("|") || token.is("‖");
    }

    private boolean atKeyword() {
        Token next = cursor.peek();
        return (next.says("for") && cursor.rangeAt(1))
                || (next.says("if")
                        && rangeEnd == brackets
                        && (cursor.peek(1).is("(") || cursor.findAhead(Token::relates, token -> token.is(",")) >= 0))
                || ((next.says("and") || next.says("or")) && condition == brackets);
    }

    private static boolean isConstantName(Token token) {
        return token.kind() == Kind.NUMBER && Character.isLetter(token.text().charAt(0));
    }

    /** Reads the rules for signed and power together, which saves a frame of the stack on every level of nesting. */
    private Syntax signed() {
        Token sign = cursor.peek();
        boolean negative = false;
        while (cursor.peek().is("+") || cursor.peek().is("-")) {
            negative ^= cursor.take().is("-");
        }
        Token first = cursor.peek();
        Syntax power = primary();
        for (boolean transposed = false; cursor.accept("'"); transposed = !transposed) {
            power = transposed ? power.parts().get(0) : new Transpose(cursor.since(first), power);
        }
        if (cursor.peek().kind() == Kind.RAISED) {
            Token raised = cursor.take();
            Literal exponent = new Literal(cursor.since(raised), raised.text(), Double.parseDouble(raised.text()));
            power = new Call(cursor.since(first), Builtin.POW, List.of(power, exponent));
        }
        if (cursor.accept("^")) {
            checkNesting(++exponents, cursor.previous());
            Syntax exponent = signed();
            exponents--;
            power = new Call(cursor.since(first), Builtin.POW, List.of(power, exponent));
        }
        return negative ? new Negation(cursor.since(sign), power) : power;
    }

    private Syntax primary() {
        Token token = cursor.peek();
        if (token.kind() == Kind.NUMBER) {
            String text = cursor.take().text();
            double value = text.equals("PI") ? Math.PI : text.equals("E") ? Math.E : Double.parseDouble(text);
            return new Literal(cursor.since(token), text, value);
        }
        if (token.opens()) {
            open();
            Syntax inner = expression();
            close(token);
            return new Group(cursor.since(token), inner);
        }
        if (token.is("√")) {
            open();
            Syntax radicand = primary();
            brackets--;
            return new Call(cursor.since(token), Builtin.SQRT, List.of(radicand));
        }
        if (isBar(token)) {
            return barred(token);
        }
        if (!token.isName()) {
            throw cursor.missingOperand();
        }
        cursor.take();
        if (token.kind() == Kind.QUOTED) {
            return name(token);
        }
        boolean called = cursor.peek().is("(") && !counters.contains(token.text());
        Optional<Fold> fold = Fold.named(token.text());
        if (fold.isPresent() && cursor.peek(1).isName() && cursor.peek(2).is("=")) {
            return reduction(token, fold.get());
        }
        Optional<Builtin> function = called ? Builtin.named(token.text()) : Builtin.reserved(token.text());
        if (function.isPresent()) {
            return call(token, function.get());
        }
        Optional<Measure> measure = Measure.named(token.text()).filter(found -> called || fold.isPresent());
        if (measure.isPresent()) {
            return aggregate(token, measure.get());
        }
        return called && token.says("if") ? choice(token) : name(token);
    }

    private Syntax barred(Token token) {
        int outer = bar;
        open();
        bar = brackets;
        Syntax inner = expression();
        if (!cursor.accept(token.text())) {
            throw cursor.error(
                    token,
                    "This '" + token.text() + "' has no partner. Close it, as in " + token.text() + "x - 1"
                            + token.text() + ".");
        }
        brackets--;
        bar = outer;
        return token.is("|")
                ? new Call(cursor.since(token), Builtin.ABS, List.of(inner))
                : new Aggregate(cursor.since(token), Measure.NORM, List.of(inner));
    }

    private Syntax aggregate(Token token, Measure measure) {
        expect(cursor.peek().is("("), token);
        List<Syntax> arguments = new ArrayList<>();
        list(arguments);
        if (arguments.size() != (measure == Measure.DOT ? 2 : 1)) {
            expect(Fold.named(token.text()).isEmpty(), token);
            throw cursor.error(
                    token,
                    measure == Measure.DOT
                            ? "dot takes two vectors."
                            : measure.spelling + " takes one vector. The norms are norm, norm1 and normInf.");
        }
        return new Aggregate(cursor.since(token), measure, arguments);
    }

    private Syntax choice(Token token) {
        Token opening = open();
        List<Syntax> parts = new ArrayList<>(List.of(condition("or")));
        while (cursor.accept(",")) {
            parts.add(expression());
        }
        close(opening);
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
            checkNesting(count, cursor.take());
            Syntax next = word.equals("or") ? condition("and") : comparisons();
            joined = new Condition(cursor.since(first), joined, word, next);
        }
        return joined;
    }

    private Syntax comparisons() {
        Token first = cursor.peek();
        if (first.is("(") && cursor.findAhead(1, Token::relates, token -> token.is(",")) >= 0) {
            open();
            Syntax inner = condition("or");
            close(first);
            return new Group(cursor.since(first), inner);
        }
        int outer = condition;
        condition = brackets;
        Syntax left = expression();
        Syntax chain = null;
        for (int count = 0; cursor.peek().relates(); count++) {
            checkNesting(count, cursor.peek());
            String sign = cursor.take().text();
            Syntax right = expression();
            Syntax link = new Condition(left.span().to(right.span()), left, sign, right);
            chain = chain == null ? link : new Condition(cursor.since(first), chain, "and", link);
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

    private Syntax name(Token token) {
        int level = counters.indexOf(token.text());
        if (level >= 0) {
            if (cursor.peek().is("[")) {
                throw cursor.error(token, "A counter has no entries. To multiply, write * before the bracket.");
            }
            counterUses++;
            return new Counter(cursor.since(token), token.text(), level);
        }
        if (cursor.peek().is("(") && token.kind() == Kind.NAME && !token.text().equals("pi")) {
            throw cursor.error(token, Builtin.unknown(token.text()));
        }
        List<Syntax> indices = new ArrayList<>();
        while (cursor.peek().is("[")) {
            list(indices);
        }
        if (indices.size() > 2) {
            throw indices.get(2).span().error("A name takes one index or two, as in x[i] and a[i][j].");
        }
        return new Name(cursor.since(token), token.text(), indices);
    }

    private Syntax call(Token token, Builtin function) {
        String name = function.spelling();
        if (!cursor.peek().opens()) {
            boolean power = cursor.peek().is("^") || cursor.peek().kind() == Kind.RAISED;
            throw cursor.error(
                    token,
                    power
                            ? "The power of a function comes after its argument: write " + name + "(x)^2."
                            : name + " is a function: write " + name + "(x), or `" + name + "` for a variable.");
        }
        List<Syntax> arguments = new ArrayList<>();
        list(arguments);
        if (arguments.size() == 1 && Measure.named(name).isPresent()) {
            return new Aggregate(cursor.since(token), Measure.named(name).orElseThrow(), arguments);
        }
        Optional<String> objection = function.objection(arguments.size());
        if (objection.isPresent()) {
            throw cursor.error(token, objection.get());
        }
        return new Call(cursor.since(token), function, arguments);
    }

    private void list(List<Syntax> items) {
        Token opening = open();
        do {
            items.add(expression());
        } while (cursor.accept(","));
        close(opening);
    }

    private Syntax reduction(Token token, Fold fold) {
        expect(cursor.peek().is("("), token);
        Token opening = open();
        int varyingBefore = varyingProducts;
        Ranges ranges = ranges(token);
        expect(cursor.accept(","), token);
        Syntax body = expression();
        close(opening);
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
    Ranges ranges(Token word) {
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
            Syntax from = expression();
            if (!cursor.accept("..")) {
                throw cursor.error(cursor.peek(), "Write a range as " + nameSpan.brief() + " = 0..n-1.");
            }
            rangeEnd = brackets;
            all.add(new Range(new Counter(nameSpan, name.text(), counters.size()), from, expression()));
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

    private void expect(boolean found, Token reduction) {
        if (!found) {
            throw cursor.error(
                    cursor.peek(),
                    "Write " + reduction.text() + "(i = 0..n-1, x[i]): a counter, its range, a comma and the term.");
        }
    }

    private Token open() {
        checkNesting(++brackets, cursor.peek());
        return cursor.take();
    }

    private void close(Token opening) {
        cursor.close(opening);
        brackets--;
    }

    private void checkNesting(int depth, Token token) {
        if (depth > MAX_NESTING) {
            throw cursor.error(
                    token,
                    "The formula is nested more than " + MAX_NESTING + " levels deep, which is the limit on nesting."
                            + " A flat sum needs no brackets.");
        }
    }
}
