package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.definition.Objective;
import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Formula;
import dev.nadir.formula.Relation;
import dev.nadir.formula.RowBinding;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.solver.Result;
import dev.nadir.view.run.FitData;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The weighted sum of the squares of a model's residuals over rows of data. */
@Internal
public record FitObjective(FitRows rows, double confidence) implements Objective {
    private static final int SHOWN_PARAMETERS = 30;

    @Override
    public Bound bind(Inputs in) {
        Set<String> declared = new TreeSet<>(rows.declared);
        declared.addAll(in.context().start().keySet());
        Set<String> inConstraints = new TreeSet<>();
        in.relations().forEach(relation -> inConstraints.addAll(relation.names()));
        for (String name : rows.columns.keySet()) {
            if (in.context().given().containsKey(name)
                    || in.context().start().keySet().contains(name)
                    || inConstraints.contains(name)) {
                throw new IllegalArgumentException(name + " is a column, so it takes no start, value or constraint."
                        + " If it is a parameter, put parameters(\"" + name + "\") before to(…).");
            }
        }
        Map<String, Object> given = new LinkedHashMap<>(in.context().given());
        given.keySet()
                .removeIf(key -> inConstraints.contains(nameOf(key))
                        && !rows.equation.names().contains(nameOf(key)));
        Relation equation = rows.equation.relation();
        Map<String, double[]> columns = new LinkedHashMap<>(rows.columns);
        if (rows.factors.length > 0) {
            String weight = FitColumns.unusedName(rows.equation);
            columns.put(weight, rows.factors);
            equation = rows.equation.times(weight);
        }
        RowBinding binding = RowBinding.of(equation, columns, given, declared);
        Functions functions = Functions.of(binding.residuals());
        return new Bound(
                binding.parameters(),
                constraints(
                        binding.parameters(), in.relations(), only(in.context().given(), inConstraints), declared),
                x -> functions,
                List.of(),
                false);
    }

    /** Binds the relations beside a formula that names every parameter, and so puts them in the same order. */
    private static List<List<Constraint>> constraints(
            List<String> parameters, List<Relation> relations, Map<String, Object> given, Set<String> declared) {
        if (relations.isEmpty() || parameters.isEmpty()) {
            return List.of();
        }
        // An entry that is held fixed, such as b[1], must occur too.
        String sum = Stream.concat(parameters.stream(), given.keySet().stream().filter(key -> key.endsWith("]")))
                .map(name -> name.endsWith("]") ? name : "`" + name + "`")
                .collect(Collectors.joining(" + "));
        Binding binding = Binding.of(Formula.parse(sum), relations, BindingContext.of(given, declared));
        for (String name : binding.variables()) {
            if (parameters.indexOf(name) < 0) {
                throw new IllegalArgumentException("A constraint uses " + name + ", which is no parameter of the model."
                        + " The parameters are " + listed(parameters) + ".");
            }
        }
        return binding.constraints(0);
    }

    /** The name in a key such as b[2]. */
    private static String nameOf(String key) {
        return key.split("\\[", 2)[0];
    }

    private static Map<String, Object> only(Map<String, ?> given, Collection<String> names) {
        Map<String, Object> part = new LinkedHashMap<>(given);
        part.keySet().removeIf(key -> !names.contains(nameOf(key)));
        return part;
    }

    private static String listed(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), SHOWN_PARAMETERS)))
                + (names.size() > SHOWN_PARAMETERS ? ", …" : "");
    }

    @Override
    public String verb() {
        return "fit";
    }

    @Override
    public String text() {
        return rows.equation.relation().text();
    }

    @Override
    public String latex() {
        return rows.equation.relation().latex();
    }

    @Override
    public boolean hasBareE() {
        return rows.equation.relation().hasBareE() && !rows.columns.containsKey("e");
    }

    @Override
    public List<String> notes(Model model) {
        List<String> parameters = model.variables();
        List<String> notes = new ArrayList<>();
        notes.add("Parameters: " + listed(parameters) + ". " + rows.roles);
        rows.doubts.forEach((name, doubt) -> {
            if (parameters.contains(name)) {
                notes.add(doubt);
            }
        });

        notes.addAll(rows.notes);
        return notes;
    }

    @Override
    public Optional<FitData> fit(Result result, Map<String, Object> given) {
        double[] x = result.x();
        Relation equation = rows.equation.relation();
        Map<String, Object> used = only(given, equation.names());
        Set<String> declared = new TreeSet<>(result.model().variables());
        double[] observed = RowBinding.of(rows.equation.swapped().relation(), rows.columns, used, declared)
                .right()
                .values(x);
        DoubleUnaryOperator curve = value -> {
            Map<String, double[]> row = new LinkedHashMap<>();
            rows.columns.keySet().forEach(name -> row.put(name, new double[] {value}));
            return RowBinding.of(equation, row, used, declared).right().values(x)[0];
        };
        FitStatistics statistics = new FitStatistics(result, rows.count(), rows.knownErrors, confidence);
        return Optional.of(new FitData(
                rows.equation.left(),
                rows.predictors,
                rows.predictors.stream().map(rows.columns::get).toArray(double[][]::new),
                observed,
                () -> RowBinding.of(equation, rows.columns, used, declared)
                        .right()
                        .values(x),
                rows.predictors.size() == 1 ? curve : null,
                statistics.parameters(),
                confidence,
                statistics.degreesOfFreedom,
                statistics.deviation));
    }
}
