package dev.nadir.solver.integer;

import dev.nadir.graph.FlatGraph;
import dev.nadir.interval.Interval;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.proof.BoxBounds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Bounds in interval arithmetic, which hold for any problem. It cuts real variables too. */
final class IntervalRelaxation implements Relaxation {
    private final BoxBounds bounds;
    private final BitSet integers;
    private final Relaxation local;
    private Interval[] box;

    private IntervalRelaxation(BoxBounds bounds, BitSet integers, Relaxation local) {
        this.bounds = bounds;
        this.integers = integers;
        this.local = local;
        box = bounds.whole();
    }

    /** Empty unless the functions have graphs, and the constraints and the cutoff keep each variable within bounds. */
    static Optional<Relaxation> of(Model model, Relaxation local, double cutoff) {
        try {
            BoxBounds bounds = new BoxBounds(model);
            Interval[] box = bounds.whole();
            boolean bounded = bounds.narrow(box, cutoff) == Double.POSITIVE_INFINITY
                    || Arrays.stream(box).allMatch(Interval::bounded);
            return bounded ? Optional.of(new IntervalRelaxation(bounds, model.integers(), local)) : Optional.empty();
        } catch (FlatGraph.Unenclosable noGraph) {
            return Optional.empty();
        }
    }

    @Override
    public Finding solve(double[] lower, double[] upper, double cutoff) {
        box = IntStream.range(0, lower.length)
                .mapToObj(j -> new Interval(lower[j], upper[j]))
                .toArray(Interval[]::new);
        double bound = Double.NEGATIVE_INFINITY;
        // Rounding a side inwards may let the others narrow again, and a box that has become a point needs its own
        // bound.
        for (int round = 0, rounded = 1;
                rounded > 0 && bound < Double.POSITIVE_INFINITY && (round < 2 || Arrays.equals(lower, upper));
                round++) {
            bound = Math.max(bound, bounds.narrow(box, cutoff));
            rounded = 0;
            for (int j = 0; j < box.length && bound < Double.POSITIVE_INFINITY; j++) {
                lower[j] = integers.get(j) ? Math.ceil(box[j].lo()) : box[j].lo();
                upper[j] = integers.get(j) ? Math.floor(box[j].hi()) : box[j].hi();
                rounded += lower[j] > box[j].lo() || upper[j] < box[j].hi() ? 1 : 0;
                box[j] = new Interval(lower[j], upper[j]);
                bound = lower[j] > upper[j] ? Double.POSITIVE_INFINITY : bound;
            }
        }
        // What was cut away is only known to be above the cutoff.
        return bound == Double.POSITIVE_INFINITY
                ? new Finding(cutoff, new double[0], false)
                : new Finding(bound, Bounds.of(lower, upper).project(bounds.guess(box)), Arrays.equals(lower, upper));
    }

    @Override
    public Optional<double[]> complete(double[] x) {
        return local.complete(x);
    }

    @Override
    public Optional<Split> split(double[] lower, double[] upper) {
        List<Interval[]> halves = bounds.split(box);
        return IntStream.range(0, halves.isEmpty() ? 0 : box.length)
                .filter(j -> halves.get(0)[j].hi() < upper[j])
                .mapToObj(j -> {
                    double at = halves.get(0)[j].hi();
                    return integers.get(j) ? new Split(j, Math.floor(at), Math.floor(at) + 1) : new Split(j, at, at);
                })
                .findFirst();
    }
}
