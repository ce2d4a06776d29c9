package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first-order conditions at a point: how nearly the normals of the active constraints can balance the gradient.
 * The multipliers come from non-negative least squares (Lawson and Hanson, 1974). Vectors and matrices are in the
 * units of {@link ActiveConstraint}.
 */
@Internal
public final class MultiplierEstimate {
    /** A sum of this many units in the last place of its terms is rounding. */
    static final double ROUNDING = 64 * EPSILON;

    /** Multipliers of unit normals this many times the gradient nearly cancel each other. */
    private static final double STRAINED = 1e7;

    private final Point at;
    private final double[] sizes;
    private final List<ActiveConstraint> contacts;
    private final double sign;
    private final double[] gradient;
    private final UpdatedQr face;
    private final double[] weights;
    private double @Nullable [][] hessian;

    /** What is asked of the multipliers of inequalities. */
    public enum Aim {
        /** None is negative. */
        MINIMUM,
        /** None is negative, for −f. */
        MAXIMUM,
        /** Any sign will do. */
        EITHER
    }

    public MultiplierEstimate(Point at, double[] sizes, List<ActiveConstraint> contacts, Aim aim) {
        this.at = at;
        this.sizes = sizes;
        this.contacts = contacts;
        sign = aim == Aim.MAXIMUM ? -1 : 1;
        gradient = scale(sign, times(at.gradient(), sizes));
        for (int j = 0; j < gradient.length; j++) {
            // A bound bears any slope, even that of √x at 0.
            boolean borne =
                    Double.isInfinite(gradient[j]) && at.model().bounds().blocks(j, at.x()[j], gradient[j]);
            gradient[j] = borne ? Math.copySign(1, gradient[j]) : gradient[j];
        }
        face = emptyFace();
        weights = new double[contacts.size()];
        for (boolean equalities : new boolean[] {true, false}) {
            for (int k = 0; k < weights.length; k++) {
                if (contacts.get(k).equality() == equalities) {
                    face.add(k, contacts.get(k).normal());
                }
            }
        }
        if (contacts.isEmpty() || !Vectors.finite(gradient)) {
            return;
        }
        if (aim == Aim.EITHER) {
            moveTowards(face.multipliers(gradient), 1);
            return;
        }
        settle();
        for (int round = 0; round < 3 * weights.length && admitOne(); round++) {
            settle();
        }
    }

    /** Moves the weights to their least-squares values, and drops each inequality whose weight reaches zero. */
    private void settle() {
        while (true) {
            double[] target = face.multipliers(gradient);
            int leaving = -1;
            double part = 1;
            for (int p = 0; p < target.length; p++) {
                double now = weights[face.label(p)];
                if (!contacts.get(face.label(p)).equality() && target[p] < 0 && now / (now - target[p]) <= part) {
                    part = now / (now - target[p]);
                    leaving = p;
                }
            }
            moveTowards(target, part);
            if (leaving < 0) {
                return;
            }
            weights[face.label(leaving)] = 0;
            face.remove(leaving);
        }
    }

    private void moveTowards(double[] target, double part) {
        for (int p = 0; p < target.length; p++) {
            weights[face.label(p)] = (1 - part) * weights[face.label(p)] + part * target[p];
        }
    }

    /** Admits the inequality that most opposes what is left of the gradient. */
    private boolean admitOne() {
        double[] left = face.tangent(times(face.tangents(), gradient));
        double most = Math.max(ROUNDING * maxNorm(gradient), 2 * face.tolerance() * Vectors.norm(left));
        int best = -1;
        for (int k = 0; k < weights.length; k++) {
            double pull = -dot(contacts.get(k).normal(), left);
            if (pull > most && weights[k] == 0) {
                most = pull;
                best = k;
            }
        }
        return best >= 0 && face.add(best, contacts.get(best).normal());
    }

    /** Whether any first derivative is a difference quotient. */
    public static boolean estimated(Point at) {
        return at.estimated() || at.model().constraints().estimated();
    }

    public UpdatedQr emptyFace() {
        return new UpdatedQr(sizes.length, estimated(at));
    }

    public Point point() {
        return at;
    }

    public double[] sizes() {
        return sizes;
    }

    public List<ActiveConstraint> contacts() {
        return contacts;
    }

    /** Whether the normals of the active constraints are independent. */
    public boolean regular() {
        if (contacts.isEmpty()) {
            return true;
        }
        UpdatedQr all = emptyFace();
        return !strained() && contacts.stream().allMatch(constraint -> all.add(0, constraint.normal()));
    }

    /** Whether the balance rests on normals that are all but dependent, and probably are so at the true solution. */
    public boolean strained() {
        return maxNorm(weights) > STRAINED * maxNorm(gradient);
    }

    /** The multiplier of contact k's unit normal, as a part of the gradient that it balances. */
    public double share(int k) {
        double[] normal = contacts.get(k).normal();
        double opposed = 0;
        double[] terms = terms();
        for (int j = 0; j < normal.length; j++) {
            opposed += Math.abs(normal[j]) * terms[j];
        }
        return weights[k] == 0 ? 0 : weights[k] / opposed;
    }

    /** The multiplier of contact k's unit normal. */
    public double weight(int k) {
        return weights[k];
    }

    /** The multiplier of contact k, in L = f + Σ λᵢcᵢ. */
    public double multiplier(int k) {
        return weights[k] == 0 ? 0 : sign * weights[k] / contacts.get(k).length();
    }

    /** One multiplier for each constraint of the model. */
    double[] multipliers() {
        double[] lambda = new double[at.model().constraints().size()];
        for (int k = 0; k < weights.length; k++) {
            if (contacts.get(k).index() < lambda.length) {
                lambda[contacts.get(k).index()] = multiplier(k);
            }
        }
        return lambda;
    }

    double[] residual() {
        double[] sum = gradient.clone();
        for (int k = 0; k < weights.length; k++) {
            accumulate(sum, weights[k], contacts.get(k).normal());
        }
        return sum;
    }

    /** For each entry of the residual, the sum of the magnitudes of its terms. */
    double[] terms() {
        double[] sum = Vectors.of(gradient.length, j -> Math.abs(gradient[j]));
        for (int k = 0; k < weights.length; k++) {
            for (int j = 0; weights[k] != 0 && j < sum.length; j++) {
                sum[j] += Math.abs(weights[k] * contacts.get(k).normal()[j]);
            }
        }
        return sum;
    }

    /** About the size of the numbers that are added up in the Lagrangian. */
    public double magnitude() {
        double sum = Math.abs(at.value());
        double[] terms = terms();
        for (int j = 0; j < terms.length; j++) {
            sum += terms[j] * Math.abs(at.x()[j]) / sizes[j];
        }
        return sum;
    }

    /** The gradient of the Lagrangian, in the user's units. */
    public double[] lagrangianGradient() {
        double[] g = residual();
        Arrays.setAll(g, j -> g[j] / sizes[j]);
        return g;
    }

    /** Σ|λᵢcᵢ|: by how much f would change if the active constraints held exactly. */
    double complementarity() {
        double sum = 0;
        for (int k : face.labels()) {
            sum += Math.abs(weights[k] * contacts.get(k).gap());
        }
        return sum;
    }

    /** The Hessian of the Lagrangian. */
    public double[][] hessian() {
        if (hessian == null) {
            hessian = hessianAt(at);
        }
        return hessian;
    }

    /** The Hessian at another point, under the same multipliers. On a bound it may be infinite, as that of x^1.5 is. */
    public double[][] hessianAt(Point other) {
        double[][] h = Matrices.scaled(other.lagrangianHessian(sign, scale(sign, multipliers())), sizes);
        for (double[] row : h) {
            Arrays.setAll(row, j -> Double.isFinite(row[j]) ? row[j] : 0);
        }
        return h;
    }

    /** The greatest entry of the gradient of f. */
    double steepest() {
        return maxNorm(gradient);
    }

    /** The equalities, and the inequalities that have a multiplier. */
    UpdatedQr bearingFace() {
        if (face.size() == 0) {
            return face;
        }
        int[] bearing = Arrays.stream(face.labels())
                .filter(k -> contacts.get(k).equality() || weights[k] != 0)
                .toArray();
        if (bearing.length == face.size()) {
            return face;
        }
        UpdatedQr fewer = emptyFace();
        Arrays.stream(bearing).forEach(k -> fewer.add(k, contacts.get(k).normal()));
        return fewer;
    }

    /** The least-squares multipliers of the constraints that are active or broken at a point of a run. */
    public static double[] near(Point at, Sizes sizes) {
        double[] units = sizes.forErrors(at.x());
        return new MultiplierEstimate(at, units, ActiveConstraint.at(at, units, Tolerance.LOOSE.active()), Aim.MINIMUM)
                .multipliers();
    }
}
