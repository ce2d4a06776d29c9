package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.data.DataSource;
import dev.nadir.definition.Objective;
import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Formula;
import dev.nadir.formula.Relation;
import dev.nadir.formula.RowBinding;
import dev.nadir.formula.Usage;
import dev.nadir.model.Constraint;
import dev.nadir.model.FitGuide;
import dev.nadir.model.GuidedResiduals;
import dev.nadir.model.Model;
import dev.nadir.model.ModelLambda;
import dev.nadir.model.Residuals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The weighted sum of the squares, or of the losses, of a model's residuals over rows of data.
 *
 * @param headers the header of each name's column
 * @param lambda the model if it is code, for which the rows' equation only stands in
 */
@Internal
public record FitObjective(
        FitRows rows, Map<String, String> headers, @Nullable ModelLambda lambda, LossFunction loss, double confidence)
        implements Objective {
    private static final int SHOWN_PARAMETERS = 30;

    /** Reads the rows now, and keeps nothing else of the source. */
    public static FitObjective of(
            FitColumns columns,
            DataSource source,
            Weighting weighting,
            @Nullable ModelLambda lambda,
            LossFunction loss,
            double confidence) {
        FitRows rows = new FitRows(columns, source, weighting);
        Map<String, String> headers = new LinkedHashMap<>();
        columns.indices.forEach((name, index) -> headers.put(name, source.label(index)));
        return new FitObjective(rows, headers, lambda, loss, confidence);
    }

    @Override
    public Bound bind(Inputs in) {
        return lambda == null ? bindFormula(in) : bindLambda(in, new LambdaModel(lambda));
    }

    private Bound bindFormula(Inputs in) {
        Set<String> declared = Usage.ofFit(
                        rows.equation.relation(),
                        rows.columns.keySet(),
                        in.relations(),
                        in.context().declaring(rows.declared))
                .settled()
                .unknowns();
        Set<String> inConstraints = new TreeSet<>();
        in.relations().forEach(relation -> inConstraints.addAll(relation.names()));
        for (String name : rows.columns.keySet()) {
            if (in.context().given().containsKey(name)
                    || in.context().start().containsKey(name)
                    || inConstraints.contains(name)) {
                throw new IllegalArgumentException(name + " is a column, so it takes no start, value or constraint."
                        + " If it is a parameter, put parameters(\"" + name + "\") before to(…).");
            }
        }
        Map<String, Object> given = new LinkedHashMap<>(in.context().given());
        given.keySet()
                .removeIf(key -> inConstraints.contains(nameOf(key))
                        && !rows.equation.names().contains(nameOf(key)));
        FormulaModel model = new FormulaModel(rows.equation, given, declared);
        RowBinding binding = model.bind(rows.columns, rows.factors);
        List<String> parameters = binding.parameters();
        Residuals residuals = binding.residuals(loss::root);
        return new Bound(
                parameters,
                constraints(parameters, in.relations(), only(in.context().given(), inConstraints), declared),
                functions(model, parameters, x -> residuals),
                List.of(),
                false);
    }

    /** A relation that is not kept names the lambda's array p. */
    private Bound bindLambda(Inputs in, FitModel model) {
        BindingContext context = in.context();
        if (context.length() < 0) {
            throw new IllegalArgumentException(
                    "A lambda does not say how many parameters it has. Give a start with from(…), or bounds as two arrays.");
        }
        in.relations().stream()
                .flatMap(relation -> relation.names().stream())
                .filter(name -> !name.equals("p")
                        && !FitEquation.isConstant(name)
                        && !context.given().containsKey(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new IllegalArgumentException(
                            "A constraint uses " + name
                                    + ", which is no parameter of the lambda. Write p[0], p[1], …, or give it a value with given(…).");
                });
        Binding binding = Binding.of(
                null,
                Stream.concat(Stream.of(Relation.parseEquation("p[0] = 0")), in.relations().stream())
                        .toList(),
                context.ofLambda(context.length()));
        return new Bound(
                binding.variables(),
                binding.constraints(1),
                functions(model, binding.variables(), model.residuals(rows.columns, rows.factors, loss)),
                List.of(),
                true);
    }

    /** The data guide the search only where they alone make the left side, and the right side has a predictor. */
    private Function<double[], Functions> functions(
            FitModel model, List<String> parameters, Function<double[], Residuals> residuals) {
        List<String> left = FitEquation.namesIn(rows.equation.left());
        if (rows.predictors.isEmpty() || parameters.stream().anyMatch(name -> left.contains(nameOf(name)))) {
            return residuals.andThen(Functions::of);
        }
        FitGuide guide = new DataGuide(model, rows, model.observed(rows.columns, new double[parameters.size()]), loss);
        return x -> Functions.of(new GuidedResiduals(residuals.apply(x), guide));
    }

    /** The model of a run that had these parameters and given values. */
    FitModel model(List<String> parameters, Map<String, Object> given) {
        return lambda == null
                ? new FormulaModel(rows.equation, only(given, rows.equation.names()), new TreeSet<>(parameters))
                : new LambdaModel(lambda);
    }

    @Override
    public boolean isLambda() {
        return lambda != null;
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

    static Map<String, Object> only(Map<String, ?> given, Collection<String> names) {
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
        return lambda == null ? rows.equation.relation().text() : "y = f(t, p), f a lambda";
    }

    @Override
    public String latex() {
        return lambda == null ? rows.equation.relation().latex() : "y = f(t, p)";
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
}
