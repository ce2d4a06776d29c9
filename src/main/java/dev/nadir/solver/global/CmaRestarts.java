package dev.nadir.solver.global;

import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs of CMA-ES for {@link GlobalSearch}. A wide one with a large population averages out ripples and follows the
 * trend beneath them. A narrow one finishes a best point at which gradients fail, as in a crease or on a staircase.
 */
final class CmaRestarts implements SearchStrategy {
    private static final double WIDE = 0.25;
    private static final double NARROW = 0.01;

    /** A wide run hands over to a local search at this share of the box. */
    private static final double WIDE_END = 2e-4;

    private static final double NARROW_END = 1e-12;

    /** The evaluations of one turn, which make one row of the trace. */
    private static final int TURN = 100;

    private final Search search;
    private @Nullable CmaDistribution gaussian;
    private Sample lowest = new Sample(new double[0], Double.NaN);
    private boolean narrow;
    private int population;

    CmaRestarts(Search search) {
        this.search = search;
        population = 2 * CmaDistribution.usualPopulation(search.dimension());
    }

    @Override
    public Step advance() {
        CmaDistribution running = gaussian == null ? launch() : gaussian;
        gaussian = running;
        for (int spent = 0; spent < TURN && gaussian != null; spent += running.population()) {
            lowest = lowest.orLower(running.evolve());
            if (running.exhausted(narrow ? NARROW_END : WIDE_END)) {
                gaussian = null;
                if (lowest.finite()) {
                    search.descend(lowest.u(), GlobalMethod.patience(search));
                }
            }
        }
        return search.step("population");
    }

    private CmaDistribution launch() {
        int n = search.dimension();
        narrow = !narrow && lowest.finite() && !search.bestIsMinimum();
        lowest = new Sample(new double[0], Double.NaN);
        if (narrow) {
            return new CmaDistribution(search, search.best().u(), NARROW, CmaDistribution.usualPopulation(n));
        }
        CmaDistribution wide = new CmaDistribution(search, search.dice.uniform(n), WIDE, population);
        population = Math.min(2 * population, 20 * n + 20);
        return wide;
    }
}
