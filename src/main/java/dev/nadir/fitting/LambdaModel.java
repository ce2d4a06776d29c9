package dev.nadir.fitting;

import dev.nadir.lambda.Lambdas;
import dev.nadir.model.ModelLambda;
import dev.nadir.model.Residuals;
import dev.nadir.model.VectorLambda;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A model that is the user's code. Its columns are t and y. */
record LambdaModel(ModelLambda lambda) implements FitModel {
    private static double[] column(Map<String, double[]> columns, String name) {
        return Objects.requireNonNull(columns.get(name));
    }

    @Override
    public Function<double[], Residuals> residuals(Map<String, double[]> columns, double[] factors, LossFunction loss) {
        return Lambdas.vector(new Misfits(lambda, column(columns, "t"), column(columns, "y"), factors, loss));
    }

    @Override
    public Residuals right(Map<String, double[]> columns, double[] x) {
        return Lambdas.vector(predictions(columns)).apply(x);
    }

    @Override
    public UnaryOperator<double[]> fitted(Map<String, double[]> columns) {
        Misfits predictions = predictions(columns);
        return x -> predictions.at(x.clone());
    }

    private Misfits predictions(Map<String, double[]> columns) {
        double[] t = column(columns, "t");
        return new Misfits(lambda, t, new double[t.length], new double[0], LossFunction.SQUARES);
    }

    @Override
    public double[] observed(Map<String, double[]> columns, double[] x) {
        return column(columns, "y");
    }

    /** The residuals, as code that is traced along with the user's. */
    private record Misfits(ModelLambda lambda, double[] t, double[] y, double[] factors, LossFunction loss)
            implements VectorLambda {
        @Override
        public double[] at(double[] p) {
            double[] residuals = new double[t.length];
            for (int i = 0; i < t.length; i++) {
                double misfit = lambda.at(t[i], p) - y[i];
                residuals[i] = loss.root(factors.length == 0 ? misfit : factors[i] * misfit);
            }
            return residuals;
        }
    }
}
