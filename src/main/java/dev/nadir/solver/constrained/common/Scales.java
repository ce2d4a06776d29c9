package dev.nadir.solver.constrained.common;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.List;

/**
 * Units for x, f and each constraint, taken at one point, in which all are of about the same size. They make the course
 * of a method nearly independent of the units that the user chose.
 */
@Internal
public final class Scales {
    /** Once a constraint's slope has changed by this factor, its weight is out of date. */
    private static final double DRIFT = 1e3;

    /** A start this much smaller than the others' is more likely a nudge off zero than a sign of its units. */
    private static final double LEAST_RATIO = 1e-3;

    private final double[] least;
    private final double[] weights;
    private final double objective;

    public Scales(Point start, Point at) {
        this(leastUnits(start), at);
    }

    /** With the least unit of each variable given. */
    public Scales(double[] least, Point at) {
        this.least = least;
        weights = weights(at);
        double slope = maxNorm(times(at.gradient(), units(at.x())));
        objective = slope > Double.MIN_NORMAL && Double.isFinite(slope) ? slope : 1;
    }

    /** The least units that the start suggests. */
    public static double[] leastUnits(Point start) {
        double[] x = start.x();
        Bounds bounds = start.model().bounds();
        double any = maxNorm(x) == 0 ? 1 : Math.min(1, 10 * maxNorm(x));
        double[] least = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double width = bounds.upper(j) - bounds.lower(j);
            double own = x[j] == 0 ? any : Math.max(LEAST_RATIO * any, Math.min(any, 10 * Math.abs(x[j])));
            least[j] = width > 0 ? Math.min(own, width) : own;
        }
        return least;
    }

    private double[] weights(Point at) {
        double[] units = units(at.x());
        double[] w = new double[at.constraints().length];
        for (int i = 0; i < w.length; i++) {
            double size = Math.max(at.normalRows().largest(i, units), Math.abs(at.constraints()[i]) / 10);
            w[i] = size > 1e-100 && Double.isFinite(size) ? 1 / size : 1;
        }
        return w;
    }

    /** The unit of each variable near x: its own size, unless that is near zero. */
    public double[] units(double[] x) {
        double[] units = new double[x.length];
        Arrays.setAll(units, j -> Math.max(least[j], Math.abs(x[j])));
        return units;
    }

    /** The unit of f. */
    public double objective() {
        return objective;
    }

    public double weight(int constraint) {
        return weights[constraint];
    }

    /** θ, the weighted sum of the violations. */
    public double infeasibility(Point at) {
        List<Constraint> constraints = at.model().constraints();
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * constraints.get(i).violation(at.constraints()[i]);
        }
        return sum;
    }

    /** How much of θ the rounding of x can explain. */
    public double noise(Point at) {
        double[] terms = at.normalRows().magnitudes(at.x());
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * terms[i];
        }
        return 4 * EPSILON * sum;
    }

    /** Whether some weight no longer fits its constraint. */
    public boolean stale(Point at) {
        double[] now = weights(at);
        for (int i = 0; i < now.length; i++) {
            if (now[i] > DRIFT * weights[i] || weights[i] > DRIFT * now[i]) {
                return true;
            }
        }
        return false;
    }
}
