package dev.nadir.formula;

import dev.nadir.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A part of a formula, as it was written. Sums and products are flat, so a tree is only as deep as its nesting. */
sealed interface Syntax {
    Span span();

    /** The parts directly inside this one. */
    default List<Syntax> parts() {
        return List.of();
    }

    /** Visits this part and all inside it, from left to right. */
    default void visit(Consumer<Syntax> visitor) {
        visitor.accept(this);
        for (Syntax part : parts()) {
            part.visit(visitor);
        }
    }

    /** Whether this part, or any inside it, passes the test. */
    default boolean contains(Predicate<Syntax> test) {
        boolean[] found = {false};
        visit(part -> found[0] = found[0] || test.test(part));
        return found[0];
    }

    /** A stretch of a formula's text. */
    record Span(String source, int start, int end) {
        String text() {
            return source.substring(start, end);
        }

        String brief() {
            return Names.brief(text());
        }

        Span to(Span last) {
            return new Span(source, start, last.end);
        }

        FormulaException error(String message) {
            return new FormulaException(message, source, start);
        }
    }

    /** A number; its spelling is PI or E for {@code Math.PI} and {@code Math.E}. */
    record Literal(Span span, String spelling, double value) implements Syntax {}

    /** A name, with the indices in square brackets after it, if any. */
    record Name(Span span, String name, List<Syntax> indices) implements Syntax {
        @Override
        public List<Syntax> parts() {
            return indices;
        }
    }

    /** The counter of the enclosing sum or product at {@code level}, where the outermost is at 0. */
    record Counter(Span span, String name, int level) implements Syntax {}

    record Group(Span span, Syntax inner) implements Syntax {
        @Override
        public List<Syntax> parts() {
            return List.of(inner);
        }
    }

    record Negation(Span span, Syntax operand) implements Syntax {
        @Override
        public List<Syntax> parts() {
            return List.of(operand);
        }
    }

    /** Terms that are added from the left. One that is subtracted is a {@link Negation}. */
    record Terms(Span span, List<Syntax> parts) implements Syntax {}

    record Factor(boolean divides, Syntax operand) {}

    /** Factors that multiply or divide from the left. The first multiplies. */
    record Factors(Span span, List<Factor> factors) implements Syntax {
        @Override
        public List<Syntax> parts() {
            List<Syntax> parts = new ArrayList<>(factors.size());
            factors.forEach(factor -> parts.add(factor.operand()));
            return parts;
        }

        /** The text between factor k and the one before it: a sign, spaces or nothing. Every kind of space reads as ' '. */
        String joint(int k) {
            return span.source()
                    .substring(
                            factors.get(k - 1).operand().span().end(),
                            factors.get(k).operand().span().start())
                    .replaceAll("\\p{Zs}", " ");
        }
    }

    /** A function call; also a power, however it was written. */
    record Call(Span span, Builtin function, List<Syntax> parts) implements Syntax {}

    /** What joins the terms over a range. */
    enum Fold {
        SUM(Op.ADD, 0),
        PROD(Op.MULTIPLY, 1),
        MAX(Op.MAX, Double.NEGATIVE_INFINITY),
        MIN(Op.MIN, Double.POSITIVE_INFINITY);

        final Op op;

        /** The result over an empty range. */
        final double identity;

        Fold(Op op, double identity) {
            this.op = op;
            this.identity = identity;
        }

        String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }

        static Optional<Fold> named(String name) {
            return Arrays.stream(values())
                    .filter(fold -> fold.spelling().equals(name))
                    .findFirst();
        }
    }

    /** A counter with its ends, both included. */
    record Range(Counter counter, Syntax from, Syntax to) {}

    /**
     * A sum, product, greatest or least over a range. Several ranges are reductions inside one another.
     *
     * @param unrolled whether it must be written out in full, as all but sums are, and any sum around one of varying length.
     *     Only a product that is written out has exact derivatives where a factor is zero.
     */
    record Reduction(Span span, Fold fold, Counter counter, Syntax from, Syntax to, Syntax body, boolean unrolled)
            implements Syntax {
        @Override
        public List<Syntax> parts() {
            return List.of(from, to, body);
        }
    }

    /**
     * One of two parts, by a condition.
     *
     * @param filter whether the condition is that of a range, and so must not depend on the variables
     */
    record Choice(Span span, Syntax condition, Syntax then, Syntax otherwise, boolean filter) implements Syntax {
        @Override
        public List<Syntax> parts() {
            return List.of(condition, then, otherwise);
        }
    }

    /** Two parts joined by a sign of comparison, or two conditions by "and" or "or". Its value is 1 or 0. */
    record Condition(Span span, Syntax left, Connective sign, Syntax right) implements Syntax {
        @Override
        public List<Syntax> parts() {
            return List.of(left, right);
        }
    }

    record Transpose(Span span, Syntax operand) implements Syntax {
        @Override
        public List<Syntax> parts() {
            return List.of(operand);
        }
    }

    /** A function from whole arrays to a number. */
    record Aggregate(Span span, Measure measure, List<Syntax> parts) implements Syntax {}

    enum Measure {
        SUM("sum", Fold.SUM),
        PROD("prod", Fold.PROD),
        MAX("max", Fold.MAX),
        MIN("min", Fold.MIN),
        DOT("dot", Fold.SUM),
        NORM("norm", Fold.SUM),
        NORM_1("norm1", Fold.SUM),
        NORM_INF("normInf", Fold.MAX);

        final String spelling;
        final Fold fold;

        Measure(String spelling, Fold fold) {
            this.spelling = spelling;
            this.fold = fold;
        }

        static Optional<Measure> named(String name) {
            return Arrays.stream(values())
                    .filter(measure -> measure.spelling.equals(name))
                    .findFirst();
        }
    }
}
