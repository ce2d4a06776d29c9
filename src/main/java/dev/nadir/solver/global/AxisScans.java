package dev.nadir.solver.global;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;

/**
 * Minimises along the whole of each axis in turn, and then locally. Where the variables interact weakly, this takes n
 * searches in one variable in place of one search in n. It starts from the best point whenever that is new.
 */
final class AxisScans implements SearchStrategy {
    private static final int COARSEST = 30;
    private static final int FINEST = 240;

    private final Search search;
    private Sample current;
    private Sample atStart;
    private Sample scanned = new Sample(new double[0], Double.NaN);
    private int[] axes = {};
    private int done;
    private int grid = COARSEST;

    AxisScans(Search search) {
        this.search = search;
        current = search.start();
        atStart = current;
    }

    @Override
    public Step advance() {
        int n = search.dimension();
        if (done == axes.length) {
            boolean fresh = search.best().clearlyBelow(scanned);
            grid = fresh ? grid : grid < FINEST ? 2 * grid : COARSEST;
            current = fresh || grid > COARSEST ? search.best() : search.at(search.dice.uniform(n));
            scanned = search.best();
            atStart = current;
            axes = search.dice.permutation(n);
            done = 0;
        }
        current = ChordSearch.minimise(search, current, Vectors.unit(n, axes[done++]), grid);
        if (done == axes.length && current.clearlyBelow(atStart)) {
            search.descend(current.u(), GlobalMethod.patience(search));
        }
        return search.step("axes");
    }
}
