package dev.nadir.formula;

import dev.nadir.formula.Syntax.Aggregate;
import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Choice;
import dev.nadir.formula.Syntax.Condition;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Measure;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.formula.Syntax.Terms;
import dev.nadir.formula.Syntax.Transpose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the shapes of the variables that are written whole. The evidence, from the strongest: an array as the start, a place
 * that needs a number, a product with a given array, the variable's own indices, and the arrays beside it in a sum or relation.
 */
final class ShapeInference {
    /** A part, with the other side of its relation if it has one. */
    record Place(List<Syntax> sides, boolean number) {}

    private final Symbols symbols;
    private final Shapes shapes;
    private final List<Place> places;
    private final Map<String, Name> bare = new LinkedHashMap<>();

    /** The least and greatest row, and the same for the columns, of each name that has indices somewhere. */
    private final Map<String, int[]> extents = new HashMap<>();

    private final Map<String, Integer> ranks = new HashMap<>();

    /** The names that must be arrays, as the w of sum(w) must. */
    private final Set<String> arrays = new HashSet<>();

    private final List<String> guesses = new ArrayList<>();
    private boolean changed;
    private boolean usedLength;

    ShapeInference(Symbols symbols, List<Place> places, List<Syntax> surveyed) {
        this.symbols = symbols;
        this.places = places;
        shapes = new Shapes(symbols);
        symbols.unknowns().stream()
                .filter(use -> !use.indices().isEmpty())
                .forEach(use -> ranks.put(use.name(), use.indices().size()));
        arrays.addAll(ranks.keySet());
        surveyed.forEach(part -> part.visit(inner -> {
            if (inner instanceof Name name && name.indices().isEmpty() && symbols.isUnknown(name.name())) {
                bare.putIfAbsent(name.name(), name);
            }
        }));
        IndexSurvey.run(surveyed, symbols, (use, row, column, rowStep, columnStep, count) -> {
            widen(use.name(), row, column);
            widen(use.name(), row + rowStep * (count - 1), column + columnStep * (count - 1));
        });
    }

    private void widen(String name, int row, int column) {
        extents.merge(name, new int[] {row, row, column, column}, (a, b) ->
                new int[] {Math.min(a[0], row), Math.max(a[1], row), Math.min(a[2], column), Math.max(a[3], column)});
    }

    /**
     * Gives every name its shape.
     *
     * @param start the shapes of the values that a start gives by name
     * @param length how many variables there are in all, by a start or by bounds; −1 if that is not known
     */
    Shapes infer(Map<String, Shape> start, int length) {
        start.forEach((name, shape) -> {
            if (!shape.number()) {
                assign(name, shape);
            }
        });
        places.stream().filter(Place::number).forEach(place -> place.sides.forEach(this::demandNumber));
        everyPart(part -> {
            if (part instanceof Reduction reduction) {
                demandNumber(reduction.body());
            }
        });
        propagate(false);
        ranks.forEach((name, rank) -> {
            int[] box = extents.get(name);
            if (box != null) {
                assign(
                        name,
                        rank == 1
                                ? Shape.vector(box[1] - box[0] + 1)
                                : Shape.matrix(box[1] - box[0] + 1, box[3] - box[2] + 1));
            }
        });
        propagate(false);
        start.keySet().stream().filter(name -> !arrays.contains(name)).forEach(name -> assign(name, Shape.NUMBER));
        propagate(true);
        List<String> unsized = bare.keySet().stream()
                .filter(name -> shapes.open(name) && arrays.contains(name))
                .toList();
        usedLength = !unsized.isEmpty();
        if (usedLength && length > 0) {
            long others = symbols.unknowns().stream()
                    .map(Name::name)
                    .filter(name -> !unsized.contains(name))
                    .mapToLong(this::sizeOf)
                    .sum();
            int size = (int) Math.max(1, (length - others) / unsized.size());
            if (size == 1 && length > 1) {
                // One value among several is the start of a number.
                prime(unsized.get(0)).ifPresent(span -> {
                    throw Derivative.prime(span);
                });
            }
            assign(unsized.get(0), Shape.vector(size));
            propagate(true);
        }
        bare.forEach((name, use) -> {
            if (shapes.open(name) && arrays.contains(name)) {
                String shown = Names.brief(name);
                throw use.span()
                        .error(shown
                                + " is used as a vector, but nothing says how long it is. Give it a start, as in from(Map.of(\""
                                + shown + "\", new double[5])), or write its entries: sum(i = 0..n-1, " + shown
                                + "[i])."
                                + (prime(name).isPresent() ? " A prime transposes. " + Derivative.REMEDY : ""));
            }
        });
        bare.keySet().forEach(name -> assign(name, Shape.NUMBER));
        return shapes;
    }

    /** The first place at which the name has a prime. */
    private Optional<Syntax.Span> prime(String name) {
        List<Syntax.Span> found = new ArrayList<>();
        everyPart(part -> {
            if (part instanceof Transpose transpose
                    && transpose.operand() instanceof Name primed
                    && primed.name().equals(name)) {
                found.add(part.span());
            }
        });
        return found.stream().findFirst();
    }

    private long sizeOf(String name) {
        int[] box = extents.get(name);
        Name use = bare.get(name);
        return use != null && !shapes.open(name)
                ? shapes.get(use).size()
                : box == null ? 1 : (box[1] - box[0] + 1L) * (box[3] - box[2] + 1);
    }

    /** Whether a shape rests on the number of variables. */
    boolean usedLength() {
        return usedLength;
    }

    /** Sentences on the names that could have had another shape. */
    List<String> guesses() {
        return guesses;
    }

    private void everyPart(Consumer<Syntax> action) {
        places.forEach(place -> place.sides.forEach(side -> side.visit(action)));
    }

    private void assign(String name, Shape shape) {
        Integer rank = ranks.get(name);
        if (!shapes.open(name)
                || shape.kind() == Shape.Kind.ROW
                || (rank != null && rank != shape.rank())
                || (shape.number() && arrays.contains(name))) {
            return;
        }
        // An array counts from 0, unless its indices do not fit that.
        int[] box = extents.getOrDefault(name, new int[4]);
        shapes.set(name, shape, origin(box[0], box[1], shape.rows()), origin(box[2], box[3], shape.columns()));
        changed = true;
    }

    private static int origin(int least, int greatest, int length) {
        return least < 0 ? least : Math.max(0, Math.min(least, greatest - length + 1));
    }

    private void demandNumber(Syntax part) {
        if (part instanceof Name name && name.indices().isEmpty()) {
            assign(name.name(), Shape.NUMBER);
        } else if (entrywise(part)
                || (part instanceof Factors && part.parts().stream().noneMatch(this::mayContract))) {
            part.parts().forEach(this::demandNumber);
        }
    }

    private boolean mayContract(Syntax factor) {
        Shape shape = shapes.find(factor);
        return factor instanceof Transpose
                || (shape != null && shape.contracts())
                || (shape == null
                        && entrywise(factor)
                        && factor.parts().stream().anyMatch(this::mayContract))
                || (shape == null
                        && factor instanceof Factors
                        && factor.parts().stream().anyMatch(this::mayContract));
    }

    private static boolean entrywise(Syntax part) {
        return part instanceof Terms
                || part instanceof Group
                || part instanceof Negation
                || part instanceof Call
                || part instanceof Choice
                || part instanceof Condition;
    }

    private List<Name> openIn(Syntax part) {
        if (part instanceof Name name) {
            return name.indices().isEmpty() && shapes.open(name.name()) ? List.of(name) : List.of();
        }
        return part instanceof Aggregate || part instanceof Reduction
                ? List.of()
                : part.parts().stream().flatMap(inner -> openIn(inner).stream()).toList();
    }

    private void propagate(boolean guess) {
        do {
            changed = false;
            everyPart(part -> learn(part, false));
            places.forEach(place -> meet(place.sides, false, true));
            if (guess && !changed) {
                places.forEach(place -> meet(place.sides, true, true));
            }
            if (guess && !changed) {
                everyPart(part -> learn(part, true));
            }
        } while (changed);
    }

    private void learn(Syntax part, boolean guess) {
        if (part instanceof Factors factors) {
            learnFromProduct(factors, guess);
        } else if (entrywise(part) || (part instanceof Aggregate aggregate && aggregate.measure() == Measure.DOT)) {
            meet(part.parts(), guess, part instanceof Aggregate);
        }
        if (part instanceof Aggregate) {
            part.parts().forEach(this::demandArray);
        }
    }

    /** A prime shows an array only in a product with another: alone, as in y' = 2, it is more likely a derivative. */
    private void learnFromPrimes(Syntax factor) {
        if (factor instanceof Transpose transpose) {
            demandArray(transpose.operand());
        } else if (!(factor instanceof Aggregate || factor instanceof Reduction)) {
            factor.parts().forEach(this::learnFromPrimes);
        }
    }

    /** If a part that must be an array has none yet, and one open name, then that name is one. */
    private void demandArray(Syntax part) {
        List<String> open = openIn(part).stream().map(Name::name).distinct().toList();
        boolean array = part.contains(inner -> inner instanceof Name
                && shapes.find(inner) != null
                && !shapes.get(inner).number());
        changed |= open.size() == 1 && !array && arrays.add(open.get(0));
    }

    private void learnFromProduct(Factors product, boolean guess) {
        List<Factor> factors = product.factors();
        if (product.parts().stream()
                        .map(shapes::find)
                        .filter(shape -> shape == null || !shape.number())
                        .count()
                > 1) {
            product.parts().forEach(this::learnFromPrimes);
        }
        for (int k = 1; k < factors.size(); k++) {
            Syntax left = factors.get(k - 1).operand();
            Syntax right = factors.get(k).operand();
            Shape before = Optional.ofNullable(shapes.product(product, k)).orElse(shapes.find(left));
            Shape after = shapes.find(right);
            if (before != null
                    && after == null
                    && before.contracts()
                    && !factors.get(k).divides()) {
                demand(right, Shape.vector(before.columns()), true);
            } else if (before == null && after != null && !after.number() && mayContract(left)) {
                demand(left, Shape.vector(after.rows()).transposed(), true);
            } else if ((before == null) != (after == null)
                    && !Objects.requireNonNull(before == null ? after : before).number()) {
                // Beside a vector, a name is a number unless it is known to be an array.
                Syntax other = before == null ? left : right;
                Shape shape = Objects.requireNonNull(before == null ? after : before);
                if (shape.kind() == Shape.Kind.COLUMN) {
                    demand(other, shape, false);
                }
                openIn(other).stream()
                        .filter(name -> guess && !arrays.contains(name.name()))
                        .forEach(name -> guess(name, Shape.NUMBER, shape.kind() == Shape.Kind.COLUMN));
            }
        }
    }

    /** Parts that are taken entry by entry share one shape, or are numbers. */
    private void meet(List<Syntax> parts, boolean guess, boolean relation) {
        Shape shape = shapes.common(parts);
        if (shape == null || shape.number()) {
            return;
        }
        for (Syntax part : parts) {
            demand(part, shape, false);
        }
        if (guess && !changed) {
            // A name beside other unknowns is a slack in a constraint, and elsewhere an intercept.
            boolean[] crowded = {false};
            parts.forEach(part -> part.visit(inner -> crowded[0] |=
                    inner instanceof Name name && symbols.isUnknown(name.name()) && !shapes.open(name.name())));
            parts.stream()
                    .flatMap(part -> loose(part).stream())
                    .toList()
                    .forEach(name -> guess(name, crowded[0] && !relation ? Shape.NUMBER : shape, crowded[0]));
        }
    }

    /** The open names that a part takes entry by entry, and not as factors of an array. */
    private List<Name> loose(Syntax part) {
        boolean plain = entrywise(part)
                || (part instanceof Factors
                        && part.parts().stream().map(shapes::find).allMatch(shape -> shape == null || shape.number())
                        && !mayContract(part));
        return part instanceof Name
                ? openIn(part)
                : plain
                        ? part.parts().stream()
                                .flatMap(inner -> loose(inner).stream())
                                .toList()
                        : List.of();
    }

    private void guess(Name name, Shape shape, boolean doubtful) {
        if (shapes.open(name.name()) && doubtful) {
            guesses.add(name.span().brief() + " is taken as " + shape + "; a start by name would set another shape.");
        }
        assign(name.name(), shape);
    }

    /** Gives a shape to the names of a part that are known to be arrays; or if it is {@code sure}, to its only open name. */
    private void demand(Syntax part, Shape shape, boolean sure) {
        if (part instanceof Transpose transpose) {
            demand(transpose.operand(), shape.transposed(), true);
        } else if (part instanceof Group group) {
            demand(group.inner(), shape, sure);
        } else {
            List<String> names = loose(part).stream().map(Name::name).distinct().toList();
            names.stream()
                    .filter(name -> arrays.contains(name) || (sure && names.size() == 1 && shapes.find(part) == null))
                    .forEach(name -> assign(name, shape));
        }
    }
}
