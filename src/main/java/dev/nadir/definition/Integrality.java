package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.text.Require;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which variables are whole numbers, by their names or their arrays' names. The empty name stands for all. */
@Internal
public record Integrality(Set<String> integers, Set<String> binaries) {
    public static final Integrality NONE = new Integrality(Set.of(), Set.of());

    private static final Pattern DECLARATION = Pattern.compile(
            "\\s*([^<>=≤≥]{1,200}?)\\s+(?:is\\s+|are\\s+)?(?:an?\\s+)?(?:(binary)|integers?|int|whole)\\s*");

    /** Refuses a declaration that was given as a constraint. */
    public static String notDeclaration(String constraint) {
        Matcher words = DECLARATION.matcher(constraint);
        if (constraint.length() < 300 && words.matches()) {
            throw new IllegalArgumentException(
                    "\"" + constraint + "\" is no relation. Write ." + (words.group(2) == null ? "integer" : "binary")
                            + "(\"" + words.group(1).replaceAll("\\s*,\\s*", "\", \"") + "\") in place of subjectTo.");
        }
        return constraint;
    }

    public Integrality with(List<String> names, boolean binary) {
        Set<String> more = new LinkedHashSet<>(binary ? binaries : integers);
        (names.isEmpty() ? List.of("") : names)
                .forEach(name -> more.add(Require.present("A name", name).strip()));
        return binary ? new Integrality(integers, more) : new Integrality(more, binaries);
    }

    /** The names that are declared. */
    Set<String> names() {
        return Stream.concat(integers.stream(), binaries.stream()).collect(Collectors.toUnmodifiableSet());
    }

    /** The model with its integers, and with its binary variables between 0 and 1. */
    Model applyTo(Model model) {
        if (integers.isEmpty() && binaries.isEmpty()) {
            return model;
        }
        BitSet whole = positions(integers, model);
        BitSet binary = positions(binaries, model);
        whole.or(binary);
        Bounds bounds = model.bounds();
        Box box = new Box(
                IntStream.range(0, model.dimension())
                        .mapToDouble(j -> binary.get(j) ? Math.max(0, bounds.lower(j)) : bounds.lower(j))
                        .toArray(),
                IntStream.range(0, model.dimension())
                        .mapToDouble(j -> binary.get(j) ? Math.min(1, bounds.upper(j)) : bounds.upper(j))
                        .toArray(),
                false);
        return model.over(box.bounds(model.variables()), model.constraints()).withIntegers(whole);
    }

    private static BitSet positions(Set<String> names, Model model) {
        Set<String> unknown = new LinkedHashSet<>(names);
        BitSet found = new BitSet();
        found.set(0, unknown.remove("") ? model.dimension() : 0);
        model.arrays().stream()
                .filter(array -> unknown.remove(array.name()))
                .forEach(array -> IntStream.range(0, array.rows() * array.columns())
                        .map(array.position())
                        .filter(j -> j >= 0)
                        .forEach(found::set));
        for (int j = 0; j < model.dimension() && !unknown.isEmpty(); j++) {
            found.set(j, unknown.remove(model.variables().get(j)) || found.get(j));
        }
        unknown.forEach(name -> found.set(Definition.indexOf(name, model.variables())));
        return found;
    }

    /** What the statement says, such as "a, b integer". */
    List<String> lines() {
        return Stream.of(line(integers, "integer"), line(binaries, "binary"))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private static String line(Set<String> names, String kind) {
        return names.isEmpty()
                ? ""
                : (names.contains("")
                                ? "every variable"
                                : names.size() > 8 ? names.size() + " variables" : String.join(", ", names))
                        + " " + kind;
    }
}
