package dev.nadir.formula;

import dev.nadir.formula.Syntax.Name;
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
final class Variables extends AbstractList<String> implements RandomAccess {
    private final Map<String, ArrayVariable> byName = new HashMap<>();
    private final NavigableMap<Integer, ArrayVariable> byStart = new TreeMap<>();
    private int size;

    /** Lays the families out in this order, with the entries that occur in the parts. */
    Variables(List<ArrayVariable> families, List<Syntax> parts, Symbols symbols) {
        families.forEach(family -> byName.put(family.name, family));
        IndexSurvey.run(parts, symbols, (use, row, column, rowStep, columnStep, count) -> {
            family(use).span(use, row, column);
            family(use).span(use, row + rowStep * (count - 1), column + columnStep * (count - 1));
        });
        if (families.stream().anyMatch(family -> family.rank > 0)) {
            IndexSurvey.run(
                    parts,
                    symbols,
                    (use, row, column, rowStep, columnStep, count) ->
                            family(use).mark(row, column, rowStep, columnStep, count));
        }
        symbols.held().forEach((entry, value) -> {
            ArrayVariable family = familyOf(entry);
            if (family == null || !family.hold(entry, value)) {
                throw Symbols.unused(entry, List.of());
            }
        });
        for (ArrayVariable family : families) {
            if (family.place(size) > 0) {
                byStart.put(size, family);
                size += family.size();
            }
            if (size > ArrayVariable.MAX_VARIABLES) {
                throw new FormulaException(
                        "The problem has " + size + " variables or more, and the limit is 10 million variables.");
            }
        }
    }

    /** One family for each unknown name: in the header's order if there is one, and otherwise in natural order. */
    static List<ArrayVariable> families(Symbols symbols, List<Name> header) {
        Map<String, Integer> listed = new HashMap<>();
        header.forEach(name -> listed.put(name.name(), listed.size()));
        List<ArrayVariable> families = new ArrayList<>();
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
            families.add(new ArrayVariable(use.name(), use.indices().size()));
        }
        families.sort(Comparator.comparing((ArrayVariable family) -> listed.getOrDefault(family.name, 0))
                .thenComparing(family -> family.name, Names::compare));
        return families;
    }

    ArrayVariable family(Name use) {
        return Objects.requireNonNull(byName.get(use.name()));
    }

    private @Nullable ArrayVariable familyOf(String entry) {
        ArrayVariable family = byName.get(entry);
        return family != null ? family : byName.get(entry.replaceFirst("(\\[-?[0-9]+]){1,2}$", ""));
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
        String entry = familyOf(written) != null ? written : Lexer.plainName(written);
        ArrayVariable family = familyOf(entry);
        return family == null ? -1 : family.positionOf(entry);
    }

    @Override
    public boolean contains(@Nullable Object name) {
        return indexOf(name) >= 0;
    }
}
