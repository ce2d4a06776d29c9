package dev.nadir.proof;

import dev.nadir.interval.Interval;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Excludes roots from all that lies beyond a reach. There the variables without bounds are r·u, where r is at least the reach and the
 * direction u is on a face of the cube [−1, 1]ⁿ. The faces are bounded, and so can be cut up.
 */
final class FarField {
    /** Where the leading terms have a common root, no number of cuts would do. */
    private static final int MOST_PIECES = 500;

    private final EquationSystem system;
    private final Interval[] given;
    private final double reach;

    /** A piece has the direction in place of each variable without a bound. */
    private final Deque<Interval[]> waiting = new ArrayDeque<>();

    FarField(EquationSystem system, Interval[] given, double reach) {
        this.system = system;
        this.given = given;
        this.reach = reach;
        for (int k = 0; k < given.length; k++) {
            for (double end : new double[] {given[k].lo(), given[k].hi()}) {
                if (Double.isInfinite(end)) {
                    Interval[] face = Arrays.stream(given)
                            .map(side -> side.bounded() ? side : new Interval(-1, 1))
                            .toArray(Interval[]::new);
                    face[k] = Interval.of(Math.signum(end));
                    waiting.add(face);
                }
            }
        }
    }

    /** Whether it is proved that no root is out there. Each piece first asks whether the search {@code goesOn}. */
    boolean excluded(BooleanSupplier goesOn) {
        for (int cuts = 0; !waiting.isEmpty(); ) {
            Interval[] piece = waiting.pop();
            if (!goesOn.getAsBoolean()) {
                return false;
            }
            if (mayHoldRoot(piece)) {
                Optional<Integer> side = IntStream.range(0, piece.length)
                        .filter(j -> share(piece, j) > 0x1p-12)
                        .boxed()
                        .max(Comparator.comparingDouble(j -> share(piece, j)));
                if (side.isEmpty() || ++cuts > MOST_PIECES) {
                    return false;
                }
                Boxes.halves(piece, side.get(), piece[side.get()].mid()).forEach(waiting::push);
            }
        }
        return true;
    }

    private double share(Interval[] piece, int j) {
        return piece[j].width() / (given[j].bounded() ? given[j].width() : 2);
    }

    /** Narrows the piece on the way. */
    private boolean mayHoldRoot(Interval[] piece) {
        Interval far = new Interval(reach, Double.POSITIVE_INFINITY);
        Interval[] box = new Interval[piece.length];
        Arrays.setAll(box, j -> given[j].bounded() ? piece[j] : given[j].meet(piece[j].times(far)));
        if (Arrays.stream(box).anyMatch(Interval::empty) || !system.propagate(box)) {
            return false;
        }
        Arrays.setAll(piece, j -> piece[j].meet(given[j].bounded() ? box[j] : box[j].over(far)));
        return Arrays.stream(piece).noneMatch(Interval::empty) && !system.outgrows(box, piece, reach);
    }
}
