package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the report of a fit shows beyond that of any run. No array is copied or changed.
 *
 * @param response the model's left side
 * @param predictors the names of the data on the right side
 * @param columns their values, an array a predictor
 * @param observed the left side on each row
 * @param fitted the right side on each row at the fitted parameters, unweighted
 * @param curve the right side as a function of the predictor, when there is just one
 * @param confidence the level of the intervals, such as 0.95
 * @param deviation the residual standard deviation
 */
@Internal
public record FitData(
        String response,
        List<String> predictors,
        double[][] columns,
        double[] observed,
        Supplier<double[]> fitted,
        @Nullable DoubleUnaryOperator curve,
        List<Parameter> parameters,
        double confidence,
        int degreesOfFreedom,
        double deviation) {

    /**
     * A fitted parameter with its confidence interval.
     *
     * @param remark what the reader must know, such as "not determined by the data"; usually empty
     */
    public record Parameter(String name, double value, double standardError, double low, double high, String remark) {}
}
