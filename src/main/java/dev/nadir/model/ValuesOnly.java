package dev.nadir.model;

import dev.nadir.annotation.Internal;
import java.util.Optional;

/** A function whose derivatives are to be differences, although better ones may be at hand. */
@Internal
public record ValuesOnly(ScalarFunction origin) implements DerivedFunction {
    @Override
    public double value(double[] x) {
        return origin.value(x);
    }

    @Override
    public Derivatives derivatives() {
        return Derivatives.FINITE_DIFFERENCES;
    }

    @Override
    public Optional<String> whyDifferences() {
        return Optional.of("you asked for them with differences(…)");
    }

    /** The same for residuals. */
    public static Residuals of(Residuals residuals) {
        return new Residuals() {
            @Override
            public int count() {
                return residuals.count();
            }

            @Override
            public double[] values(double[] x) {
                return residuals.values(x);
            }

            @Override
            public ScalarFunction sumOfSquares() {
                return new ValuesOnly(residuals.sumOfSquares());
            }

            @Override
            public Optional<Rounding> rounding(double[] x) {
                return residuals.rounding(x);
            }

            @Override
            public int dimension() {
                return residuals.dimension();
            }

            @Override
            public Derivatives derivatives() {
                return Derivatives.FINITE_DIFFERENCES;
            }
        };
    }
}
