package dev.nadir.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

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
    }

    /** A function call; also a power, however it was written. */
    record Call(Span span, Builtin function, List<Syntax> parts) implements Syntax {}

    /**
     * A sum or product over a range.
     *
     * @param unrolled whether it must be written out in full, as a product is, and any sum around a product of varying
     *     length. Only a product that is written out has exact derivatives where a factor is zero.
     */
    record Reduction(Span span, boolean product, Counter counter, Syntax from, Syntax to, Syntax body, boolean unrolled)
            implements Syntax {
        @Override
        public List<Syntax> parts() {
            return List.of(from, to, body);
        }
    }
}
