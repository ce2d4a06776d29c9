package dev.nadir.linalg;

import dev.nadir.annotation.Internal;

/** The factors LDL′ of a symmetric matrix, which show its inertia. */
@Internal
public interface SymmetricFactors {
    boolean singular();

    /** The number of negative eigenvalues, if the matrix is not singular. */
    int negative();

    /** A⁻¹b. */
    double[] solve(double[] b);
}
