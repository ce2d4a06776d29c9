package dev.nadir.fitting;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Decides on the names of a model that match a header only in another letter case, as b matches B. Each is that column or a
 * parameter, by its place in the model.
 */
final class LetterCase {
    /** Longer names are words, which seldom match a header by chance. */
    private static final int LONGEST_SYMBOL = 2;

    private static final Pattern COORDINATE = Pattern.compile("(?i)[txyz]\\d?");

    private final FitEquation model;
    private final Set<String> data;
    private final Set<String> parameters = new HashSet<>();
    private final Set<String> open;

    private LetterCase(FitEquation model, Set<String> columns, Set<String> doubtful) {
        this.model = model;
        data = new HashSet<>(columns);
        open = new LinkedHashSet<>(doubtful);
        model.names().stream()
                .filter(name -> !data.contains(name) && !open.contains(name) && !FitEquation.isConstant(name))
                .forEach(parameters::add);
    }

    /**
     * Those of the doubtful names that are parameters.
     *
     * @param columns the names that surely are columns
     * @param refusal the mistake of a name that may well be either
     */
    static Set<String> parameters(
            FitEquation model,
            Set<String> columns,
            Set<String> doubtful,
            Function<String, IllegalArgumentException> refusal) {
        LetterCase names = new LetterCase(model, columns, doubtful);
        names.findData(FitEquation.namesIn(model.left()), true);
        names.findData(FitEquation.namesIn(model.right()), false);
        for (int left = names.open.size(); left > 0; left--) {
            List.copyOf(names.open).forEach(names::decide);
        }
        if (!names.open.isEmpty()) {
            throw refusal.apply(names.open.iterator().next());
        }
        names.parameters.retainAll(doubtful);
        return names.parameters;
    }

    /** A side needs data, and a left side without parameters is all data. */
    private void findData(List<String> side, boolean left) {
        List<String> candidates = side.stream().filter(open::contains).toList();
        if (left && side.stream().noneMatch(name -> parameters.contains(name) || isPredictor(name))) {
            candidates.forEach(name -> settle(name, data));
        } else if (side.stream().noneMatch(data::contains)) {
            candidates.stream()
                    .filter(name -> candidates.size() == 1
                            || isWord(name)
                            || COORDINATE.matcher(name).matches())
                    .forEach(name -> settle(name, data));
        }
    }

    /** Whether the name is a column, and the model is written from right to left: its right side is data alone. */
    private boolean isPredictor(String name) {
        return data.contains(name)
                && FitEquation.namesIn(model.right()).stream().allMatch(data::contains);
    }

    /**
     * The z of b*z is data, as the product of two parameters would be idle. The b of b*t is a parameter, as the term has no
     * other; and so are an intercept and the letter next to a parameter's.
     */
    private void decide(String name) {
        List<List<Set<String>>> products = model.relation().cofactors(name);
        Predicate<Set<String>> hasData = factor -> factor.stream().anyMatch(data::contains);
        Predicate<Set<String>> scales =
                hasData.negate().and(factor -> factor.stream().anyMatch(parameters::contains));
        boolean scaled = products.stream()
                .anyMatch(others ->
                        others.stream().anyMatch(scales) && others.stream().noneMatch(hasData));
        boolean coefficient = products.stream()
                .anyMatch(others ->
                        others.stream().anyMatch(hasData) && others.stream().noneMatch(scales));
        if (isWord(name)) {
            if (scaled || !coefficient) {
                settle(name, data);
            }
            return;
        }
        boolean parameter = (coefficient
                        || model.relation().hasTerm(name)
                        || parameters.stream().anyMatch(other -> adjacent(name, other)))
                && !COORDINATE.matcher(name).matches();
        if (scaled != parameter) {
            settle(name, scaled ? data : parameters);
        }
    }

    private void settle(String name, Set<String> role) {
        open.remove(name);
        role.add(name);
    }

    private static boolean isWord(String name) {
        return name.length() > LONGEST_SYMBOL;
    }

    private static boolean adjacent(String a, String b) {
        return a.length() == 1 && b.length() == 1 && Math.abs(a.charAt(0) - b.charAt(0)) == 1;
    }
}
