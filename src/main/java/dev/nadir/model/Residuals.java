package dev.nadir.model;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import java.util.Optional;

/** A function from Rⁿ to Rᵐ: the residuals of equations or of a fit. The rules of {@link ScalarFunction} hold. */
@Internal
public interface Residuals extends FunctionTraits {
    /** The number of residuals, m. */
    int count();

    /** The residuals, in a new array. */
    double[] values(double[] x);

    /** The m × n Jacobian, row after row, in a new array. */
    default double[] jacobian(double[] x) {
        return Differences.CENTRAL.jacobian(this::values, x, values(x), Bounds.none(x.length));
    }

    /** ‖r(x)‖², with derivatives from the same source. */
    ScalarFunction sumOfSquares();

    /** The Jacobian's entries that can differ from zero, if the function can list them. */
    default Optional<Triplets> sparseJacobian(double[] x) {
        return Optional.empty();
    }
}
