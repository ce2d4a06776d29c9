package dev.nadir.catalogue;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Formula;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the catalogue's files. A problem is a paragraph of lines {@code key: value}, and # starts a line of comment.
 *
 * <pre>
 * name: can
 * about: The least tin around 330 ml
 * minimize: 2*pi*r*(r + h)
 * subject to: pi*r^2*h = 330
 * lower: 1
 * from: 5, 5
 * optimum: 6*pi*(165/pi)^(2/3)
 * </pre>
 *
 * <p>The other keys are {@code maximize}, {@code upper}, {@code integer} and {@code binary} with names, and {@code given d} for an array d. Only {@code subject to} may
 * be repeated. A number may be a formula without variables or commas.
 */
@Internal
public final class CatalogueReader {
    private static final List<String> GROUPS = List.of("unconstrained", "constrained", "global", "discrete");
    private static final Pattern LINE = Pattern.compile(
            "(name|about|minimize|maximize|subject to|given \\w+|lower|upper|integer|binary|from|optimum):(.+)");
    private static final Pattern DECIMAL = Pattern.compile("-?[\\d.]+(e-?\\d+)?");

    private final Map<String, String> values = new LinkedHashMap<>();
    private final List<String> constraints = new ArrayList<>();

    private CatalogueReader() {}

    /** The problems that come with Nadir. */
    public static List<CatalogueEntry> bundled() {
        List<CatalogueEntry> entries = new ArrayList<>();
        for (String group : GROUPS) {
            try (InputStream in = Objects.requireNonNull(CatalogueReader.class.getResourceAsStream(group + ".txt"))) {
                entries.addAll(read(group, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return List.copyOf(entries);
    }

    static List<CatalogueEntry> read(String group, String text) {
        List<CatalogueEntry> entries = new ArrayList<>();
        List<String> lines = (text + "\n\n").lines().map(String::strip).toList();
        CatalogueReader problem = new CatalogueReader();
        for (int i = 0; i < lines.size(); i++) {
            try {
                if (lines.get(i).isEmpty() && !problem.values.isEmpty()) {
                    entries.add(problem.entry(group));
                    problem = new CatalogueReader();
                } else if (!lines.get(i).isEmpty() && !lines.get(i).startsWith("#")) {
                    problem.add(lines.get(i));
                }
            } catch (IllegalArgumentException fault) {
                throw new IllegalArgumentException(
                        "In " + group + ".txt, at line " + (i + 1) + ": " + fault.getMessage(), fault);
            }
        }
        return entries;
    }

    private void add(String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            throw new IllegalArgumentException("write key: value, where the key is name, about, minimize, maximize,"
                    + " subject to, given and a name, lower, upper, integer, binary, from or optimum.");
        }
        if (parts.group(1).equals("subject to")) {
            constraints.add(parts.group(2).strip());
        } else if (values.put(parts.group(1), parts.group(2).strip()) != null) {
            throw new IllegalArgumentException(parts.group(1) + " comes twice. Put an empty line between problems.");
        }
    }

    private CatalogueEntry entry(String group) {
        boolean maximize = values.containsKey("maximize");
        Map<String, double[]> given = new LinkedHashMap<>();
        for (String key : values.keySet()) {
            if (key.startsWith("given ")) {
                given.put(key.substring("given ".length()), numbers(key));
            }
        }
        return new CatalogueEntry(
                text("name"),
                group,
                text("about"),
                text(maximize ? "maximize" : "minimize"),
                maximize,
                List.copyOf(constraints),
                given,
                values.containsKey("lower") ? numbers("lower") : new double[] {Double.NEGATIVE_INFINITY},
                values.containsKey("upper") ? numbers("upper") : new double[] {Double.POSITIVE_INFINITY},
                names("integer"),
                names("binary"),
                numbers("from"),
                number(text("optimum")));
    }

    private String text(String key) {
        String value = values.get(key);
        if (value == null) {
            throw new IllegalArgumentException("the problem that ends here needs a line \"" + key + ": …\".");
        }
        return value;
    }

    private List<String> names(String key) {
        return values.containsKey(key) ? List.of(text(key).split(",\\s*", -1)) : List.of();
    }

    private double[] numbers(String key) {
        return Arrays.stream(text(key).split(",", -1))
                .mapToDouble(entry -> number(entry.strip()))
                .toArray();
    }

    private static double number(String text) {
        if (DECIMAL.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        Binding constant = Binding.of(Formula.parse(text), List.of(), BindingContext.of(Map.of(), List.of()));
        if (!constant.variables().isEmpty()) {
            throw new IllegalArgumentException(text + " is no number. Write it without variables.");
        }
        return constant.objective().value(new double[0]);
    }
}
