package dev.nadir.convergence;

import static dev.nadir.convergence.Faces.SOFTNESS;
import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.SaddlePointSystem;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.model.Bounds;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** The face of the constraints that bear weight in a {@link SparseLocalModel}: the second-order test on it, and the way back to it. */
final class BearingFace {
    /** A curvature below this part of its terms may be zero. */
    private static final double FLAT = 1e-10;

    private static final int RESTORING_STEPS = 4;
    private static final int INVERSE_ITERATIONS = 10;

    /** The first-order conditions, in the arrays of these names that {@link SparseLocalModel} has. */
    record Balance(double[] lambda, double[] slopes, double[] terms, double[] rooms) {}

    private final Point at;
    private final Bounds box;
    private final double[] sizes;
    private final List<ActiveConstraint> contacts;
    private final SparseMatrix hessian;
    private final Balance balance;
    private final SparseMatrix normals;
    private final int n;
    private final int m;

    BearingFace(
            Point at,
            Bounds box,
            double[] sizes,
            List<ActiveConstraint> contacts,
            SparseMatrix hessian,
            Balance balance) {
        this.at = at;
        this.box = box;
        this.sizes = sizes;
        this.contacts = contacts;
        this.hessian = hessian;
        this.balance = balance;
        normals = at.sparseNormals();
        n = sizes.length;
        m = at.constraints().length;
    }

    /** The contacts whose multipliers are greater than their gaps, each as a part of its own scale. */
    private Predicate<ActiveConstraint> bearing() {
        double[] forces = hessian.symmetricMagnitudes(sizes);
        accumulate(forces, 1, balance.terms);
        double[] opposed = normals.magnitudes(times(times(forces, sizes), sizes));
        return contact -> {
            int i = contact.index();
            double share = i < m
                    ? balance.lambda[i] * contact.length() * contact.length() / opposed[i]
                    : ((i - m) % 2 == 0 ? 1 : -1) * balance.slopes[(i - m) / 2] / forces[(i - m) / 2];
            return contact.equality() || share > Math.max(FLAT, Math.abs(contact.gap()));
        };
    }

    /** By the inertia on the face of the constraints that bear weight, with a little curvature taken away or added. */
    Curvature curvature() {
        Predicate<ActiveConstraint> bears = bearing();
        double[] units = Faces.units(at, sizes, contacts, bears);
        // A relation on one variable is a bound here, and has no multiplier of its own.
        for (int j = 0; j < n; j++) {
            units[j] = balance.rooms[j] <= Tolerance.STRICT.step() * sizes[j]
                            && Math.abs(balance.slopes[j]) > Tolerance.LOOSE.step() * balance.terms[j]
                    ? 0
                    : units[j];
        }
        boolean strict = contacts.stream()
                .allMatch(contact ->
                        bears.test(contact) || (contact.index() < m && normals.largest(contact.index(), units) == 0));
        double[] scale =
                Arrays.copyOf(times(Vectors.add(hessian.symmetricMagnitudes(sizes), balance.terms), sizes), n + m);
        double least = Math.max(EPSILON * maxNorm(scale), 1e-100);
        Arrays.setAll(scale, j -> j < n && units[j] != 0 ? Math.max(least, scale[j]) : 0);
        SaddlePointSystem system = at.sparse().system(hessian, normals);
        system.set(hessian, 1, normals, units);
        DoublePredicate convex = shift -> system.factorise(Vectors.scale(shift, scale), SOFTNESS) && system.convex();
        boolean definite = convex.test(-FLAT);
        if (definite || maxNorm(hessian.values()) == 0 || convex.test(FLAT)) {
            return new Curvature(true, false, !definite, true, strict, List.of(), new double[0]);
        }
        double shift = 100 * FLAT;
        while (strict && shift < 100 && !convex.test(shift)) {
            shift *= 10;
        }
        // A multiplier that is only nearly right leaves a little false curvature.
        boolean negative = strict && shift > Tolerance.LOOSE.step();
        return new Curvature(
                contacts.stream().anyMatch(contact -> !contact.equality()),
                negative,
                false,
                false,
                strict,
                negative ? List.of(lowest(system, scale)) : List.of(),
                new double[0]);
    }

    /** The direction of least curvature, by inverse iteration on a system that is only just convex. */
    private double[] lowest(SaddlePointSystem system, double[] scale) {
        double[] v = new SplittableRandom(0).doubles(n + m, -1, 1).toArray();
        for (int k = 0; k < INVERSE_ITERATIONS; k++) {
            v = system.solve(times(scale, v));
            v = Vectors.scale(1 / maxNorm(v), v);
        }
        return times(Arrays.copyOf(v, n), sizes);
    }

    /** See {@link LocalModel#restore}. */
    double[] restore(double[] y, boolean all) {
        double[] x = y;
        double[] units = Faces.units(at, sizes, contacts, bearing());
        for (int round = 0;
                round < RESTORING_STEPS
                        && at.model().violation(x)
                                > at.violation() + ConvergenceCriterion.FEASIBLE * Tolerance.LOOSE.step()
                        && m > 0;
                round++) {
            double[] values = at.model().constraints().values(x);
            double[] right = new double[n + m];
            Arrays.setAll(
                    right,
                    k -> k >= n && (all || at.model().constraints().get(k - n).equality() || values[k - n] > 0)
                            ? -values[k - n] * units[k]
                            : 0);
            if (!Vectors.finite(right)) {
                break;
            }
            SaddlePointSystem system = round == 0
                    ? Faces.projection(at, hessian, units)
                    : at.sparse().system(hessian, normals);
            x = box.project(Vectors.add(x, times(Arrays.copyOf(system.solve(right), n), units)));
        }
        return x;
    }
}
