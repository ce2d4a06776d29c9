package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.data.DataSource;
import dev.nadir.formula.RowBinding;
import dev.nadir.linalg.Matrices;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The rows that a fit uses: those with no missing value, and a weight above zero. It keeps nothing of the file. */
@Internal
public final class FitRows {
    final FitEquation equation;
    final Map<String, double[]> columns = new LinkedHashMap<>();
    final List<String> predictors;
    final Set<String> declared;

    /** The factor √w or 1/σ of each residual; empty if the rows count equally. */
    final double[] factors;

    final boolean knownErrors;
    final String roles;
    final Map<String, String> doubts;
    final List<String> notes = new ArrayList<>();

    public FitRows(FitColumns names, DataSource source, Weighting weighting) {
        equation = names.equation;
        predictors = names.dataIn(equation.right());
        declared = names.declared;
        knownErrors = weighting.deviations();
        roles = names.roles();
        doubts = names.doubts();

        double[][] all =
                source.numbers(names.indices.values().stream().mapToInt(i -> i).toArray());
        notes.addAll(source.notes());
        int total = all[0].length;
        double[] given = weighting.values();
        if (given.length > 0 && given.length != total) {
            throw new IllegalArgumentException(
                    "There are " + given.length + " weights for " + total + " rows. Give one for each row.");
        }
        int[] complete =
                IntStream.range(0, total).filter(row -> complete(all, row)).toArray();
        if (complete.length == 0) {
            throw new IllegalArgumentException(
                    "In " + source.origin() + ", no row has a value in every column that the model uses.");
        }
        int k = 0;
        for (String name : names.indices.keySet()) {
            columns.put(name, select(all[k++], complete));
        }
        double[] weights =
                given.length > 0 ? select(given, complete) : names.weights.isEmpty() ? given : valueOf(names.weights);
        for (int i = 0; i < weights.length; i++) {
            if (!Double.isFinite(weights[i]) || weights[i] < 0 || (knownErrors && weights[i] == 0)) {
                throw new IllegalArgumentException("In " + source.origin() + ", " + source.place(complete[i]) + ", the "
                        + (knownErrors ? "error" : "weight") + " is " + Numbers.brief(weights[i])
                        + ". It must be finite, and "
                        + (knownErrors ? "positive." : "not negative."));
            }
        }
        int[] counted = IntStream.range(0, complete.length)
                .filter(i -> !weighting.any() || weights[i] > 0)
                .toArray();
        if (counted.length == 0) {
            throw new IllegalArgumentException("Every weight is zero, so there is nothing to fit.");
        }
        columns.keySet().retainAll(equation.names());
        columns.replaceAll((name, column) -> select(column, counted));
        factors = Arrays.stream(weights)
                .filter(w -> w > 0)
                .map(w -> knownErrors ? 1 / w : Math.sqrt(w))
                .toArray();
        if (names.parametersIn(equation.left()).isEmpty()) {
            double[] observed = valueOf(equation.left());
            IntStream.range(0, observed.length)
                    .filter(i -> !Double.isFinite(observed[i]))
                    .findFirst()
                    .ifPresent(i -> {
                        throw new IllegalArgumentException("In " + source.origin() + ", "
                                + source.place(complete[counted[i]]) + ", " + equation.left()
                                + " is not finite. Remove the row, or fit the model in another form.");
                    });
        }
        if (complete.length < total) {
            int first = IntStream.range(0, total)
                    .filter(row -> !complete(all, row))
                    .findFirst()
                    .orElseThrow();
            notes.add(leftOut(total - complete.length, total) + " for a missing value, the first in "
                    + source.place(first) + ".");
        }
        if (counted.length < complete.length) {
            notes.add(leftOut(complete.length - counted.length, total) + " for a weight of zero.");
        }
    }

    private static boolean complete(double[][] all, int row) {
        for (double[] column : all) {
            if (Double.isNaN(column[row])) {
                return false;
            }
        }
        return true;
    }

    private static double[] select(double[] column, int[] rows) {
        return rows.length == column.length ? column : Matrices.select(column, rows);
    }

    private static String leftOut(int count, int total) {
        return count + " of " + total + " rows " + (count == 1 ? "was" : "were") + " left out";
    }

    /** An expression in the columns alone, in each row. */
    private double[] valueOf(String expression) {
        return RowBinding.of(FitEquation.valueOf(expression), columns, Map.of(), Set.of())
                .right()
                .values(new double[0]);
    }

    int count() {
        return columns.values().iterator().next().length;
    }
}
