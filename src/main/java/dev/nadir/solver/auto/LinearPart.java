package dev.nadir.solver.auto;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.leastsquares.Linearisation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The variables in which residuals are linear, such as amplitudes and offsets. It finds them by trial, and solves for them. */
final class LinearPart {
    /** Columns that differ by less than this share are the same: exact ones, and difference quotients. */
    private static final double SAME_COLUMN = 1e-14;

    private static final double SAME_ESTIMATE = 1e-6;

    /** An amplitude beyond this only makes up for a term that has all but underflowed. */
    private static final double LARGEST = 1e60;

    private int[] linear = {};
    private boolean examined;

    /** The largest part that shows at these points, less any variable that is not linear at one. It is not examined again. */
    static LinearPart among(Run run, List<double[]> points) {
        List<Linearisation> models = points.stream()
                .map(run::withResiduals)
                .filter(Point::finite)
                .map(at -> new Linearisation(run, at))
                .filter(Linearisation::finite)
                .toList();
        // Every smooth function is linear in a variable that is small enough.
        BitSet curved = new BitSet();
        for (Linearisation model : models) {
            Arrays.stream(model.free)
                    .filter(j -> !curved.get(j) && model.columnNorms[j] > 0 && changes(run, model, j, new int[] {j}))
                    .forEach(curved::set);
        }
        LinearPart largest = new LinearPart();
        for (Linearisation model : models) {
            int[] found = find(run, model, curved);
            largest.linear = found.length > largest.linear.length ? found : largest.linear;
        }
        largest.examined = true;
        return largest;
    }

    boolean has(int j) {
        return Arrays.binarySearch(linear, j) >= 0;
    }

    /** The point with its linear variables solved for, if that is lower. */
    Point solve(Run run, Point drawn) {
        Point best = drawn;
        // A second pass removes what rounding left of a model far larger than the data.
        for (int pass = 0; pass < 2 && best.finite() && (!examined || linear.length > 0); pass++) {
            Linearisation model = new Linearisation(run, best);
            if (!model.finite()) {
                break;
            }
            if (!examined
                    && Arrays.stream(model.columnNorms).filter(norm -> norm > 0).count() > linear.length) {
                linear = find(run, model, new BitSet());
                examined = Arrays.stream(model.free).allMatch(j -> model.columnNorms[j] > 0) || run.dimension() > 10;
            }
            double[] s = model.system(linear, model.columnNorms).step(0);
            Point solved = run.withResiduals(run.model().bounds().project(Vectors.add(best.x(), s)));
            boolean cancelled = solved.value() < 1e-16 * best.value();
            best = solved.value() < best.value() && Vectors.maxNorm(solved.x()) < LARGEST ? solved : best;
            if (!cancelled) {
                break;
            }
        }
        return best;
    }

    /** Finds variables that leave their own and each other's columns as they are. A zero column proves nothing. */
    private static int[] find(Run run, Linearisation model, BitSet excluded) {
        int[] found = {};
        for (int j : model.free) {
            int[] more = IntStream.concat(Arrays.stream(found), IntStream.of(j)).toArray();
            if (!excluded.get(j)
                    && model.columnNorms[j] > 0
                    && moved(model, j) != model.at.x()[j]
                    && !changes(run, model, j, more)) {
                found = more;
            }
        }
        return found;
    }

    private static double moved(Linearisation model, int j) {
        Bounds bounds = model.at.model().bounds();
        double x = model.at.x()[j];
        return bounds.clamp(j, 1.1 * x) != x ? bounds.clamp(j, 1.1 * x) : bounds.clamp(j, 0.9 * x);
    }

    /** Whether moving a variable changes any of these columns. */
    private static boolean changes(Run run, Linearisation model, int j, int[] columns) {
        double[] y = model.at.x().clone();
        y[j] = moved(model, j);
        return !sameColumns(model, run.withResiduals(y), columns);
    }

    private static boolean sameColumns(Linearisation model, Point other, int[] columns) {
        int n = model.columnNorms.length;
        double[] before = model.at.jacobian();
        double[] after = other.jacobian();
        double tolerance = other.estimated() ? SAME_ESTIMATE : SAME_COLUMN;
        for (int j : columns) {
            for (int i = j; i < before.length; i += n) {
                if (!(Math.abs(after[i] - before[i]) <= tolerance * model.columnNorms[j])) {
                    return false;
                }
            }
        }
        return true;
    }
}
