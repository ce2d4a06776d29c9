package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Degree;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A constraint or bound that a point touches or breaks. Each variable is measured in its own size, so that the units
 * of neither x nor c matter.
 *
 * @param index the constraint's number; or m + 2j for the lower bound of variable j, and one more for the upper
 * @param normal of length 1, or zero where the gradient vanishes
 * @param length the length that the normal had
 * @param value c(x)
 * @param rounding how much of the value the rounding of x can explain
 */
@Internal
public record ActiveConstraint(
        int index, boolean equality, double[] normal, double length, double value, double rounding) {

    /** How near is near: within {@code relative} of x, and with |c| at most {@code absolute} if rounding allows. */
    public record Margin(double relative, double absolute) {
        boolean covers(double value, double length, double rounding) {
            return Math.abs(value) <= Math.max(rounding, Math.min(absolute, relative * length));
        }
    }

    /** The bounds and then the constraints that are active at a point, or broken. */
    public static List<ActiveConstraint> at(Point at, double[] sizes, Margin margin) {
        List<ActiveConstraint> contacts = bounds(at, sizes, margin, side -> {
            double[] normal = new double[sizes.length];
            normal[side / 2] = 2 * (side % 2) - 1;
            return normal;
        });
        List<Constraint> constraints = at.model().constraints();
        double[] x = at.x();
        for (int i = 0; i < constraints.size(); i++) {
            boolean equality = constraints.get(i).equality();
            double value = at.constraints()[i];
            double[] gradient = Vectors.finite(at.normals()[i]) ? at.normals()[i] : new double[x.length];
            double[] normal = times(gradient, sizes);
            double length = norm(normal);
            double rounding = rounding(gradient, x);
            if (equality || !(value < 0) || margin.covers(value, length, rounding)) {
                double[] unit = length > Double.MIN_NORMAL ? scale(1 / length, normal) : new double[x.length];
                contacts.add(new ActiveConstraint(i, equality, unit, length, value, rounding));
            }
        }
        return contacts;
    }

    /** The same for a large problem, with empty normals, and the greatest entry of each for its length. */
    static List<ActiveConstraint> withoutNormals(Point at, double[] sizes, Margin margin) {
        double[] none = {};
        List<ActiveConstraint> contacts = bounds(at, sizes, margin, side -> none);
        double[] rounding = scale(4 * EPSILON, at.sparseNormals().magnitudes(at.x()));
        for (int i = 0; i < rounding.length; i++) {
            boolean equality = at.model().constraints().get(i).equality();
            double value = at.constraints()[i];
            double length = at.sparseNormals().largest(i, sizes);
            if (equality || !(value < 0) || margin.covers(value, length, rounding[i])) {
                boolean finite = Double.isFinite(length);
                contacts.add(
                        new ActiveConstraint(i, equality, none, finite ? length : 0, value, finite ? rounding[i] : 0));
            }
        }
        return contacts;
    }

    private static List<ActiveConstraint> bounds(
            Point at, double[] sizes, Margin margin, IntFunction<double[]> normal) {
        List<ActiveConstraint> contacts = new ArrayList<>();
        Bounds bounds = at.model().bounds();
        double[] x = at.x();
        for (int j = 0; bounds.any() && j < x.length; j++) {
            boolean fixed = bounds.lower(j) == bounds.upper(j);
            for (int side = fixed ? 1 : 0; side < 2; side++) {
                double value = side == 0 ? bounds.lower(j) - x[j] : x[j] - bounds.upper(j);
                double rounding = EPSILON * Math.abs(x[j]);
                if (fixed || value >= 0 || margin.covers(value, sizes[j], rounding)) {
                    contacts.add(new ActiveConstraint(
                            at.constraints().length + 2 * j + side,
                            fixed,
                            normal.apply(2 * j + side),
                            sizes[j],
                            value,
                            rounding));
                }
            }
        }
        return contacts;
    }

    private static double rounding(double[] gradient, double[] x) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += Math.abs(gradient[j] * x[j]);
        }
        return 4 * EPSILON * sum;
    }

    /** Whether the relation holds, to within a margin. */
    boolean holds(Margin margin) {
        return (!equality && value <= 0) || margin.covers(value, length, rounding);
    }

    /** How far to move along the normal to make c zero. */
    double gap() {
        return Math.abs(value) <= rounding ? 0 : -value / length;
    }

    /** Whether all of these are linear. */
    static boolean linear(List<ActiveConstraint> contacts, Model model) {
        return contacts.stream()
                .filter(contact -> contact.index < model.constraints().size())
                .allMatch(contact -> model.constraints()
                        .get(contact.index)
                        .function()
                        .degree()
                        .atMost(Degree.LINEAR));
    }

    /** Whether the relation holds, for a point that may have been typed with a few digits. */
    public boolean holds() {
        return holds(Tolerance.TYPED.feasible());
    }
}
