package dev.nadir.formula;

import dev.nadir.formula.Syntax.Aggregate;
import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Fold;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Measure;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Terms;
import dev.nadir.formula.Syntax.Transpose;
import dev.nadir.formula.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads an expression by recursive descent.
 *
 * <pre>
 * expression = term {("+" | "-") term}
 * term       = signed {("*" | "/") signed | power}
 * signed     = {"+" | "-"} power
 * power      = primary {"'"} [raised] ["^" signed]
 * primary    = number | name {"[" list "]"} | function "(" list ")" | "(" expression ")" | "√" primary | "|" expression "|"
 *            | reduction | choice
 * </pre>
 *
 * <p>The last two are the {@link RangeParser}'s.
 */
final class Parser {
    private final Cursor cursor;
    private final Nesting nesting;
    private final RangeParser ranges;
    private int exponents;

    /** The depth of brackets at which a bar is open. */
    private int bar = -1;

    Parser(Cursor cursor) {
        this.cursor = cursor;
        nesting = new Nesting(cursor);
        ranges = new RangeParser(this, cursor, nesting);
    }

    /** The reader of ranges, whose counters this parser's expressions see. */
    RangeParser ranges() {
        return ranges;
    }

    Syntax expression() {
        Token first = cursor.peek();
        List<Syntax> terms = new ArrayList<>();
        terms.add(term());
        while (cursor.peek().is("+") || cursor.peek().is("-")) {
            if (startsOperand(cursor.previous())) {
                refuseWord(cursor.previous());
            }
            Token sign = cursor.take();
            Syntax term = term();
            terms.add(sign.is("-") ? new Negation(cursor.since(sign), term) : term);
        }
        return terms.size() == 1 ? terms.get(0) : new Terms(cursor.since(first), terms);
    }

    /** Whether the next sign is set apart from the token before it and touches what follows, as in "minimize -x^2". */
    private boolean startsOperand(Token before) {
        return !before.touches(cursor.peek()) && cursor.peek().touches(cursor.peek(1));
    }

    private Syntax term() {
        Token first = cursor.peek();
        List<Factor> factors = new ArrayList<>();
        factors.add(new Factor(false, signed()));
        while (true) {
            Token next = cursor.peek();
            if (cursor.accept("*") || cursor.accept("/")) {
                factors.add(new Factor(next.is("/"), signed()));
            } else if ((next.isName() && !ranges.atKeyword())
                    || next.opens()
                    || next.is("√")
                    || isConstantName(next)
                    || (isBar(next) && bar != nesting.depth())) {
                refuseProse(factors);
                Syntax operand = signed();
                Ambiguity.check(factors, operand);
                factors.add(new Factor(false, operand));
            } else {
                if (next.kind() == Kind.NUMBER) {
                    refuseProse(factors);
                }
                return factors.size() == 1 ? factors.get(0).operand() : new Factors(cursor.since(first), factors);
            }
        }
    }

    /** Checks the tokens on both sides of a product that has no sign. A word after a coefficient may end it, as in "2 in + 3". */
    private void refuseProse(List<Factor> factors) {
        Token before = cursor.previous();
        Token next = cursor.peek();
        refuseWord(before);
        if (before.kind() == Kind.NAME && !ranges.isCounter(before) && Builtin.looksLikeFunction(before.text())) {
            throw cursor.error(
                    before, "A function needs brackets, as in " + before.text() + "(x)." + Prose.asName(before.text()));
        }
        boolean coefficient =
                factors.size() == 1 && StrayWords.isCoefficient(factors.get(0).operand());
        if (!coefficient && !(next.says("if") && cursor.peek(1).is("("))) {
            refuseWord(next);
        }
        // Two bars may also open |(|x| - 1)|, which touches them and is closed before any relation.
        if (next.is("|")
                && cursor.peek(1).is("|")
                && next.touches(cursor.peek(1))
                && (!cursor.peek(1).touches(cursor.peek(2))
                        || cursor.findAhead(2, Parser::isBar, Token::relates) < 0)) {
            throw cursor.error(next, Prose.logicSign("||"));
        }
    }

    private void refuseWord(Token token) {
        Optional<String> objection = Prose.objection(token);
        if (objection.isPresent() && !ranges.isCounter(token)) {
            throw cursor.error(token, objection.get());
        }
    }

    private static boolean isBar(Token token) {
        return token.is("|") || token.is("‖");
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
        for (int primes = 1; cursor.accept("'"); primes++) {
            nesting.check(nesting.depth() + primes, cursor.previous());
            power = new Transpose(cursor.since(first), power);
        }
        if (power instanceof Transpose && atArgument()) {
            throw cursor.error(
                    first,
                    cursor.since(first).brief() + "(" + cursor.peek(1).text() + ") reads as a derivative. "
                            + Derivative.REMEDY + " To multiply by a transpose, write *.");
        }
        if (cursor.peek().kind() == Kind.RAISED) {
            Token raised = cursor.take();
            Literal exponent = new Literal(cursor.since(raised), raised.text(), Double.parseDouble(raised.text()));
            power = new Call(cursor.since(first), Builtin.POW, List.of(power, exponent));
        }
        if (cursor.accept("^")) {
            nesting.check(++exponents, cursor.previous());
            Syntax exponent = signed();
            exponents--;
            power = new Call(cursor.since(first), Builtin.POW, List.of(power, exponent));
        }
        return negative ? new Negation(cursor.since(sign), power) : power;
    }

    /** Whether a time follows in brackets, as in y'(t) and y'(0). */
    private boolean atArgument() {
        return cursor.peek().is("(")
                && (cursor.peek(1).says("t") || cursor.peek(1).kind() == Kind.NUMBER)
                && cursor.peek(2).is(")");
    }

    private Syntax primary() {
        Token token = cursor.peek();
        if (token.kind() == Kind.NUMBER) {
            String text = cursor.take().text();
            double value = text.equals("PI") ? Math.PI : text.equals("E") ? Math.E : Double.parseDouble(text);
            return new Literal(cursor.since(token), text, value);
        }
        if (token.opens()) {
            nesting.open();
            Syntax inner = expression();
            nesting.close(token);
            return new Group(cursor.since(token), inner);
        }
        if (token.is("√")) {
            nesting.open();
            Syntax radicand = primary();
            nesting.leave();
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
        boolean called = cursor.peek().is("(") && !ranges.isCounter(token);
        Optional<Fold> fold = Fold.named(token.text());
        if (fold.isPresent() && cursor.peek(1).isName() && cursor.peek(2).is("=")) {
            return ranges.reduction(token, fold.get());
        }
        Optional<Builtin> function = called ? Builtin.named(token.text()) : Builtin.reserved(token.text());
        if (function.isPresent()) {
            return call(token, function.get());
        }
        Optional<Measure> measure = Measure.named(token.text()).filter(found -> called || fold.isPresent());
        if (measure.isPresent()) {
            return aggregate(token, measure.get());
        }
        return called && token.says("if") ? ranges.choice(token) : name(token);
    }

    private Syntax barred(Token token) {
        int outer = bar;
        nesting.open();
        bar = nesting.depth();
        Syntax inner = expression();
        if (!cursor.accept(token.text())) {
            throw cursor.error(
                    token,
                    "This '" + token.text() + "' has no partner. Close it, as in " + token.text() + "x - 1"
                            + token.text() + ".");
        }
        nesting.leave();
        bar = outer;
        return token.is("|")
                ? new Call(cursor.since(token), Builtin.ABS, List.of(inner))
                : new Aggregate(cursor.since(token), Measure.NORM, List.of(inner));
    }

    private Syntax aggregate(Token token, Measure measure) {
        ranges.expect(cursor.peek().is("("), token);
        List<Syntax> arguments = new ArrayList<>();
        list(arguments);
        if (arguments.size() != (measure == Measure.DOT ? 2 : 1)) {
            ranges.expect(Fold.named(token.text()).isEmpty(), token);
            throw cursor.error(
                    token,
                    measure == Measure.DOT
                            ? "dot takes two vectors."
                            : measure.spelling + " takes one vector. The norms are norm, norm1 and normInf.");
        }
        return new Aggregate(cursor.since(token), measure, arguments);
    }

    private Syntax name(Token token) {
        if (ranges.isCounter(token)) {
            return ranges.counter(token);
        }
        if (cursor.peek().is("(") && token.kind() == Kind.NAME && !token.text().equals("pi")) {
            throw cursor.error(token, Prose.objection(token).orElseGet(() -> Builtin.unknown(token.text())));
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
        Token opening = nesting.open();
        do {
            items.add(expression());
        } while (cursor.accept(","));
        nesting.close(opening);
    }
}
