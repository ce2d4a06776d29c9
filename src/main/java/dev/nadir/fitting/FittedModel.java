package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.data.Headers;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Residuals;
import dev.nadir.solver.Result;
import dev.nadir.text.Require;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.run.FitData;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** A fit's model at the fitted parameters: its residuals, and its predictions with their uncertainty. */
@Internal
public final class FittedModel {
    private final FitObjective fit;
    private final FitRows rows;
    private final FitModel model;
    private final Result result;
    private final Supplier<FitStatistics> statistics;

    FittedModel(FitObjective fit, Result result, Map<String, Object> given, Supplier<FitStatistics> statistics) {
        this.fit = fit;
        this.result = result;
        this.statistics = statistics;
        rows = fit.rows();
        model = fit.model(result.model().variables(), given);
    }

    /** The weighted residuals before any loss. */
    Residuals plain() {
        return fit.loss().robust()
                ? model.residuals(rows.columns, rows.factors, LossFunction.SQUARES)
                        .apply(result.x())
                : Objects.requireNonNull(result.model().residuals());
    }

    private double[] observed() {
        return model.observed(rows.columns, result.x());
    }

    /** Observed less fitted, unweighted. */
    double[] residuals() {
        return Vectors.subtract(observed(), model.fitted(rows.columns).apply(result.x()));
    }

    private double[] weighted(double[] residuals) {
        return rows.factors.length == 0 ? residuals : Vectors.times(rows.factors, residuals);
    }

    /** The share of the weighted variation about the mean that the model explains; NaN if there is none. */
    public double rSquared() {
        return rSquared(observed(), weighted(residuals()));
    }

    private double rSquared(double[] observed, double[] weighted) {
        double total = Samples.variation(observed, rows.factors, LossFunction.SQUARES);
        return total > 0 ? 1 - Vectors.dot(weighted, weighted) / total : Double.NaN;
    }

    /** The right side at these values of the one predictor. */
    public double[] predict(double[] values) {
        if (rows.predictors.size() > 1) {
            throw new IllegalArgumentException("The model has the predictors " + Phrases.list(rows.predictors)
                    + ". Give predict a table with a column for each.");
        }
        return values.length == 0 ? new double[0] : model.fitted(along(values)).apply(result.x());
    }

    /** Columns that all hold these values. The right side reads only those of its predictors. */
    private Map<String, double[]> along(double[] values) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        rows.columns.keySet().forEach(name -> columns.put(name, values));
        return columns;
    }

    private double[] standardErrors(Map<String, double[]> columns) {
        double[] jacobian =
                FitStatistics.look(result, model.right(columns, result.x())).jacobian();
        FitStatistics known = statistics.get();
        return Arrays.stream(Vectors.rows(jacobian, result.x().length))
                .mapToDouble(known::standardError)
                .toArray();
    }

    /** The table's predictors, with the right side, its standard error, and the two bands. */
    public Table predict(Table table) {
        Require.atLeast("The number of rows", table.rowCount(), 1);
        Table predictions = Table.create("Predictions");
        Map<String, double[]> columns = along(new double[table.rowCount()]);
        for (String name : rows.predictors) {
            NumericColumn<?> column = find(table, name);
            columns.put(
                    name,
                    IntStream.range(0, column.size())
                            .mapToDouble(row -> column.isMissing(row) ? Double.NaN : column.getDouble(row))
                            .toArray());
            predictions.addColumns(column.copy());
        }
        FitStatistics known = statistics.get();
        double[] fitted = model.fitted(columns).apply(result.x());
        double[] errors = standardErrors(columns);
        double scatter = (rows.knownErrors && !fit.loss().robust() ? 1 : known.scatter.deviation())
                / (rows.factors.length == 0 ? 1 : Samples.median(Arrays.stream(rows.factors)));
        double[] wider = Arrays.stream(errors)
                .map(error -> StrictMath.hypot(error, scatter))
                .toArray();
        return predictions.addColumns(
                DoubleColumn.create("fitted", fitted),
                DoubleColumn.create("standard error", errors),
                DoubleColumn.create("confidence from", Vectors.along(fitted, -known.quantile, errors)),
                DoubleColumn.create("confidence to", Vectors.along(fitted, known.quantile, errors)),
                DoubleColumn.create("prediction from", Vectors.along(fitted, -known.quantile, wider)),
                DoubleColumn.create("prediction to", Vectors.along(fitted, known.quantile, wider)));
    }

    /** The column that has the header of the fitted data, or else the predictor's name. */
    private NumericColumn<?> find(Table table, String name) {
        for (int looseness = 0; looseness < Headers.LOOSENESS; looseness++) {
            for (String wanted : List.of(header(name), name)) {
                List<Integer> matches = Headers.matching(wanted, table.columnNames(), looseness);
                if (matches.size() == 1 && table.column(matches.get(0)) instanceof NumericColumn<?> column) {
                    return column;
                }
            }
        }
        throw new IllegalArgumentException("The table has no column of numbers for " + name + ". Its columns are "
                + String.join(", ", table.columnNames()) + ". Name one " + name + ", in the units of the fit.");
    }

    /** The header of a lone name's column, with its unit; any other text as it is. */
    private String header(String text) {
        return fit.headers().getOrDefault(text.replace("`", ""), text);
    }

    FitData.Observations observations() {
        double[] observed = observed();
        double[] fitted = model.fitted(rows.columns).apply(result.x());
        double[] weighted = weighted(Vectors.subtract(observed, fitted));
        FitData.Course course = rows.predictors.size() != 1
                ? null
                : new FitData.Course(
                        header(rows.predictors.get(0)),
                        Objects.requireNonNull(rows.columns.get(rows.predictors.get(0))),
                        value -> predict(new double[] {value})[0],
                        values -> Vectors.scale(statistics.get().quantile, standardErrors(along(values))));
        return new FitData.Observations(
                header(rows.equation.left()),
                observed,
                fitted,
                course,
                rSquared(observed, weighted),
                fit.loss().robust() ? fit.loss().text() : "",
                IntStream.range(0, weighted.length)
                        .filter(row -> fit.loss().discounts(weighted[row]))
                        .toArray());
    }
}
