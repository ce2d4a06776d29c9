package dev.nadir.solver.constrained;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Stop;
import java.util.List;
import java.util.Optional;

/** A method that takes constraints and bounds, and stores their Jacobian and a Hessian as full matrices. */
public abstract class DenseMethod extends Method {
    /** The Jacobian then has at most ten million entries. */
    static final int MOST_CONSTRAINTS = 10_000;

    private static final int MOST_ITERATIONS = 3000;

    DenseMethod() {}

    @Override
    public Optional<String> refusal(Model model) {

        int m = model.constraints().size();
        if (model.dimension() <= KuhnTucker.MOST_VARIABLES && m <= MOST_CONSTRAINTS) {
            return Optional.empty();
        }
        return Optional.of("stores full matrices, so it takes at most " + KuhnTucker.MOST_VARIABLES + " variables and "
                + MOST_CONSTRAINTS + " constraints, and this problem has " + model.dimension() + " and " + m + ". "
                + (model.withSimpleBounds().constraints().isEmpty()
                        ? "Use lbfgsb()."
                        : "Use interiorPoint(), which is sparse when all second derivatives are exact."));
    }

    @Override
    public List<Stop> limits(Model model) {
        return List.of(Stop.iterations(MOST_ITERATIONS));
    }
}
