package dev.nadir.formula;

import dev.nadir.formula.Syntax.Aggregate;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.formula.Syntax.Span;
import dev.nadir.formula.Syntax.Transpose;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shapes of a problem's names, and from those the shape of any part. Mismatches are refused here. */
final class Shapes {
    private final Symbols symbols;
    private final Map<String, Shape> variables = new HashMap<>();

    /** The lowest indices of the arrays that do not count from zero. */
    private final Map<String, int[]> origins = new HashMap<>();

    private final IdentityHashMap<Syntax, Shape> known = new IdentityHashMap<>();

    Shapes(Symbols symbols) {
        this.symbols = symbols;
    }

    void set(String name, Shape shape, int firstRow, int firstColumn) {
        variables.put(name, shape);
        origins.put(name, new int[] {firstRow, firstColumn});
    }

    int origin(String name, int which) {
        return origins.getOrDefault(name, new int[2])[which];
    }

    boolean open(String name) {
        return symbols.isUnknown(name) && !variables.containsKey(name);
    }

    /** The shape of a part whose names all have theirs. */
    Shape get(Syntax syntax) {
        return Objects.requireNonNull(find(syntax));
    }

    /** The shape of a part; null while it depends on a name that has none yet. */
    @Nullable
    Shape find(Syntax syntax) {
        Shape shape = known.get(syntax);
        if (shape == null) {
            shape = compute(syntax);
            if (shape != null) {
                known.put(syntax, shape);
            }
        }
        return shape;
    }

    private @Nullable Shape compute(Syntax syntax) {
        if (syntax instanceof Name name) {
            return name.indices().isEmpty() ? of(name) : Shape.NUMBER;
        }
        if (syntax instanceof Reduction || syntax instanceof Aggregate) {
            return Shape.NUMBER;
        }
        if (syntax instanceof Transpose transpose) {
            Shape inner = find(transpose.operand());
            return inner == null ? null : inner.transposed();
        }
        if (syntax instanceof Factors factors) {
            return product(factors, factors.factors().size());
        }
        return common(syntax.parts());
    }

    private @Nullable Shape of(Name name) {
        Symbols.Data data = symbols.data(name.name());
        if (data == null) {
            return symbols.isUnknown(name.name()) ? variables.get(name.name()) : Shape.NUMBER;
        }
        if (data.rank() < 2) {
            return data.rank() == 0 ? Shape.NUMBER : Shape.vector(data.values().length);
        }
        int columns = data.rows() == 0 ? 0 : data.columns(0);
        if (IntStream.range(0, data.rows()).anyMatch(row -> data.columns(row) != columns)) {
            throw name.span()
                    .error("The rows of " + name.span().brief()
                            + " differ in length, so it is no matrix. Write its entries, as "
                            + name.span().brief() + "[i][j].");
        }
        return Shape.matrix(data.rows(), columns);
    }

    /** The shape of parts that are taken entry by entry, where a number stands for every entry. */
    @Nullable
    Shape common(List<Syntax> parts) {
        Syntax array = null;
        boolean complete = true;
        for (Syntax part : parts) {
            Shape shape = find(part);
            complete &= shape != null;
            if (shape != null && !shape.number()) {
                if (array != null && !shape.equals(get(array))) {
                    throw part.span()
                            .error("The shapes do not match: " + describe(array) + ", and " + describe(part) + ".");
                }
                array = part;
            }
        }
        return array != null ? get(array) : complete ? Shape.NUMBER : null;
    }

    String describe(Syntax part) {
        return part.span().brief() + " is " + get(part);
    }

    /** The shape of the first so many factors. */
    @Nullable
    Shape product(Factors factors, int count) {
        Shape running = Shape.NUMBER;
        for (int k = 0; k < count; k++) {
            Factor factor = factors.factors().get(k);
            Shape next = find(factor.operand());
            if (next == null) {
                return null;
            }
            boolean entrywise = next.number() || running.number() || (running.equals(next) && next.rank() == 1);
            Optional<Shape> shape = !factor.divides()
                    ? running.times(next)
                    : Optional.of(next.number() ? running : next).filter(quotient -> entrywise && next.rank() < 2);
            if (shape.isEmpty()) {
                Span left =
                        factors.span().to(factors.factors().get(k - 1).operand().span());
                throw factor.operand()
                        .span()
                        .error("The shapes do not fit: " + left.brief() + " is " + running + ", and "
                                + describe(factor.operand()) + ". "
                                + (factor.divides()
                                        ? "Divide by a number, or by a vector of the same length."
                                        : "The left needs as many columns as the right has rows; ' transposes."));
            }
            running = shape.get();
        }
        return running;
    }
}
