package dev.nadir.proof;

import dev.nadir.graph.IntervalTape;
import dev.nadir.interval.Interval;
import java.util.Arrays;

/**
 * Cuts each side of a box into slices, propagates on each, and joins what is left (Trombettoni and Chabert, 2007). That finds what
 * a variable that occurs several times hides from propagation. It rests for longer each time that it does not pay.
 */
final class Slicing {
    private static final int SLICES = 4;
    private static final int LONGEST_REST = 64;
    private static final int MOST_VARIABLES = 50;

    private final IntervalTape tape;
    private final Interval[] demands;
    private final int n;
    private int rest;
    private int due;

    /** The demands are kept, and may change between calls. */
    Slicing(IntervalTape tape, Interval[] demands, int n) {
        this.tape = tape;
        this.demands = demands;
        this.n = n;
    }

    /** Narrows the box, and bounds the first output from below; +∞ if no point meets the demands. */
    double contract(Interval[] box) {
        double bound = Double.NEGATIVE_INFINITY;
        if (n < 3 || n > MOST_VARIABLES || due-- > 0 || !Boxes.bounded(box)) {
            return bound;
        }
        Interval[] before = box.clone();
        for (int j = 0; j < n && bound < Double.POSITIVE_INFINITY; j++) {
            bound = Math.max(bound, slice(box, j));
        }
        rest = bound == Double.POSITIVE_INFINITY || Boxes.shrank(before, box, 0.6)
                ? rest / 2
                : Math.min(LONGEST_REST, rest + 1);
        due = rest;
        return bound;
    }

    private double slice(Interval[] box, int j) {
        Interval side = box[j];
        Interval[] hull = new Interval[n];
        Arrays.fill(hull, Interval.EMPTY);
        double least = Double.POSITIVE_INFINITY;
        double from = side.lo();
        for (int k = 1; k <= SLICES; k++) {
            Interval[] part = box.clone();
            part[j] = new Interval(from, k == SLICES ? side.hi() : side.clamp(from + side.width() / SLICES));
            from = part[j].hi();
            if (Boxes.propagate(tape, demands, part)) {
                least = Math.min(least, tape.output(0).lo());
                Arrays.setAll(hull, i -> hull[i].hull(part[i]));
            }
        }
        System.arraycopy(hull, 0, box, 0, n);
        return least;
    }
}
