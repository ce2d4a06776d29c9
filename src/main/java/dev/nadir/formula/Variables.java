package dev.nadir.formula;

import dev.nadir.formula.Syntax.Name;
import dev.nadir.model.VariableArray;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The variables of a problem, in order. Names are made on demand, so a million of them take no room. */
final class Variables extends AbstractList<String> implements RandomAccess, VariableArray.Layout {
    private final Map<String, ArrayVariable> byName = new HashMap<>();
    private final NavigableMap<Integer, ArrayVariable> byStart = new TreeMap<>();
    private final Labels labels;
    private int size;

    /** Lays the arrays out in this order, with the entries that occur in the parts. */
    Variables(List<ArrayVariable> arrays, List<Syntax> parts, Symbols symbols, Labels labels) {
        this.labels = labels;
        arrays.forEach(array -> byName.put(array.name, array));
        IndexSurvey.run(parts, symbols, (use, row, column, rowStep, columnStep, count) -> {
            array(use).span(use, row, column);
            array(use).span(use, row + rowStep * (count - 1), column + columnStep * (count - 1));
        });
        if (arrays.stream().anyMatch(array -> array.rank > 0)) {
            IndexSurvey.run(
                    parts,
                    symbols,
                    (use, row, column, rowStep, columnStep, count) ->
                            array(use).mark(row, column, rowStep, columnStep, count));
        }
        symbols.held().forEach((entry, value) -> {
            ArrayVariable array = arrayOf(entry);
            if (array == null || !array.hold(entry, value)) {
                throw Symbols.unused(entry, List.of());
            }
        });
        for (ArrayVariable array : arrays) {
            if (array.place(size) > 0) {
                byStart.put(size, array);
                size += array.size();
            }
            if (size > ArrayVariable.MAX_VARIABLES) {
                throw new FormulaException(
                        "The problem has " + size + " variables or more, and the limit is 10 million variables.");
            }
        }
    }

    /** One array for each unknown name: in the header's order if there is one, and otherwise in natural order. */
    static List<ArrayVariable> inOrder(Symbols symbols, List<Name> header) {
        Map<String, Integer> listed = new HashMap<>();
        header.forEach(name -> listed.put(name.name(), listed.size()));
        List<ArrayVariable> arrays = new ArrayList<>();
        for (Name use : symbols.unknowns()) {
            if (!header.isEmpty() && !listed.containsKey(use.name())) {
                String shown = Names.brief(use.name());
                throw use.span()
                        .error(shown + " is not in the header. "
                                + Names.nearest(
                                                use.name(),
                                                header.stream().map(Name::name).toList())
                                        .map(fix -> "Did you mean " + fix + "? Otherwise add")
                                        .orElse("Add")
                                + " it there, or set it with given(\"" + shown + "\", …).");
            }
            arrays.add(new ArrayVariable(use.name(), use.indices().size()));
        }
        arrays.sort(Comparator.comparing((ArrayVariable array) -> listed.getOrDefault(array.name, 0))
                .thenComparing(array -> array.name, Names::compare));
        return arrays;
    }

    ArrayVariable array(Name use) {
        return Objects.requireNonNull(byName.get(use.name()));
    }

    private @Nullable ArrayVariable arrayOf(String entry) {
        ArrayVariable array = byName.get(entry);
        return array != null ? array : byName.get(entry.replaceFirst("(\\[-?[0-9]+]){1,2}$", ""));
    }

    @Override
    public List<VariableArray> arrays() {
        return byStart.values().stream()
                .filter(array -> array.rank > 0)
                .map(array -> array.view(labels))
                .toList();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String get(int position) {
        return Objects.requireNonNull(byStart.floorEntry(Objects.checkIndex(position, size)))
                .getValue()
                .nameAt(position);
    }

    @Override
    public int indexOf(@Nullable Object name) {
        if (!(name instanceof String written)) {
            return -1;
        }
        String entry = arrayOf(written) != null ? written : Lexer.plainName(written);
        ArrayVariable array = arrayOf(entry);
        return array == null ? -1 : array.positionOf(entry);
    }

    @Override
    public boolean contains(@Nullable Object name) {
        return indexOf(name) >= 0;
    }
}
