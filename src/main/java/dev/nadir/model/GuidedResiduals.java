package dev.nadir.model;

import dev.nadir.annotation.Internal;
import java.util.Optional;

/** The residuals of a fit, with what its data suggest. */
@Internal
public record GuidedResiduals(Residuals origin, FitGuide guide) implements Residuals {
    /** The guide of a model that is a fit to predictors. */
    public static Optional<FitGuide> guideOf(Model model) {
        return model.residuals() instanceof GuidedResiduals guided ? Optional.of(guided.guide) : Optional.empty();
    }

    @Override
    public int count() {
        return origin.count();
    }

    @Override
    public double[] values(double[] x) {
        return origin.values(x);
    }

    @Override
    public double[] jacobian(double[] x) {
        return origin.jacobian(x);
    }

    @Override
    public ScalarFunction sumOfSquares() {
        return origin.sumOfSquares();
    }

    @Override
    public int dimension() {
        return origin.dimension();
    }

    @Override
    public Derivatives derivatives() {
        return origin.derivatives();
    }

    @Override
    public boolean pure() {
        return origin.pure();
    }

    @Override
    public boolean hasEffects() {
        return origin.hasEffects();
    }

    @Override
    public Optional<String> whyDifferences() {
        return origin.whyDifferences();
    }

    @Override
    public Optional<String> whyUndefined(double[] x) {
        return origin.whyUndefined(x);
    }

    @Override
    public Optional<Rounding> rounding(double[] x) {
        return origin.rounding(x);
    }
}
