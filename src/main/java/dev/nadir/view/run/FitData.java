package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import dev.nadir.text.Numbers;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the report of a fit or a likelihood shows beyond that of any run. No array is copied or changed.
 *
 * @param confidence the level of the intervals, such as 0.95
 * @param deviation the residual standard deviation
 * @param observations null unless a model was fitted to data
 */
@Internal
public record FitData(
        List<Parameter> parameters,
        double[][] correlations,
        double confidence,
        int degreesOfFreedom,
        double deviation,
        double aic,
        @Nullable Observations observations) {
    /** The refusal of what needs data. */
    public static final String NO_DATA = "Only a fit has data. Start with fit(model).to(data).";

    /** Where a run's statistics come from. */
    public interface Source {
        /** Whether the report shows them unasked. */
        boolean reported();

        /** The words before the objective's value. */
        String measure();

        /** Works them out, or throws {@link IllegalStateException} for a run that has none. */
        FitData data();
    }

    /**
     * A fitted parameter with its confidence interval.
     *
     * @param remark what the reader must know, such as "not determined by the data"; usually empty
     */
    public record Parameter(String name, double value, double standardError, double low, double high, String remark) {}

    /**
     * The rows of a fit.
     *
     * @param response the model's left side, or its column's header
     * @param observed the left side on each row
     * @param fitted the right side on each row, unweighted
     * @param course null unless there is just one predictor
     * @param loss the robust loss; empty for squares
     * @param discounted the rows that lie beyond the loss's δ, ascending
     */
    public record Observations(
            String response,
            double[] observed,
            double[] fitted,
            @Nullable Course course,
            double rSquared,
            String loss,
            int[] discounted) {}

    /**
     * The model along its one predictor.
     *
     * @param header that of the predictor's column
     * @param values the predictor on each row
     * @param band the half-widths of the confidence band at values of the predictor
     */
    public record Course(String header, double[] values, DoubleUnaryOperator curve, UnaryOperator<double[]> band) {}

    /** The confidence as a percentage. */
    String level() {
        return Numbers.text(100 * confidence, 4) + "%";
    }
}
