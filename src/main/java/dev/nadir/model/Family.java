package dev.nadir.model;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import java.util.Optional;

/** Many functions that are computed together, with sparse and exact derivatives. Any thread may call it. */
@Internal
public interface Family {
    int count();

    /** The values, in a new array. */
    double[] values(double[] x);

    Triplets jacobian(double[] x);

    /** Σ weightᵢ∇²cᵢ, with both triangles; empty if it has too many entries to list. */
    Optional<Triplets> hessian(double[] x, double[] weights);

    /** One of the functions, which can also be computed alone. */
    interface Member extends ScalarFunction {
        Family family();

        int row();
    }
}
