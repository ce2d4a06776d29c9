package dev.nadir.solver.global;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.LocalMinima;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.solver.global.search.UnitCube;
import java.util.ArrayList;
import java.util.List;

/**
 * Monotonic basin hopping (Leary, 2000): disturb a minimum, search locally, and keep the result if it is lower. It walks
 * down a funnel of minima. The spacing of those is not known, so hops have all sizes, and sizes that reach a
 * neighbouring minimum are drawn more often.
 */
final class BasinHopping implements SearchStrategy {
    private static final double SHORTEST = 1e-3;
    private static final double LONGEST = 0.4;
    private static final int BATCH = 4;

    /** The factor by which the usual size grows after a hop that falls back, and shrinks after one that does not. */
    private static final double ADAPTATION = 1.1;

    private final Search search;
    private double usual = 0.05;

    BasinHopping(Search search) {
        this.search = search;
    }

    @Override
    public Step advance() {
        Sample from = search.best();
        List<double[]> starts = new ArrayList<>();
        for (int i = 0; i < BATCH; i++) {
            double size = i == 0 ? search.dice.magnitude(SHORTEST, LONGEST) : usual * search.dice.magnitude(0.7, 2);
            starts.add(UnitCube.fold(Vectors.along(from.u(), size, direction())));
        }
        List<Sample> ends = search.descend(starts, GlobalMethod.patience(search));
        for (Sample end : ends.subList(1, BATCH)) {
            boolean back = LocalMinima.same(end.u(), from.u());
            usual = Math.max(SHORTEST, Math.min(LONGEST, back ? usual * ADAPTATION * ADAPTATION : usual / ADAPTATION));
        }
        return search.step("local searches");
    }

    /** A unit vector; every other one moves only two variables. */
    private double[] direction() {
        int n = search.dimension();
        if (n <= 2 || search.dice.uniform() < 0.5) {
            return search.dice.direction(n);
        }
        int[] order = search.dice.permutation(n);
        double[] pair = search.dice.direction(2);
        double[] d = new double[n];
        d[order[0]] = pair[0];
        d[order[1]] = pair[1];
        return d;
    }
}
