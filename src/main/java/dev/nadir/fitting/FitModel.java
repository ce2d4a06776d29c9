package dev.nadir.fitting;

import dev.nadir.model.Residuals;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The model of a fit with its names resolved, to be evaluated on any rows. Each map holds columns of one length. */
interface FitModel {
    /**
     * A maker of the residuals from the point where they are first wanted: fitted less observed, times the factors if there
     * are any, under the loss.
     */
    Function<double[], Residuals> residuals(Map<String, double[]> columns, double[] factors, LossFunction loss);

    /** The right side in each row, as a function of the parameters near {@code x}. */
    Residuals right(Map<String, double[]> columns, double[] x);

    /** The right side in each row, as a function that gives only values. */
    UnaryOperator<double[]> fitted(Map<String, double[]> columns);

    /** The left side in each row. */
    double[] observed(Map<String, double[]> columns, double[] x);
}
