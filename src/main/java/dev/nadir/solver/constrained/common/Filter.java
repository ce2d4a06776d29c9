package dev.nadir.solver.constrained.common;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * Pairs of infeasibility θ and objective f that a run has left behind (Fletcher and Leyffer, 2002). A point may be
 * accepted if it improves on each pair in one or the other, so no penalty has to weigh the two against each other.
 */
@Internal
public final class Filter {
    /** The improvement must be this part of θ, so that iterates cannot gather at an infeasible point. */
    private static final double MARGIN = 1e-5;

    private record Pair(double infeasibility, double value) {}

    private final List<Pair> pairs = new ArrayList<>();
    private final double ceiling;

    /** An empty filter that refuses any θ above a ceiling. */
    public Filter(double ceiling) {
        this.ceiling = ceiling;
    }

    public static boolean improves(double infeasibility, double value, double oldInfeasibility, double oldValue) {
        return infeasibility < (1 - MARGIN) * oldInfeasibility || value < oldValue - MARGIN * infeasibility;
    }

    public boolean accepts(double infeasibility, double value) {
        return infeasibility <= ceiling
                && pairs.stream().allMatch(pair -> improves(infeasibility, value, pair.infeasibility, pair.value));
    }

    /** Adds a pair, unless it is feasible: nothing could then improve on its θ. */
    public void add(double infeasibility, double value) {
        if (infeasibility > 0) {
            pairs.removeIf(pair -> pair.infeasibility >= infeasibility && pair.value >= value);
            pairs.add(new Pair(infeasibility, value));
        }
    }

    public void clear() {
        pairs.clear();
    }
}
