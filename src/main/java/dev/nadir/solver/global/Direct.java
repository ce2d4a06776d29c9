package dev.nadir.solver.global;

import dev.nadir.solver.MethodName;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.text.Require;

/**
 * DIRECT (Jones, Perttunen and Stuckman, 1993). The box is cut into rectangles, each sampled at its centre. An
 * iteration trisects every rectangle that has the lowest bound f − K·size for some Lipschitz constant K, so that none
 * need be known. It draws no random numbers, and uses all its evaluations.
 */
public final class Direct extends GlobalMethod {
    static final double EPSILON = 1e-4;

    private final double epsilon;

    /** The method with its default options. */
    public Direct() {
        this(EPSILON);
    }

    private Direct(double epsilon) {
        this.epsilon = epsilon;
    }

    /** A rectangle is cut only if it may beat the best value by this share of it. The default is 1e-4. */
    public Direct epsilon(double share) {
        return new Direct(Require.atLeast("epsilon", share, 0));
    }

    @Override
    public String name() {
        return new MethodName("direct()").option("epsilon", epsilon, EPSILON).toString();
    }

    @Override
    SearchStrategy tactic(Search search) {
        return new DirectPartition(search, epsilon);
    }
}
