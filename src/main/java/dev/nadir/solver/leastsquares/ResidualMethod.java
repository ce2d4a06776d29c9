package dev.nadir.solver.leastsquares;

import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.solver.Method;
import java.util.Optional;

/** A method that works on the residuals and their dense Jacobian, and not on their sum of squares alone. */
public abstract class ResidualMethod extends Method {
    /** The most entries of a Jacobian: 4 GB of doubles, and within the length of an array. */
    private static final long MOST_ENTRIES = 500_000_000;

    ResidualMethod() {}

    @Override
    public Model prepare(Model model) {
        return model.withSimpleBounds();
    }

    @Override
    public Optional<String> refusal(Model model) {
        Residuals residuals = model.residuals();
        if (residuals == null) {
            return Optional.of("needs residuals. State the problem with leastSquares(…), findRoot(…) or fit(…),"
                    + " or use marquardt().");
        }
        if (!model.constraints().isEmpty()) {
            return Optional.of("takes bounds, but no other constraints. Use sqp(), or leave out using(…).");
        }
        if ((long) residuals.count() * model.dimension() > MOST_ENTRIES) {
            return Optional.of("stores the Jacobian, and this one has over 500 million entries. Use lbfgsb().");
        }
        return tooLarge(model);
    }
}
