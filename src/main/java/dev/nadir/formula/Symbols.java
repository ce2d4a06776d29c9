package dev.nadir.formula;

import dev.nadir.formula.Syntax.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What each name in a problem stands for: a given number or array, a constant, a column of data, or unknowns. */
final class Symbols {
    /** Given values, row after row. A number has rank 0, and an array has one entry in each row. */
    record Data(int rank, double[] values, double[] rowStarts) {
        int rows() {
            return rowStarts.length - 1;
        }

        int columns(int row) {
            return (int) (rowStarts[row + 1] - rowStarts[row]);
        }
    }

    /** The first use of each name with indices, or else without, in the order of the text. */
    private final Map<String, Name> uses = new LinkedHashMap<>();

    private final Map<String, Data> data = new HashMap<>();
    private final Map<String, double[]> columns = new HashMap<>();
    /** Values given to single entries of an array of unknowns, under keys such as "x[3]". */
    private final Map<String, Double> held = new TreeMap<>();

    /** The {@code declared} names are unknowns even if they are e or pi. */
    Symbols(
            List<Syntax> parts,
            List<Name> header,
            Map<String, ?> given,
            Map<String, double[]> table,
            Collection<String> declared) {
        for (Syntax part : parts) {
            part.visit(this::note);
        }
        Set<String> claimed = new HashSet<>();
        for (Name name : header) {
            uses.putIfAbsent(name.name(), name);
            claimed.add(name.name());
        }
        declared.forEach(name -> claimed.add(spelling(name)));
        new TreeMap<>(given).forEach(this::give);
        new TreeMap<>(table).forEach((key, column) -> addColumn(spelling(key), column));
        for (String name : List.of("e", "pi")) {
            Name use = uses.get(name);
            if (use != null && use.indices().isEmpty() && isUnknown(name) && !claimed.contains(name)) {
                data.put(name, number(name.equals("e") ? Math.E : Math.PI));
            }
        }
    }

    /** The names in the parts, in natural order. */
    static Set<String> namesIn(List<Syntax> parts) {
        Set<String> names = new TreeSet<>(Names::compare);
        for (Syntax part : parts) {
            part.visit(syntax -> {
                if (syntax instanceof Name name) {
                    names.add(name.name());
                }
            });
        }
        return names;
    }

    private void note(Syntax syntax) {
        if (syntax instanceof Name name) {
            Name first = uses.putIfAbsent(name.name(), name);
            if (first != null && first.indices().isEmpty() && !name.indices().isEmpty()) {
                uses.put(name.name(), name);
            } else if (first != null
                    && !name.indices().isEmpty()
                    && first.indices().size() != name.indices().size()) {
                throw name.span()
                        .error(first.span().brief() + " and " + name.span().brief() + " cannot both occur: a name has"
                                + " the same number of indices everywhere. To multiply, write * before the bracket.");
            }
        }
    }

    String spelling(String key) {
        return uses.containsKey(key) ? key : Lexer.plainName(key);
    }

    private void give(String key, Object value) {
        String name = spelling(key);
        Name use = uses.get(name);
        if (use == null) {
            hold(name, value);
            return;
        }
        Data given = data(name, value);
        if (given.rank() != use.indices().size() && !use.indices().isEmpty()) {
            String shape = List.of(
                            "a number, so it takes no index",
                            "an array, so it takes one index",
                            "a matrix, so it takes two indices")
                    .get(given.rank());
            throw use.span().error(Names.brief(name) + " is given as " + shape + ".");
        }
        data.put(name, given);
    }

    private static String entry(String written) {
        return written.replace(" ", "").replace(",", "][");
    }

    private void hold(String key, Object value) {
        String entry = entry(key);
        Name array = uses.get(entry.substring(0, Math.max(0, entry.indexOf('['))));
        if (array == null || array.indices().isEmpty()) {
            throw unused(key, uses.keySet());
        }
        if (!(value instanceof Number number)) {
            throw new FormulaException(Names.brief(key) + " is one variable, so it must be given one number.");
        }
        held.put(entry, number.doubleValue());
    }

    /** The mistake of a given name that stands for nothing. */
    static FormulaException unused(String key, Collection<String> names) {
        return new FormulaException("A value is given for " + Names.brief(key) + ", which occurs nowhere. "
                + Names.nearest(key, names)
                        .map(fix -> "Did you mean " + fix + "?")
                        .orElse(names.isEmpty() ? "Remove it." : "The names are " + Names.list(names) + "."));
    }

    private static Data number(double value) {
        return new Data(0, new double[] {value}, new double[0]);
    }

    private static Data data(String name, Object value) {
        if (value instanceof Number number) {
            return number(number.doubleValue());
        }
        if (value instanceof double[] array) {
            return new Data(1, array.clone(), new double[0]);
        }
        if (!(value instanceof double[][] matrix)) {
            throw new FormulaException(Names.brief(name) + " must be given as a double, a double[] or a double[][].");
        }
        double[] starts = new double[matrix.length + 1];
        for (int i = 0; i < matrix.length; i++) {
            starts[i + 1] = starts[i] + matrix[i].length;
        }
        return new Data(2, Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray(), starts);
    }

    private void addColumn(String name, double[] column) {
        Name use = uses.get(name);
        if (use != null && !data.containsKey(name)) {
            if (!use.indices().isEmpty()) {
                throw use.span()
                        .error(Names.brief(name) + " is a column, which stands for its value in each row."
                                + " Leave out the index.");
            }
            columns.put(name, column);
        }
    }

    /** The given value or constant of this name. */
    @Nullable
    Data data(String name) {
        return data.get(name);
    }

    double @Nullable [] column(String name) {
        return columns.get(name);
    }

    /** Whether the name is a given array, or has indices somewhere. */
    boolean isArray(String name) {
        Data given = data.get(name);
        Name use = uses.get(name);
        return given != null ? given.rank() > 0 : use != null && !use.indices().isEmpty();
    }

    boolean occurs(String name) {
        return uses.containsKey(name);
    }

    boolean isUnknown(String name) {
        return !data.containsKey(name) && !columns.containsKey(name);
    }

    /** Whether an unknown occurs in the part, other than an entry that is held. */
    boolean varies(Syntax part) {
        return part.contains(inner -> inner instanceof Name name
                && isUnknown(name.name())
                && (held.isEmpty() || !held.containsKey(entry(name.span().text()))));
    }

    /** The first use of each name that has no value. */
    List<Name> unknowns() {
        List<Name> unknowns = new ArrayList<>();
        uses.forEach((name, use) -> {
            if (isUnknown(name)) {
                unknowns.add(use);
            }
        });
        return unknowns;
    }

    Map<String, Double> held() {
        return held;
    }
}
