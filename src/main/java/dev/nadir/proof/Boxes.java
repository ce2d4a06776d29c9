package dev.nadir.proof;

import dev.nadir.graph.IntervalTape;
import dev.nadir.interval.Interval;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Small operations on boxes. */
final class Boxes {
    /** The most sides that the waiting boxes of a search may have in all: about 150 MB at worst. */
    static final int MOST_SIDES = 3_000_000;

    /** The most operations in a problem that is searched. */
    static final int MOST_NODES = 500_000;

    private static final int MOST_PASSES = 20;

    private Boxes() {}

    static Interval[] of(Bounds bounds) {
        return IntStream.range(0, bounds.dimension())
                .mapToObj(i -> new Interval(bounds.lower(i), bounds.upper(i)))
                .toArray(Interval[]::new);
    }

    static Interval demand(Constraint constraint) {
        return constraint.equality() ? Interval.ZERO : Interval.NEGATIVE;
    }

    /** Narrows the box by the demands on the tape's outputs, while that pays. False if no point meets them. */
    static boolean propagate(IntervalTape tape, Interval[] demands, Interval[] box) {
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Interval[] before = box.clone();
            tape.over(box);
            for (int k = 0; k < demands.length; k++) {
                if (!tape.demand(k, demands[k])) {
                    return false;
                }
            }
            if (!tape.contract(box)) {
                return false;
            }
            if (!shrank(before, box, 0.9)) {
                break;
            }
        }
        return true;
    }

    /** Whether some side has less than this share of its former width. */
    static boolean shrank(Interval[] before, Interval[] after, double share) {
        for (int i = 0; i < after.length; i++) {
            if (after[i].width() < share * before[i].width()) {
                return true;
            }
        }
        return false;
    }

    static boolean bounded(Interval[] box) {
        return Arrays.stream(box).allMatch(Interval::bounded);
    }

    static boolean contains(Interval[] outer, Interval[] inner) {
        for (int i = 0; i < outer.length; i++) {
            if (!outer[i].contains(inner[i])) {
                return false;
            }
        }
        return true;
    }

    /** Whether two boxes meet in their first n sides. */
    static boolean meet(Interval[] a, Interval[] b, int n) {
        for (int i = 0; i < n; i++) {
            if (a[i].meet(b[i]).empty()) {
                return false;
            }
        }
        return true;
    }

    /** Boxes that cover what lies in the outer box and outside the inner one. */
    static List<Interval[]> between(Interval[] inner, Interval[] outer) {
        List<Interval[]> parts = new ArrayList<>();
        Interval[] rest = outer.clone();
        for (int i = 0; i < rest.length; i++) {
            for (Interval side :
                    List.of(new Interval(outer[i].lo(), inner[i].lo()), new Interval(inner[i].hi(), outer[i].hi()))) {
                rest[i] = side;
                if (side.width() > 0) {
                    parts.add(rest.clone());
                }
            }
            rest[i] = inner[i];
        }
        return parts;
    }

    static List<Interval[]> halves(Interval[] box, int side, double at) {
        Interval[] low = box.clone();
        Interval[] high = box.clone();
        low[side] = new Interval(box[side].lo(), at);
        high[side] = new Interval(at, box[side].hi());
        return List.of(low, high);
    }

    /**
     * The side that accounts for most of the functions' spread (Kearfott's smear, each function's scaled to a sum of one); −1 if
     * none may be cut. Where a slope has no bound, the widths alone count.
     */
    static int smeared(IntervalTape jacobian, int[] rows, Interval[] box, IntPredicate cuttable) {
        int n = box.length;
        double[] scores = new double[n];
        for (int row : rows) {
            double[] smear = new double[n];
            Arrays.setAll(
                    smear, j -> cuttable.test(j) ? jacobian.output(row * n + j).magnitude() * box[j].width() : 0);
            if (!Vectors.finite(smear)) {
                Arrays.setAll(
                        smear,
                        j -> cuttable.test(j) && !jacobian.output(row * n + j).isZero()
                                ? Math.min(1e300, box[j].width())
                                : 0);
            }
            double total = Arrays.stream(smear).sum();
            for (int j = 0; j < n && total > 0; j++) {
                scores[j] += smear[j] / total;
            }
        }
        int best = -1;
        for (int j = 0; j < n; j++) {
            if (cuttable.test(j)
                    && (best < 0
                            || scores[j] > scores[best]
                            || (scores[j] == scores[best] && box[j].width() > box[best].width()))) {
                best = j;
            }
        }
        return best;
    }
}
