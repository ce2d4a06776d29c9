package dev.nadir.model;

import java.util.Optional;

/** A function made from another, about which it tells the same unless it overrides. */
interface DerivedFunction extends ScalarFunction {
    FunctionTraits origin();

    @Override
    default int dimension() {
        return origin().dimension();
    }

    @Override
    default Derivatives derivatives() {
        return origin().derivatives();
    }

    @Override
    default boolean pure() {
        return origin().pure();
    }

    @Override
    default boolean hasEffects() {
        return origin().hasEffects();
    }

    @Override
    default Optional<String> whyDifferences() {
        return origin().whyDifferences();
    }

    @Override
    default Optional<String> whyUndefined(double[] x) {
        return origin().whyUndefined(x);
    }

    @Override
    default Optional<Rounding> rounding(double[] x) {
        return origin().rounding(x);
    }
}
