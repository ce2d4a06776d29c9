package dev.nadir.solver.constrained.common;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Degree;
import dev.nadir.model.Derivatives;
import dev.nadir.model.ScalarFunction;
import java.util.Arrays;
import java.util.Optional;

/** A bound as the function of a constraint: sign·(x[variable] − edge). */
@Internal
public record BoundFunction(int dimension, int variable, double sign, double edge) implements ScalarFunction {
    /** The function that is zero everywhere, as the objective of a search for a feasible point. */
    public static ScalarFunction zero(int dimension) {
        return new BoundFunction(dimension, 0, 0, 0);
    }

    @Override
    public double value(double[] x) {
        return sign * (x[variable] - edge);
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        gradient[variable] = sign;
        return value(x);
    }

    @Override
    public Derivatives derivatives() {
        return Derivatives.EXACT;
    }

    @Override
    public Degree degree() {
        return Degree.LINEAR;
    }

    @Override
    public Optional<int[]> support() {
        return Optional.of(new int[] {variable});
    }

    @Override
    public boolean pure() {
        return true;
    }
}
