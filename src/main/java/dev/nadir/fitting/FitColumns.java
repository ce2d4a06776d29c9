package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.data.DataSource;
import dev.nadir.data.Headers;
import dev.nadir.formula.Names;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides which names of a model are columns, and refuses a model in which a slip has made a column a parameter. */
@Internal
public final class FitColumns {
    private static final int SHOWN_HEADERS = 20;

    /** Shorter names are nearly all one edit apart. */
    private static final int SHORTEST_SLIP = 3;

    /** The model, with the data's side on the left. */
    final FitEquation equation;

    /** The index of each name's column. */
    final Map<String, Integer> indices = new LinkedHashMap<>();

    /** The names that the user made parameters. */
    final Set<String> declared;

    /** The weights as a formula in the names; empty if there is none. */
    final String weights;

    private final DataSource source;

    public FitColumns(
            FitEquation model,
            DataSource source,
            Map<String, String> headers,
            Set<String> declared,
            Weighting weighting) {
        this.source = source;
        this.declared = declared;
        Optional<Integer> weightColumn =
                headers.containsKey(weighting.formula()) || weighting.formula().isEmpty()
                        ? Optional.empty()
                        : find(weighting.formula());
        weights = weightColumn.isPresent() ? unusedName(model) : weighting.formula();
        List<String> inWeights = weights.isEmpty() ? List.of() : FitEquation.namesIn(weights);
        Set<String> names = new LinkedHashSet<>(model.names());
        names.addAll(inWeights);
        headers.forEach((name, header) -> {
            if (!names.contains(name)) {
                throw new IllegalArgumentException("column(…) names " + name
                        + ", which the model does not use. Its names are " + String.join(", ", names) + ".");
            }
            indices.put(name, find(header).orElseThrow(() -> missing(header, "")));
        });
        weightColumn.ifPresent(index -> indices.put(weights, index));
        List<String> free =
                names.stream().filter(name -> !declared.contains(name)).toList();
        match(free, false);
        matchInAnotherCase(model, free, inWeights);
        for (String name : inWeights) {
            if (!indices.containsKey(name) && !FitEquation.isConstant(name)) {
                throw missing(name, " Weights and errors may use columns only.");
            }
        }
        boolean backwards =
                parametersIn(model.right()).isEmpty() && !dataIn(model.right()).isEmpty();
        equation = backwards
                        && !parametersIn(model.left()).isEmpty()
                        && !dataIn(model.left()).isEmpty()
                ? model.swapped()
                : model;
        refuseSlips();
        refuseWithoutParameters();
    }

    /** A name for a column of Nadir's own making. */
    static String unusedName(FitEquation model) {
        String name = "weight";
        while (model.names().contains(name)) {
            name += "_";
        }
        return name;
    }

    private Optional<Integer> find(String header) {
        return IntStream.range(0, Headers.LOOSENESS)
                .mapToObj(looseness -> single(header, Headers.matching(header, source.headers(), looseness)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** A name that matches only in another letter case may be a parameter. One in the weights cannot. */
    private void matchInAnotherCase(FitEquation model, List<String> names, List<String> inWeights) {
        Set<String> sure = new HashSet<>(indices.keySet());
        sure.addAll(inWeights);
        match(names, true);
        Set<String> doubtful = new LinkedHashSet<>(indices.keySet());
        doubtful.removeAll(sure);
        indices.keySet().removeAll(LetterCase.parameters(model, sure, doubtful, this::ambiguous));
    }

    private IllegalArgumentException ambiguous(String name) {
        String header = quoted(Objects.requireNonNull(indices.get(name)));
        return new IllegalArgumentException("The name " + name + " is ambiguous: it may be a parameter, or the column "
                + header + " in another letter case. Put parameters(\"" + name + "\") or column(\"" + name + "\", "
                + header + ") before to(…).");
    }

    private boolean differsInCase(String name, int index) {
        String header = Normalizer.normalize(source.headers().get(index).strip(), Normalizer.Form.NFKC);
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC);
        return !header.startsWith(plain) && header.regionMatches(true, 0, plain, 0, plain.length());
    }

    /** Exact names first, so that t keeps its column from T. The constants e and pi yield only to an exact header. */
    private void match(List<String> names, boolean anyCase) {
        for (int looseness = 0; looseness < Headers.LOOSENESS; looseness++) {
            Set<Integer> taken = looseness == 0 ? Set.of() : Set.copyOf(indices.values());
            Map<Integer, String> claimed = new LinkedHashMap<>();
            for (String name : names) {
                if (indices.containsKey(name) || (looseness > 0 && FitEquation.isConstant(name))) {
                    continue;
                }
                List<Integer> matches = new ArrayList<>(Headers.matching(name, source.headers(), looseness));
                matches.removeIf(index -> taken.contains(index) || (!anyCase && differsInCase(name, index)));
                single(name, matches).ifPresent(index -> {
                    String rival = claimed.put(index, name);
                    if (rival != null) {
                        throw new IllegalArgumentException("Both " + rival + " and " + name + " may mean the column "
                                + quoted(index) + ". Say which with column(name, header).");
                    }
                    indices.put(name, index);
                });
            }
        }
    }

    private Optional<Integer> single(String name, List<Integer> matches) {
        if (matches.size() > 1) {
            throw new IllegalArgumentException("The name " + name + " is ambiguous: in " + source.origin()
                    + " it may mean column "
                    + (matches.get(0) + 1) + ", " + quoted(matches.get(0)) + ", or column " + (matches.get(1) + 1)
                    + ", "
                    + quoted(matches.get(1)) + ". Give them different headers, or choose with column(name, header).");
        }
        return matches.stream().findFirst();
    }

    List<String> dataIn(String side) {
        return FitEquation.namesIn(side).stream().filter(indices::containsKey).toList();
    }

    List<String> parametersIn(String side) {
        return FitEquation.namesIn(side).stream()
                .filter(name ->
                        !indices.containsKey(name) && (declared.contains(name) || !FitEquation.isConstant(name)))
                .toList();
    }

    /** A side with several unknown names and no data has lost its column. A lone name on the right is a mean. */
    private void refuseSlips() {
        List<String> left = undeclared(equation.left());
        if (dataIn(equation.left()).isEmpty() && !left.isEmpty()) {
            throw missing(
                    left.get(0),
                    " The left side of a model must hold data, or a name made a parameter by parameters(…).");
        }
        List<String> right = undeclared(equation.right());
        boolean implicit = !parametersIn(equation.left()).isEmpty();
        if (indices.isEmpty()
                || (dataIn(equation.right()).isEmpty()
                        && !implicit
                        && !right.isEmpty()
                        && parametersIn(equation.right()).size() > 1)) {
            throw new IllegalArgumentException("No name on the right side is a column, so " + String.join(", ", right)
                    + " would all be parameters. " + listing() + " "
                    + right.stream()
                            .map(this::slip)
                            .flatMap(Optional::stream)
                            .findFirst()
                            .orElse("Say which is data with column(name, header)."));
        }
    }

    private void refuseWithoutParameters() {
        if (parametersIn(equation.left()).isEmpty()
                && parametersIn(equation.right()).isEmpty()) {
            List<String> suspects = equation.names().contains("e") ? List.of("e") : dataIn(equation.right());
            throw new IllegalArgumentException(
                    "The model has no parameter to fit, since every name in it is a column or a constant. "
                            + roles() + " Say which names are parameters with parameters("
                            + (suspects.isEmpty() ? "…" : '"' + suspects.get(0) + '"') + ").");
        }
    }

    private List<String> undeclared(String side) {
        return parametersIn(side).stream()
                .filter(name -> !declared.contains(name))
                .toList();
    }

    private IllegalArgumentException missing(String name, String rule) {
        return new IllegalArgumentException("There is no column \"" + name + "\" in " + source.origin() + "." + rule
                + " " + listing() + " " + slip(name).orElse("Say which is meant with column(name, header)."));
    }

    private List<Integer> unused() {
        return IntStream.range(0, source.headers().size())
                .filter(index -> !indices.containsValue(index)
                        && !source.headers().get(index).isEmpty())
                .boxed()
                .toList();
    }

    /** The advice for a name that is nearly that of an unused column. */
    private Optional<String> slip(String name) {
        List<Integer> unused = unused();
        List<String> keys = unused.stream()
                .map(index -> Headers.key(source.headers().get(index)))
                .toList();
        return Names.nearest(name, keys)
                .map(key -> "If " + name + " means " + quoted(unused.get(keys.indexOf(key)))
                        + ", correct it or add column(\"" + name + "\", " + quoted(unused.get(keys.indexOf(key)))
                        + ").");
    }

    private String listing() {
        return "The columns are "
                + list(IntStream.range(0, source.headers().size())
                        .filter(index -> !source.headers().get(index).isEmpty())
                        .boxed()
                        .toList())
                + ".";
    }

    private String list(List<Integer> columns) {
        return columns.stream().limit(SHOWN_HEADERS).map(this::quoted).collect(Collectors.joining(", "))
                + (columns.size() > SHOWN_HEADERS ? ", …" : "");
    }

    private String quoted(int index) {
        return '"' + source.headers().get(index) + '"';
    }

    /** A sentence on the data's names, and one on the columns that are not used. */
    String roles() {
        String data = equation.names().stream()
                .filter(indices::containsKey)
                .map(name -> withHeader(name, Objects.requireNonNull(indices.get(name))))
                .collect(Collectors.joining(", "));
        return "Data: " + data + "." + (unused().isEmpty() ? "" : " Columns not used: " + list(unused()) + ".");
    }

    private String withHeader(String name, int index) {
        return name.equals(source.headers().get(index)) ? name : name + " (" + quoted(index) + ")";
    }

    /** Sentences on names that may not be what the user meant. */
    Map<String, String> doubts() {
        Map<String, String> doubts = new LinkedHashMap<>();
        for (String name : undeclared(equation.left() + " = " + equation.right())) {
            slip(name)
                    .filter(advice -> name.length() >= SHORTEST_SLIP)
                    .ifPresent(advice ->
                            doubts.put(name, name + " is no column, so it was fitted as a parameter. " + advice));
        }
        return doubts;
    }
}
