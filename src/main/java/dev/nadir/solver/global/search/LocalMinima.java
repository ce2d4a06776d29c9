package dev.nadir.solver.global.search;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Detail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The distinct local minima that a search has found. */
@Internal
public final class LocalMinima {
    /** Minima nearer than this share of the box in every variable are one. */
    private static final double SAME_PLACE = 1e-4;

    private static final int MOST_REPORTED = 100;

    private final UnitCube box;
    private final List<Sample> places = new ArrayList<>();
    private final List<Detail.Minimum> found = new ArrayList<>();

    LocalMinima(UnitCube box) {
        this.box = box;
    }

    /** Counts a search that ended at x, and says whether it is the first to end there. */
    public boolean add(double[] x, double value) {
        double[] u = box.unit(x);
        for (int i = 0; i < places.size(); i++) {
            if (same(places.get(i).u(), u)) {
                Detail.Minimum old = found.get(i);
                found.set(
                        i,
                        new Detail.Minimum(
                                value < old.value() ? x : old.x(), Math.min(value, old.value()), old.hits() + 1));
                return false;
            }
        }
        places.add(new Sample(u, value));
        found.add(new Detail.Minimum(x, value, 1));
        return true;
    }

    public static boolean same(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            if (Math.abs(a[k] - b[k]) > SAME_PLACE) {
                return false;
            }
        }
        return true;
    }

    public int count() {
        return found.size();
    }

    /** The lowest minima, in order. */
    List<Detail> summary() {
        List<Detail> details = new ArrayList<>();
        found.stream()
                .sorted(Comparator.comparingDouble(Detail.Minimum::value))
                .limit(MOST_REPORTED)
                .forEach(details::add);
        if (found.size() > MOST_REPORTED) {
            details.add(new Detail.Remark("The search found " + found.size()
                    + " distinct local optima, and keeps the best " + MOST_REPORTED + "."));
        }
        return details;
    }
}
