package dev.nadir.solver.global;

import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;

/**
 * Several searches that take turns and share their best point, since each is blind where another sees: local searches
 * from scattered samples, scans along the axes, hops between neighbouring minima, DIRECT, and CMA-ES. It uses all its
 * evaluations, in proportions that do not depend on how many there are.
 */
public final class GlobalSearch extends GlobalMethod {
    /** The method has no options. */
    public GlobalSearch() {}

    @Override
    public String name() {
        return "globalSearch()";
    }

    @Override
    SearchStrategy tactic(Search search) {
        return new Portfolio(search);
    }
}
