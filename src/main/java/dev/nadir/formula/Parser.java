package dev.nadir.formula;

import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Counter;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.formula.Syntax.Span;
import dev.nadir.formula.Syntax.Terms;
import dev.nadir.formula.Token.Kind;
import dev.nadir.graph.Graph;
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
 * power      = primary [raised] ["^" signed]
 * primary    = number | name {"[" list "]"} | function "(" list ")" | "(" expression ")" | "√" primary
 *            | ("sum" | "prod") "(" name "=" expression ".." expression "," expression ")"
 * </pre>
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
            } else if (next.isName() || next.opens() || next.is("√") || isConstantName(next)) {
                Syntax operand = signed();
                Ambiguity.check(factors, operand);
                factors.add(new Factor(false, operand));
            } else {
                return factors.size() == 1 ? factors.get(0).operand() : new Factors(cursor.since(first), factors);
            }
        }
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
        if (!token.isName()) {
            throw cursor.missingOperand();
        }
        cursor.take();
        if (token.kind() == Kind.QUOTED) {
            return name(token);
        }
        if (token.text().equals("sum") || token.text().equals("prod")) {
            return reduction(token);
        }
        Optional<Builtin> function = Builtin.named(token.text());
        return function.isPresent() ? call(token, function.get()) : name(token);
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

    private Syntax reduction(Token token) {
        expect(cursor.peek().is("("), token);
        Token opening = open();
        expect(cursor.peek().isName(), token);
        Token name = cursor.take();
        Span nameSpan = cursor.since(name);
        expect(cursor.accept("="), token);
        if (counters.contains(name.text()) || Builtin.named(name.text()).isPresent()) {
            throw nameSpan.error("The name " + nameSpan.brief() + " is taken here. Choose another for this counter.");
        }
        if (counters.size() == MAX_LOOPS) {
            throw cursor.error(token, "Sums and products are nested more than " + MAX_LOOPS + " deep, the limit.");
        }
        int usesBefore = counterUses;
        int varyingBefore = varyingProducts;
        Syntax from = expression();
        expect(cursor.accept(".."), token);
        Syntax to = expression();
        expect(cursor.accept(","), token);
        boolean product = token.text().equals("prod");
        boolean varying = counterUses > usesBefore;
        Counter counter = new Counter(nameSpan, name.text(), counters.size());
        counters.add(name.text());
        Syntax body = expression();
        counters.remove(counter.level());
        close(opening);
        boolean unrolled = product || varyingProducts > varyingBefore;
        varyingProducts += unrolled && varying ? 1 : 0;
        return new Reduction(cursor.since(token), product, counter, from, to, body, unrolled);
    }

    private void expect(boolean found, Token reduction) {
        if (!found) {
            throw cursor.error(
                    cursor.peek(),
                    "Write " + reduction.text() + "(i = 1..n, x[i]): a counter, its range, a comma and the term.");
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
