package dev.nadir.model;

import dev.nadir.annotation.Internal;

/** What the data of a fit tell a method that looks for a start, or doubts an end. Any thread may ask. */
@Internal
public interface FitGuide {
    /** The objective of the best model that is a constant. */
    double baseline();

    /** Whether these residuals, one for each row, follow a predictor more than noise would. */
    boolean patterned(double[] residuals);

    /** The rows on which to search: all of a small fit's, and a sample of a large one's. Do not change the array. */
    int[] sample();

    /** The fit's residuals on the sample, for use near {@code x}; if {@code plain}, without a robust loss. */
    Residuals onSample(boolean plain, double[] x);

    /** A few values of the sizes that a parameter may have, the likeliest first. */
    double[] sizes();

    /** Values to try for any parameter, where the sample has these residuals. */
    double[] candidates(double[] residuals);

    /** Whether the rows are close enough to show the model at {@code x}. They are not for the alias of a wave. */
    boolean resolves(double[] x);
}
