package dev.nadir.fitting;

import dev.nadir.formula.RowBinding;
import dev.nadir.model.Residuals;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A model that is an equation.
 *
 * @param declared the names that are parameters even if they are e or pi
 */
record FormulaModel(FitEquation equation, Map<String, Object> given, Set<String> declared) implements FitModel {
    RowBinding bind(Map<String, double[]> columns, double[] factors) {
        if (factors.length == 0) {
            return RowBinding.of(equation.relation(), columns, given, declared);
        }
        String weight = FitColumns.unusedName(equation);
        Map<String, double[]> all = new LinkedHashMap<>(columns);
        all.put(weight, factors);
        return RowBinding.of(equation.times(weight), all, given, declared);
    }

    @Override
    public Function<double[], Residuals> residuals(Map<String, double[]> columns, double[] factors, LossFunction loss) {
        Residuals residuals = bind(columns, factors).residuals(loss::root);
        return x -> residuals;
    }

    @Override
    public Residuals right(Map<String, double[]> columns, double[] x) {
        return bind(columns, new double[0]).right();
    }

    @Override
    public UnaryOperator<double[]> fitted(Map<String, double[]> columns) {
        return bind(columns, new double[0]).right()::values;
    }

    @Override
    public double[] observed(Map<String, double[]> columns, double[] x) {
        return bind(columns, new double[0]).left().values(x);
    }
}
