package dev.nadir.solver.global;

import dev.nadir.model.Model;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.text.Require;
import java.util.Optional;

/**
 * The covariance matrix adaptation evolution strategy (Hansen and Ostermeier, 2001). Each generation is drawn from
 * N(m, σ²C); m moves to a weighted mean of the better half, and C learns the steps that succeeded, and so the inverse
 * Hessian. A run that has shrunk restarts with twice the population (Auger and Hansen, 2005).
 */
public final class CmaEs extends GlobalMethod {
    private static final double SIGMA = 0.3;
    private static final int RESTARTS = 4;

    /** A run ends at this share of the box; the last local search gains the remaining digits far sooner. */
    private static final double LEAST_REACH = 1e-7;

    private final int population;
    private final double sigma;
    private final int restarts;

    /** The method with its default options. */
    public CmaEs() {
        this(0, SIGMA, RESTARTS);
    }

    private CmaEs(int population, double sigma, int restarts) {
        this.population = population;
        this.sigma = sigma;
        this.restarts = restarts;
    }

    /** The size λ of a generation in the first run. The default is 4 + 3 ln n. */
    public CmaEs population(int members) {
        return new CmaEs(Require.atLeast("population", members, 4), sigma, restarts);
    }

    /** The first standard deviation, as a share of the box. The default is 0.3. */
    public CmaEs sigma(double share) {
        return new CmaEs(population, Require.between("sigma", share, 0, 1), restarts);
    }

    /** How many runs follow the first. The default is 4. */
    public CmaEs restarts(int count) {
        return new CmaEs(population, sigma, Require.atLeast("restarts", count, 0));
    }

    @Override
    public String name() {
        return new MethodName("cmaEs()")
                .option("population", population, 0)
                .option("sigma", sigma, SIGMA)
                .option("restarts", restarts, RESTARTS)
                .toString();
    }

    @Override
    public Optional<String> refusal(Model model) {
        return tooLarge(model).or(() -> super.refusal(model));
    }

    @Override
    SearchStrategy tactic(Search search) {
        int first = population > 0 ? population : CmaDistribution.usualPopulation(search.dimension());
        return new SearchStrategy() {
            private CmaDistribution gaussian =
                    new CmaDistribution(search, search.start().u(), sigma, first);
            private int restarted;

            @Override
            public Step advance() {
                boolean restart = gaussian.exhausted(LEAST_REACH);
                if (restart) {
                    restarted++;
                    int doubled = (int) Math.max(4, Math.min(2L * gaussian.population(), search.left()));
                    gaussian = new CmaDistribution(search, search.dice.uniform(search.dimension()), sigma, doubled);
                }
                gaussian.evolve();
                return search.step("population")
                        .figure("σ", gaussian.reach())
                        .figure("λ", gaussian.population())
                        .note(restart ? "restart" : "");
            }

            @Override
            public Optional<String> done() {
                return restarted == restarts && gaussian.exhausted(LEAST_REACH)
                        ? Optional.of("The distribution has settled, after " + restarts + " restarts.")
                        : Optional.empty();
            }
        };
    }
}
