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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Rewrites what is written in whole vectors and matrices as sums over their entries, which is all that later passes know. */
final class Entrywise {
    private final Shapes shapes;

    /** The new counter for each level of the text. Loops that are added here push those inside them deeper. */
    private final Counter[] counters = new Counter[RangeParser.MAX_LOOPS + 1];

    private int depth;

    Entrywise(Shapes shapes) {
        this.shapes = shapes;
    }

    /** Whether any part is written whole. */
    static boolean needed(List<Syntax> parts, Symbols symbols, Predicate<String> array) {
        boolean[] whole = {false};
        parts.forEach(part -> part.visit(inner -> whole[0] |= inner instanceof Transpose
                || inner instanceof Aggregate
                || (inner instanceof Name name
                        && name.indices().isEmpty()
                        && (symbols.isArray(name.name()) || array.test(name.name())))));
        return whole[0];
    }

    /** A relation between arrays becomes the family of those between their entries. */
    Relation relation(Relation relation) {
        Relation.Scope scope = relation.scope;
        List<Range> ranges = new ArrayList<>();
        scope.ranges().forEach(range -> ranges.add(open(range.counter(), range.from(), range.to())));
        Shape shape = relation.isFamily()
                ? Shape.NUMBER
                : Objects.requireNonNull(shapes.common(List.of(relation.left, relation.right)));
        Span span = relation.left.span();
        Syntax i = shape.rank() > 0
                ? add(
                        ranges,
                        span,
                        shape.rank() == 2 ? "row" : "entry",
                        shape.rank() == 2 ? shape.rows() : shape.size())
                : zero(span);
        Syntax j = shape.rank() > 1 ? add(ranges, span, "column", shape.columns()) : i;
        Relation restated = relation.restated(
                relation.isFamily() ? number(relation.left) : entry(relation.left, i, j),
                relation.isFamily() ? number(relation.right) : entry(relation.right, i, j),
                new Relation.Scope(
                        ranges, scope.condition() == null ? null : number(scope.condition()), scope.unrolled()));
        depth = 0;
        return restated;
    }

    private Range open(Counter counter, Syntax from, Syntax to) {
        Range range = new Range(new Counter(counter.span(), counter.name(), depth), number(from), number(to));
        counters[counter.level()] = range.counter();
        deepen(counter.span());
        return range;
    }

    private Counter add(List<Range> ranges, Span span, String name, int length) {
        Counter counter = new Counter(span, name, depth);
        ranges.add(new Range(counter, zero(span), new Literal(span, "", length - 1)));
        deepen(span);
        return counter;
    }

    private void deepen(Span span) {
        if (++depth > RangeParser.MAX_LOOPS) {
            throw span.error(
                    "Sums and products of arrays are nested more than " + RangeParser.MAX_LOOPS + " deep, the limit.");
        }
    }

    private static Syntax zero(Span span) {
        return new Literal(span, "0", 0);
    }

    /** A part that must be a number. */
    Syntax number(Syntax part) {
        if (!shapes.get(part).number()) {
            throw part.span()
                    .error(
                            shapes.describe(part)
                                    + ", where a number is needed. Take one entry by its index, or all by sum(…), norm(…) or a product such as c'x.");
        }
        return entry(part, part, part);
    }

    /** The entry in row i and column j. A vector reads whichever of the two runs along it, and a number neither. */
    private Syntax entry(Syntax part, Syntax i, Syntax j) {
        Span span = part.span();
        if (part instanceof Name name) {
            return name(name, i, j);
        }
        if (part instanceof Counter counter) {
            return new Counter(span, counter.name(), counters[counter.level()].level());
        }
        if (part instanceof Transpose transpose) {
            if (shapes.get(transpose).number()) {
                throw Derivative.prime(span);
            }
            if (transpose.operand() instanceof Transpose
                    && shapes.get(transpose).rank() == 1) {
                throw span.error("Two primes would leave the vector as it is. " + Derivative.REMEDY);
            }
            return entry(transpose.operand(), j, i);
        }
        if (part instanceof Aggregate aggregate) {
            return aggregate(aggregate);
        }
        if (part instanceof Factors factors) {
            return product(span, factors.factors(), i, j);
        }
        if (part instanceof Reduction sum) {
            Range range = open(sum.counter(), sum.from(), sum.to());
            Syntax body = number(sum.body());
            depth--;
            return new Reduction(span, sum.fold(), range.counter(), range.from(), range.to(), body, sum.unrolled());
        }
        if (part instanceof Call call && call.function() == Builtin.POW) {
            Syntax base = call.parts().get(0);
            if (shapes.get(base).rank() == 2) {
                throw span.error("A power of a matrix is ambiguous. Write A*A, or the entries: A[i][j]^2.");
            }
            if (base instanceof Aggregate norm
                    && norm.measure() == Measure.NORM
                    && call.parts().get(1) instanceof Literal two
                    && two.value() == 2) {
                // Without the root it is a quadratic, and smooth at zero.
                return aggregate(norm).parts().get(0);
            }
        }
        List<Syntax> parts = new ArrayList<>();
        for (Syntax inner : part.parts()) {
            parts.add(entry(inner, i, j));
        }
        if (part instanceof Call call) {
            return new Call(span, call.function(), parts);
        }
        if (part instanceof Choice choice) {
            return new Choice(span, parts.get(0), parts.get(1), parts.get(2), choice.filter());
        }
        if (part instanceof Condition condition) {
            return new Condition(span, parts.get(0), condition.sign(), parts.get(1));
        }
        if (part instanceof Group) {
            return new Group(span, parts.get(0));
        }
        if (part instanceof Negation) {
            return new Negation(span, parts.get(0));
        }
        return part instanceof Terms ? new Terms(span, parts) : part;
    }

    private Syntax name(Name name, Syntax i, Syntax j) {
        List<Syntax> indices = new ArrayList<>();
        name.indices().forEach(index -> indices.add(number(index)));
        for (int which = 0; which < shapes.get(name).rank(); which++) {
            int origin = shapes.origin(name.name(), which);
            Syntax index = which == 0 ? i : j;
            indices.add(
                    origin == 0 ? index : new Terms(name.span(), List.of(index, new Literal(name.span(), "", origin))));
        }
        return new Name(name.span(), name.name(), indices);
    }

    private Syntax over(Span span, Fold fold, int length, UnaryOperator<Syntax> term) {
        List<Range> ranges = new ArrayList<>();
        Counter counter = add(ranges, span, "entry", length);
        Syntax body = term.apply(counter);
        depth--;
        return new Reduction(
                span, fold, counter, ranges.get(0).from(), ranges.get(0).to(), body, fold != Fold.SUM);
    }

    private Syntax aggregate(Aggregate aggregate) {
        Span span = aggregate.span();
        Measure measure = aggregate.measure();
        Syntax operand = aggregate.parts().get(0);
        Shape shape = Objects.requireNonNull(shapes.common(aggregate.parts()));
        if (aggregate.parts().stream().anyMatch(part -> shapes.get(part).number())) {
            throw span.error(measure.spelling + " takes an array, or "
                    + (measure == Measure.MAX || measure == Measure.MIN
                            ? "two arguments or more"
                            : "else write sum(i = 0..n-1, term)")
                    + "; and here it has a number.");
        }
        if (shape.rank() == 2 && (measure == Measure.NORM_1 || measure == Measure.NORM_INF)) {
            throw span.error(
                    measure.spelling + " of a matrix is ambiguous. For its entries, write sum(abs(A)) or max(abs(A)).");
        }
        BinaryOperator<Syntax> term = (i, j) -> switch (measure) {
            case DOT ->
                times(span, entry(operand, i, j), false, entry(aggregate.parts().get(1), i, j));
            case NORM -> new Call(span, Builtin.POW, List.of(entry(operand, i, j), new Literal(span, "2", 2)));
            case NORM_1, NORM_INF -> new Call(span, Builtin.ABS, List.of(entry(operand, i, j)));
            case SUM, PROD, MAX, MIN -> entry(operand, i, j);
        };
        Syntax total = shape.rank() == 1
                ? over(span, measure.fold, shape.size(), i -> term.apply(i, i))
                : over(
                        span,
                        measure.fold,
                        shape.rows(),
                        i -> over(span, measure.fold, shape.columns(), j -> term.apply(i, j)));
        return measure == Measure.NORM ? new Call(span, Builtin.SQRT, List.of(total)) : total;
    }

    private static Syntax times(Span span, Syntax left, boolean divides, Syntax right) {
        return new Factors(span, List.of(new Factor(false, left), new Factor(divides, right)));
    }

    private Syntax product(Span span, List<Factor> factors, Syntax i, Syntax j) {
        int count = factors.size();
        if (count == 1) {
            return entry(factors.get(0).operand(), i, j);
        }
        Factors whole = new Factors(span, factors);
        int split = count - 1;
        while (split > 0 && !sumsAt(whole, split)) {
            split--;
        }
        if (split == 0) {
            List<Factor> entries = new ArrayList<>();
            factors.forEach(factor -> entries.add(new Factor(factor.divides(), entry(factor.operand(), i, j))));
            return new Factors(span, entries);
        }
        // In x'A'Ax the sum in the middle goes outermost, so that the two sides cost one product each.
        int middle = split >= 3 && split == count - 1 && shapes.get(whole).number() && sumsAt(whole, split - 1)
                ? split - 1
                : split;
        int end = split + 1;
        Syntax sum = over(
                span,
                Fold.SUM,
                Objects.requireNonNull(shapes.product(whole, middle)).columns(),
                k -> times(
                        span,
                        product(span, factors.subList(0, middle), i, k),
                        false,
                        product(span, factors.subList(middle, end), k, j)));
        List<Factor> rest = new ArrayList<>(List.of(new Factor(false, sum)));
        factors.subList(end, count)
                .forEach(factor -> rest.add(new Factor(factor.divides(), entry(factor.operand(), i, j))));
        return rest.size() == 1 ? sum : new Factors(span, rest);
    }

    /** Whether a matrix product joins factor k to those before it. */
    private boolean sumsAt(Factors product, int k) {
        Factor factor = product.factors().get(k);
        return !factor.divides()
                && !shapes.get(factor.operand()).number()
                && Objects.requireNonNull(shapes.product(product, k)).contracts();
    }
}
