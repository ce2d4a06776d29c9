package dev.nadir.analysis;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.convergence.ActiveConstraint;
import dev.nadir.convergence.MultiplierEstimate;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.model.Degree;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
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
 * <p>If the curvature is negative anywhere on that cone, then it is along an eigenvector of one of the cone's faces.
 * The faces are searched depth first, and one on which the curvature is positive has no need of its own faces.
 */
final class CriticalCone {
    /** A multiplier below this part of the terms that it balances is zero. */
    private static final double WEIGHTLESS = 1e-8;

    /** The error of a Hessian, relative to its terms: rounding, with room for that of the multipliers. */
    private static final double EXACT_ERROR = 1e-9;

    private static final double ESTIMATED_ERROR = 1e-4;

    /** ε over the two relative steps of a difference of differences, which do not shrink with x below the second figure. */
    private static final double NESTED_ROUNDING = 1e-6;

    private static final double LEAST_DIFFERENCED = 1e-2;

    /** The faces double with each weightless constraint, so the search gives up after about this many operations. */
    private static final double MOST_WORK = 2e7;

    private static final int MOST_FACES = 300;
    private static final int MOST_FLAT = 4;

    private final MultiplierEstimate estimate;
    private final double[][] hessian;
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
        hessian = estimate.hessian();
        doubt = doubt(step);
        double[] shift = new double[step.length];
        Arrays.setAll(shift, j -> Math.abs(step[j]) / estimate.sizes()[j]);
        for (int k = 0; k < estimate.contacts().size(); k++) {
            ActiveConstraint constraint = estimate.contacts().get(k);
            double drift = 4 * Math.abs(dot(times(hessian, constraint.normal()), shift));
            boolean bears = estimate.weight(k) > drift && estimate.share(k) > WEIGHTLESS;
            (constraint.equality() || bears ? firm : weightless).add(constraint);
        }
        search(new BitSet());
    }

    /** How uncertain each entry of the Hessian is. That of x³ is positive just beside 0, but changes by as much. */
    private double[][] doubt(double[] step) {
        Point at = estimate.point();
        Model model = at.model();
        boolean exact = !MultiplierEstimate.estimated(at) && model.objective().hasHessian();
        double[][] other = exact && model.pure() && maxNorm(step) > 0
                ? estimate.hessianAt(
                        Run.look(model, Differences.CENTRAL, model.bounds().project(along(at.x(), 4, step))))
                : hessian;
        double[][] own = Matrices.scaled(at.hessian(), estimate.sizes());
        double error = exact ? EXACT_ERROR : ESTIMATED_ERROR;
        double rounding = exact ? 0 : NESTED_ROUNDING * estimate.magnitude();
        double[] reach = new double[step.length];
        Arrays.setAll(reach, j -> estimate.sizes()[j] / Math.max(Math.abs(at.x()[j]), LEAST_DIFFERENCED));
        double[][] sum = new double[step.length][step.length];
        for (int i = 0; i < step.length; i++) {
            for (int j = 0; j < step.length; j++) {
                double term = Double.isFinite(own[i][j]) ? Math.abs(own[i][j]) : 0;
                sum[i][j] = error * (term + Math.abs(hessian[i][j]))
                        + Math.abs(other[i][j] - hessian[i][j])
                        + rounding * reach[i] * reach[j];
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
        firm.forEach(constraint -> face.add(0, constraint.normal()));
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
        double[][] reduced = face.restrict(hessian);
        double[] d = Matrices.equilibration(reduced);
        List<double[]> doubtful = new ArrayList<>();
        for (double[] vector : Spectrum.of(Matrices.scaled(reduced, d)).vectors()) {
            double[] u = direction(face.tangent(times(d, vector)));
            double[] magnitudes = Arrays.stream(u).map(Math::abs).toArray();
            double curvature = dot(u, times(hessian, u));
            double error = dot(magnitudes, times(doubt, magnitudes));
            boolean inside = breach(u) <= WEIGHTLESS;
            if (curvature > error) {
                rising |= inside;
                continue;
            }
            doubtful.add(u);
            if (inside && curvature < -error) {
                falling.add(u);
            } else if (inside && flat.size() < MOST_FLAT) {
                flat.add(u);
            }
        }
        return doubtful;
    }

    /** The direction or its opposite, whichever is more nearly in the cone, without entries that are rounding. */
    private double[] direction(double[] v) {
        double[] u = scale(1 / maxNorm(v), v);
        Arrays.setAll(u, j -> Math.abs(u[j]) < 1e-13 ? 0 : u[j]);
        double[] opposite = scale(-1, u);
        return breach(opposite) < breach(u) ? opposite : u;
    }

    private double breach(double[] u) {
        return weightless.stream()
                .mapToDouble(constraint -> Math.max(0, dot(constraint.normal(), u)))
                .sum();
    }

    /** Whether every active inequality has a positive multiplier. */
    boolean strictlyComplementary() {
        return weightless.isEmpty();
    }

    /** Whether the curvature is positive along every direction of the cone, which proves a strict minimum. */
    boolean positive() {
        return complete && falling.isEmpty() && flat.isEmpty() && (linear() || !estimate.strained());
    }

    /** Whether the curvature is nowhere negative and the second order is all there is, which proves a minimum. */
    boolean flatQuadratic() {
        return complete
                && falling.isEmpty()
                && linear()
                && estimate.point().model().objective().degree().atMost(Degree.QUADRATIC);
    }

    /** Whether a feasible arc leads down. With dependent curved constraints other multipliers might say otherwise. */
    boolean descends() {
        return !falling.isEmpty() && (linear() || estimate.regular());
    }

    /** Whether a feasible arc leads up. */
    boolean ascends() {
        return rising || firm.stream().anyMatch(constraint -> !constraint.equality());
    }

    private boolean linear() {
        var constraints = estimate.point().model().constraints();
        return estimate.contacts().stream()
                .filter(constraint -> constraint.index() < constraints.size())
                .allMatch(constraint ->
                        constraints.get(constraint.index()).function().degree().atMost(Degree.LINEAR));
    }

    /** Directions, in the user's units, of negative curvature; or failing those, of none. */
    List<double[]> openDirections() {
        return (falling.isEmpty() ? flat : falling)
                .stream().map(u -> times(u, estimate.sizes())).toList();
    }

    /** The eigenvalues of the Lagrangian's Hessian on the tangents to the constraints that bear weight. */
    double[] eigenvalues() {
        double[] inverse = Arrays.stream(estimate.sizes()).map(size -> 1 / size).toArray();
        UpdatedQr face = estimate.emptyFace();
        firm.forEach(constraint -> face.add(0, times(constraint.normal(), inverse)));
        return Spectrum.of(face.restrict(Matrices.scaled(hessian, inverse))).values();
    }
}
