package dev.nadir.solver.global;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Scatters samples over the box, and searches locally from those that are lower than their nearest neighbours (Törn and
 * Viitanen, 1992). It finds a deep basin that nothing around it points to.
 */
final class TopographicalSearch implements SearchStrategy {
    private static final int NEIGHBOURS = 2;
    private static final int MOST_SAMPLES = 100;
    private static final int BATCH = 4;

    private final Search search;
    private final Deque<double[]> starts = new ArrayDeque<>();

    TopographicalSearch(Search search) {
        this.search = search;
        if (search.start().finite()) {
            starts.add(search.start().u());
        }
    }

    @Override
    public Step advance() {
        if (starts.isEmpty()) {
            int n = search.dimension();
            Sample[] samples = search.at(search.dice.latinHypercube(Math.min(MOST_SAMPLES, 20 + 5 * n), n));
            Arrays.stream(samples)
                    .filter(sample -> sample.finite() && lowestAround(sample, samples))
                    .sorted(Sample.BY_VALUE)
                    .forEach(sample -> starts.add(sample.u()));
            return search.step("scatter");
        }
        List<double[]> batch = starts.stream().limit(BATCH).toList();
        batch.forEach(start -> starts.remove());
        search.descend(batch, GlobalMethod.patience(search));
        return search.step("local searches");
    }

    private static boolean lowestAround(Sample sample, Sample[] all) {
        return Arrays.stream(all)
                .map(other -> new double[] {Vectors.distance(other.u(), sample.u()), other.value()})
                .sorted(Comparator.comparingDouble(pair -> pair[0]))
                .skip(1)
                .limit(NEIGHBOURS)
                .allMatch(pair -> pair[1] > sample.value());
    }
}
