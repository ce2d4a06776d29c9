package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.solver.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The second-order test at a Kuhn–Tucker point: the curvature of the Lagrangian along the directions that keep to the
 * constraints which bear weight, and do not break those which are active without any.
 *
 * <p>If the curvature is negative anywhere on that cone, then it is along an eigenvector of one of the cone's faces. The
 * faces are searched depth first, and one on which the curvature is positive has no need of its own faces.
 */
final class CriticalCone {
    /** A multiplier below this part of the terms that it balances is zero, and any is uncertain by a tenth of that. */
    private static final double WEIGHTLESS = 1e-8;

    /** The error of a Hessian that comes from differences, relative to its entries and to the terms of f. */
    private static final double ESTIMATED_ERROR = 1e-6;

    /** The faces double with each weightless constraint, so the search gives up after about this many operations. */
    private static final double MOST_WORK = 2e7;

    private static final int MOST_FACES = 300;

    private final MultiplierEstimate estimate;
    private final double[][] hessian;
    private final double[][] beyond;
    private final double[][] doubt;
    private final List<ActiveConstraint> firm = new ArrayList<>();
    private final List<ActiveConstraint> weightless = new ArrayList<>();
    private final Set<BitSet> visited = new HashSet<>();
    private final List<double[]> flat = new ArrayList<>();
    private final List<double[]> falling = new ArrayList<>();
    private boolean rising;
    private boolean complete = true;

    /** Searches the cone at a point that is {@code step} short of the true Kuhn–Tucker point. */
    CriticalCone(MultiplierEstimate estimate, double[] step) {
        this.estimate = estimate;
        Point at = estimate.point();
        boolean exact =
                !MultiplierEstimate.estimated(at) && at.model().objective().hasHessian();
        hessian = estimate.hessian();
        double[] mirror = at.model().bounds().project(along(at.x(), 2, step));
        beyond = exact && !Arrays.equals(mirror, at.x()) ? estimate.hessianAt(at.neighbour(mirror)) : hessian;
        doubt = doubt(exact);
        double[] shift = new double[step.length];
        Arrays.setAll(shift, j -> Math.abs(step[j]) / estimate.sizes()[j]);
        for (int k = 0; k < estimate.contacts().size(); k++) {
            ActiveConstraint contact = estimate.contacts().get(k);
            double drift = 4 * Math.abs(dot(times(hessian, contact.normal()), shift));
            boolean bears = estimate.weight(k) > drift && estimate.share(k) > WEIGHTLESS;
            (contact.equality() || bears ? firm : weightless).add(contact);
        }
        search(new BitSet());
    }

    /** How uncertain each entry of the Hessian is. */
    private double[][] doubt(boolean exact) {
        Point at = estimate.point();
        double[] sizes = estimate.sizes();
        double[][] own = Matrices.scaled(at.hessian(), sizes);
        double error = exact ? DenseLocalModel.FLAT : ESTIMATED_ERROR;
        double rounding = MultiplierEstimate.estimated(at) ? ESTIMATED_ERROR * estimate.magnitude() : 0;
        double[][] sum = new double[sizes.length][sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            for (int j = 0; j < sizes.length; j++) {
                double term = Double.isFinite(own[i][j]) ? Math.abs(own[i][j]) : 0;
                sum[i][j] = error * term
                        + (error + WEIGHTLESS / 10) * Math.abs(Math.abs(hessian[i][j]) - term)
                        + (rounding == 0
                                ? 0
                                : rounding * sizes[i] / Noise.resolution(at, i) * sizes[j] / Noise.resolution(at, j));
            }
        }
        return sum;
    }

    private void search(BitSet held) {
        if (!falling.isEmpty() || !visited.add(held)) {
            return;
        }
        double n = hessian.length;
        if (visited.size() > Math.min(MOST_FACES, 1 + MOST_WORK / (n * n * n))) {
            complete = false;
            return;
        }
        UpdatedQr face = estimate.emptyFace();
        firm.forEach(contact -> face.add(0, contact.normal()));
        held.stream().forEach(k -> face.add(0, weightless.get(k).normal()));
        List<double[]> doubtful = examine(face);
        if (doubtful.isEmpty()) {
            return;
        }
        // Holding the constraint that the worst direction breaks most is the likeliest way to a feasible one.
        double[] worst = doubtful.get(0);
        List<Integer> order = new ArrayList<>();
        for (int k = held.nextClearBit(0); k < weightless.size(); k = held.nextClearBit(k + 1)) {
            order.add(k);
        }
        order.sort(Comparator.comparingDouble(k -> -dot(weightless.get(k).normal(), worst)));
        for (int k = 0; k < order.size() && complete; k++) {
            BitSet more = (BitSet) held.clone();
            more.set(order.get(k));
            search(more);
        }
    }

    /** Notes the eigenvectors of a face that lie in the cone, and returns all those without positive curvature. */
    private List<double[]> examine(UpdatedQr face) {
        List<double[]> doubtful = new ArrayList<>();
        for (DenseLocalModel.Axis axis : DenseLocalModel.principalAxes(face.restrict(hessian))) {
            double[] u = direction(face.tangent(axis.direction()));
            double[] magnitudes = Arrays.stream(u).map(Math::abs).toArray();
            double curvature = dot(u, times(hessian, u));
            // Beside 0 the curvature of x³ or x⁴ is positive, but it halves or worse across the step.
            double error =
                    dot(magnitudes, times(doubt, magnitudes)) + 4 * Math.abs(dot(u, times(beyond, u)) - curvature);
            boolean inside = breach(u) <= WEIGHTLESS;
            if (curvature > error && !axis.flat()) {
                rising |= inside;
                continue;
            }
            doubtful.add(u);
            if (inside) {
                (curvature < -error && !axis.flat() ? falling : flat).add(u);
            }
        }
        return doubtful;
    }

    /** The direction or its opposite, whichever is more nearly in the cone, without entries that are rounding. */
    private double[] direction(double[] v) {
        double[] u = scale(1 / maxNorm(v), v);
        Arrays.setAll(u, j -> !estimate.contacts().isEmpty() && Math.abs(u[j]) < DenseLocalModel.FLAT ? 0 : u[j]);
        double[] opposite = scale(-1, u);
        return breach(opposite) < breach(u) ? opposite : u;
    }

    private double breach(double[] u) {
        return weightless.stream()
                .mapToDouble(contact -> Math.max(0, dot(contact.normal(), u)))
                .sum();
    }

    Curvature curvature() {
        double[] sizes = estimate.sizes();
        double[] inverse = Arrays.stream(sizes).map(size -> 1 / size).toArray();
        UpdatedQr face = estimate.emptyFace();
        firm.forEach(contact -> face.add(0, times(contact.normal(), inverse)));
        // With dependent curved constraints, other multipliers might give other signs.
        boolean sure = linear() || (falling.isEmpty() ? !estimate.strained() : estimate.regular());
        return new Curvature(
                rising || firm.stream().anyMatch(contact -> !contact.equality()),
                !falling.isEmpty() && sure,
                !flat.isEmpty(),
                complete && sure,
                weightless.isEmpty(),
                (falling.isEmpty() ? flat : falling)
                        .stream().map(u -> times(u, sizes)).toList(),
                Spectrum.of(face.restrict(Matrices.scaled(hessian, inverse))).values());
    }

    private boolean linear() {
        return ActiveConstraint.linear(estimate.contacts(), estimate.point().model());
    }
}
