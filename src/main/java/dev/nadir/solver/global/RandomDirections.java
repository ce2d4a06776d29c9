package dev.nadir.solver.global;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.text.Require;
import java.util.Optional;

/**
 * Random directions (Gaviano, 1975): x ← x + αd, with d uniform on the sphere and α the best step along the whole line
 * within the box. The value tends to the global minimum in probability.
 */
public final class RandomDirections extends GlobalMethod {
    private static final int GRID = 40;
    private static final int PATIENCE = 100;

    /** A line has failed if it gains under this share of all that the search has gained. */
    private static final double SLIGHT = 1e-4;

    private final int grid;
    private final int patience;

    /** The method with its default options. */
    public RandomDirections() {
        this(GRID, PATIENCE);
    }

    private RandomDirections(int grid, int patience) {
        this.grid = grid;
        this.patience = patience;
    }

    /** The points at which each line is sampled before its dips are refined. The default is 40. */
    public RandomDirections grid(int points) {
        return new RandomDirections(Require.atLeast("grid", points, 3), patience);
    }

    /** Stops after this many lines in a row with next to no gain. The default is 100. */
    public RandomDirections patience(int lines) {
        return new RandomDirections(grid, Require.atLeast("patience", lines, 1));
    }

    @Override
    public String name() {
        return new MethodName("randomDirections()")
                .option("grid", grid, GRID)
                .option("patience", patience, PATIENCE)
                .toString();
    }

    @Override
    SearchStrategy tactic(Search search) {
        return new SearchStrategy() {
            private double gained;
            private int failures;

            @Override
            public Step advance() {
                Sample from = search.best();
                Sample to = ChordSearch.minimise(search, from, search.dice.direction(search.dimension()), grid);
                double gain = from.finite() ? from.value() - to.value() : 0;
                gained += gain;
                failures = gain > SLIGHT * gained ? 0 : failures + 1;
                return search.step("line")
                        .length(Vectors.distance(search.box.point(from.u()), search.box.point(to.u())));
            }

            @Override
            public Optional<String> done() {
                return failures < patience
                        ? Optional.empty()
                        : Optional.of("The last " + patience + " lines gained next to nothing.");
            }
        };
    }
}
