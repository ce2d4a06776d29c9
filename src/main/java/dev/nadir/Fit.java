package dev.nadir;

import dev.nadir.data.DataSource;
import dev.nadir.data.DecimalMark;
import dev.nadir.data.Notation;
import dev.nadir.fitting.ArraySource;
import dev.nadir.fitting.FitColumns;
import dev.nadir.fitting.FitEquation;
import dev.nadir.fitting.FitObjective;
import dev.nadir.fitting.Inference;
import dev.nadir.fitting.LossFunction;
import dev.nadir.fitting.Weighting;
import dev.nadir.formula.Relation;
import dev.nadir.model.ModelLambda;
import dev.nadir.text.Require;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A model that waits for its data. It is immutable, and {@code to(…)} turns it into a {@link Problem}.
 *
 * <pre>{@code fit("y = a*exp(-b*t)").column("t", "Time (s)").to("decay.csv").from(1, 0.1).solve()}</pre>
 */
public final class Fit {

    private final FitEquation equation;
    private final @Nullable ModelLambda lambda;
    private final LossFunction loss;
    private final Map<String, String> headers;
    private final Set<String> parameters;
    private final Weighting weighting;
    private final Notation notation;
    private final double confidence;

    Fit(String model) {
        this(FitEquation.parse(model), null, Set.of());
    }

    /** An equation stands in for the lambda, to find the columns t and y. */
    Fit(ModelLambda model) {
        this(FitEquation.parse("y = p*t"), model, Set.of("p"));
    }

    private Fit(FitEquation equation, @Nullable ModelLambda lambda, Set<String> parameters) {
        this(
                equation,
                lambda,
                LossFunction.SQUARES,
                Map.of(),
                parameters,
                Weighting.EQUAL,
                Notation.UNKNOWN,
                Inference.CONFIDENCE);
    }

    private Fit(
            FitEquation equation,
            @Nullable ModelLambda lambda,
            LossFunction loss,
            Map<String, String> headers,
            Set<String> parameters,
            Weighting weighting,
            Notation notation,
            double confidence) {
        this.equation = equation;
        this.lambda = lambda;
        this.loss = loss;
        this.headers = headers;
        this.parameters = parameters;
        this.weighting = weighting;
        this.notation = notation;
        this.confidence = confidence;
    }

    /** Says which column a name stands for, such as {@code column("t", "Time (s)")}. */
    public Fit column(String name, String header) {
        Map<String, String> all = new LinkedHashMap<>(headers);
        all.put(Require.present("The name", name).strip(), Require.present("The header", header));
        return new Fit(equation, lambda, loss, all, parameters, weighting, notation, confidence);
    }

    /** Makes these names parameters, even if a column has the same name or the name is {@code e}. */
    public Fit parameters(String... names) {
        if (lambda != null) {
            throw new IllegalArgumentException("A lambda's parameters are p[0], p[1], …. Leave out parameters(…).");
        }
        Set<String> all = new TreeSet<>(parameters);
        Arrays.stream(names)
                .map(name -> Require.present("A name", name).strip())
                .forEach(all::add);
        for (String name : all) {
            if (!equation.names().contains(name)) {
                throw new IllegalArgumentException("The model has no name " + name + ". Its names are "
                        + String.join(", ", equation.names()) + ".");
            }
        }
        return new Fit(equation, lambda, loss, headers, all, weighting, notation, confidence);
    }

    /**
     * Minimises Σ w·r², where w is a column or a formula in the columns, such as {@code "1/y^2"}. Only the ratios of the
     * weights matter. A row of weight zero is left out.
     */
    public Fit weights(String columnOrFormula) {
        return with(new Weighting(Require.present("The weights", columnOrFormula), new double[0], false));
    }

    /** Minimises Σ w·r², with a weight for each row of the data. */
    public Fit weights(double[] weights) {
        Require.atLeast("The number of weights", Require.present("The weights", weights).length, 1);
        return with(new Weighting("", weights.clone(), false));
    }

    /**
     * Minimises χ² = Σ (r/σ)², where σ is a column or a formula in the columns. The σ are taken as the true standard
     * deviations, so the standard errors are not scaled by the scatter of the residuals.
     */
    public Fit errors(String columnOrFormula) {
        return with(new Weighting(Require.present("The errors", columnOrFormula), new double[0], true));
    }

    /** Minimises χ² = Σ (r/σ)², with the true standard deviation σ of each row of the data. */
    public Fit errors(double[] deviations) {
        Require.atLeast("The number of errors", Require.present("The errors", deviations).length, 1);
        return with(new Weighting("", deviations.clone(), true));
    }

    /** Minimises a robust loss of the weighted residuals, such as {@code huber(0.2)}, in place of their squares. */
    public Fit loss(Loss robust) {
        return new Fit(
                equation,
                lambda,
                Require.present("The loss", robust).function,
                headers,
                parameters,
                weighting,
                notation,
                confidence);
    }

    private Fit with(Weighting changed) {
        return new Fit(equation, lambda, loss, headers, parameters, changed, notation, confidence);
    }

    /** Says whether the data's decimal mark is '.' or ',', for a file whose numbers leave it open, as 1,234 does. */
    public Fit decimalMark(char sign) {
        if (sign != '.' && sign != ',') {
            throw new IllegalArgumentException("decimalMark is '" + sign + "'. It must be '.' or ','.");
        }
        return new Fit(
                equation,
                lambda,
                loss,
                headers,
                parameters,
                weighting,
                notation.withMark(sign == '.' ? DecimalMark.POINT : DecimalMark.COMMA),
                confidence);
    }

    /** Says whether the day comes before the month, for dates such as 03/04/2026 that leave it open. */
    public Fit dayFirst(boolean first) {
        return new Fit(
                equation, lambda, loss, headers, parameters, weighting, notation.withDayFirst(first), confidence);
    }

    /** Says which numbers in a file or table stand for a missing value. With none, even a stray −9999 is fitted. */
    public Fit missing(double... codes) {
        Notation changed = notation.withMissing(Require.present("The codes", codes));
        return new Fit(equation, lambda, loss, headers, parameters, weighting, changed, confidence);
    }

    /** The level of the confidence intervals. The default is 0.95. */
    public Fit confidence(double level) {
        return new Fit(
                equation,
                lambda,
                loss,
                headers,
                parameters,
                weighting,
                notation,
                Require.between("confidence", level, 0, 1));
    }

    /** The fit to a file of data. It is read now. */
    public Problem to(String file) {
        return to(Path.of(Require.present("The file", file)));
    }

    /** The fit to a file of data. It is read now. */
    public Problem to(Path file) {
        return read(file, null);
    }

    /** The fit to a named sheet of a workbook. It is read now. */
    public Problem to(String file, String sheet) {
        return read(Path.of(Require.present("The file", file)), Require.present("The sheet", sheet));
    }

    private Problem read(Path file, @Nullable String sheet) {
        List<String> wanted = new ArrayList<>(equation.names());
        wanted.addAll(headers.values());
        return to(DataSource.of(Require.present("The file", file), sheet, wanted, notation));
    }

    /** The fit to a table. Its numbers are copied, so later changes to it do not count. */
    public Problem to(Table table) {
        return to(DataSource.of(Require.present("The table", table), notation));
    }

    /** The fit to named columns of one length, each a {@code double[]}, an {@code int[]} or a list of numbers. They are copied. */
    public Problem to(Map<String, ?> columns) {
        return to(new ArraySource(Require.present("The columns", columns)));
    }

    /** The fit to a predictor and a response. A formula must call the predictor t or x, and have one name on its left. */
    public Problem to(double[] t, double[] y) {
        List<String> left = Relation.parseEquation(equation.left()).names().stream()
                .filter(name -> !parameters.contains(name))
                .toList();
        List<String> right = Stream.of("t", "x")
                .filter(name -> equation.names().contains(name) && !left.contains(name) && !parameters.contains(name))
                .toList();
        if (left.size() != 1 || right.size() != 1) {
            throw new IllegalArgumentException("The model does not show which names the two arrays stand for."
                    + " Name them, as in to(Map.of(\"t\", times, \"y\", values)).");
        }
        return to(Map.of(right.get(0), Require.present("t", t), left.get(0), Require.present("y", y)));
    }

    private Problem to(DataSource source) {
        FitColumns columns = new FitColumns(equation, source, headers, parameters, weighting);
        return new Problem(FitObjective.of(columns, source, weighting, lambda, loss, confidence), false);
    }

    /** The model, and what it lacks. */
    @Override
    public String toString() {
        return "fit " + (lambda == null ? equation.relation().text() : "y = f(t, p)")
                + ", which needs its data: add .to(table or \"file.csv\")";
    }
}
