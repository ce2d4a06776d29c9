package dev.nadir.formula;

import dev.nadir.formula.Syntax.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Matches the names in constraints to the argument of a lambda, which has a length but no names. */
final class LambdaVariables {
    private static final Pattern NUMBERED = Pattern.compile("(\\p{L}+_?)(0|[1-9][0-9]{0,7})");

    private LambdaVariables() {}

    /** The only unknown name, if it can stand for the whole argument. A lone y may mean its second entry, so it cannot. */
    static Optional<String> wholeArgument(Symbols symbols, int n) {
        List<Name> unknowns = symbols.unknowns();
        return unknowns.stream()
                .filter(use -> unknowns.size() == 1
                        && use.indices().size() < 2
                        && ((n > 1 && use.name().equals("x")) || !use.indices().isEmpty())
                        && !NUMBERED.matcher(use.name()).matches())
                .map(Name::name)
                .findFirst();
    }

    /** Arrays that fill exactly {@code n} positions. */
    static List<ArrayVariable> arrays(List<Syntax> parts, Symbols symbols, Set<String> startNames, int n) {
        List<Name> unknowns = symbols.unknowns();
        if (!symbols.held().isEmpty()) {
            throw new FormulaException("An entry of a lambda's argument cannot be given. Hold it with the constraint \""
                    + symbols.held().keySet().iterator().next() + " = …\".");
        }
        Set<String> names = new TreeSet<>(Names::compare);
        unknowns.forEach(use -> names.add(use.name()));
        if (names.size() == 1 && unknowns.get(0).indices().size() == 1) {
            return indexed(unknowns.get(0), parts, symbols, n);
        }
        if (unknowns.stream().allMatch(use -> use.indices().isEmpty())) {
            names.addAll(startNames.stream().filter(name -> !name.endsWith("]")).toList());
            if (names.isEmpty()) {
                return indexed(new Name(new Syntax.Span("x", 0, 1), "x", List.of()), parts, symbols, n);
            }
            List<String> all = names.size() == n ? List.copyOf(names) : numbered(names, n);
            if (!all.isEmpty()) {
                return all.stream().map(name -> new ArrayVariable(name, 0)).toList();
            }
        }
        throw new FormulaException("The lambda has " + n + " variables, and the names " + Names.list(names)
                + " do not say which is which. Write x[0] to x[" + (n - 1) + "], as the lambda does.");
    }

    private static List<ArrayVariable> indexed(Name array, List<Syntax> parts, Symbols symbols, int n) {
        IndexSurvey.run(parts, symbols, (use, row, column, rowStep, columnStep, count) -> {
            int last = row + rowStep * (count - 1);
            if (Math.min(row, last) < 0 || Math.max(row, last) >= n) {
                throw use.span()
                        .error(use.span().brief() + " is out of range: the lambda has " + n
                                + " variables, and counts them from 0 to " + (n - 1) + ".");
            }
        });
        ArrayVariable x = new ArrayVariable(array.name(), 1);
        x.span(array, 0, 0);
        x.span(array, n - 1, 0);
        x.mark(0, 0, 1, 0, n);
        return List.of(x);
    }

    /** x1 to xn, or x0 to x(n − 1) when x0 occurs, if the names are among those; otherwise nothing. */
    private static List<String> numbered(Set<String> names, int n) {
        Matcher lowest = NUMBERED.matcher(names.iterator().next());
        if (!lowest.matches()) {
            return List.of();
        }
        int first = lowest.group(2).equals("0") ? 0 : 1;
        List<String> all = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            all.add(lowest.group(1) + (first + i));
        }
        return Set.copyOf(all).containsAll(names) ? all : List.of();
    }
}
