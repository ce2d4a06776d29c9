package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Constraint;
import dev.nadir.solver.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The local model as full matrices: multipliers by least squares, and the eigenvectors of the reduced Hessian. */
final class DenseLocalModel implements LocalModel {
    /** Beside the greatest eigenvalue of an equilibrated matrix, a smaller one than this may be rounding. */
    static final double FLAT = 1e-13;

    /** The way back to curved constraints uses their normals at the point, so it converges only linearly. */
    private static final int RESTORING_STEPS = 30;

    private final MultiplierEstimate estimate;
    private final Point at;
    private final double[] sizes;

    DenseLocalModel(MultiplierEstimate estimate) {
        this.estimate = estimate;
        at = estimate.point();
        sizes = estimate.sizes();
    }

    MultiplierEstimate estimate() {
        return estimate;
    }

    @Override
    public List<ActiveConstraint> contacts() {
        return estimate.contacts();
    }

    @Override
    public double[] gradient() {
        return estimate.lagrangianGradient();
    }

    @Override
    public double[] multipliers() {
        return estimate.multipliers();
    }

    @Override
    public double complementarity() {
        return estimate.complementarity();
    }

    @Override
    public double[] terms() {
        return unscaled(estimate.terms());
    }

    @Override
    public boolean regular() {
        return estimate.regular();
    }

    private double[] unscaled(double[] slopes) {
        double[] plain = new double[slopes.length];
        Arrays.setAll(plain, j -> slopes[j] / sizes[j]);
        return plain;
    }

    /** On to the constraints that bear weight, and then along them. */
    @Override
    public NewtonStep newton(Tolerance tolerance, Noise noise) {
        UpdatedQr face = estimate.bearingFace();
        double[] onto = face.shortest(
                Vectors.of(face.size(), p -> contacts().get(face.label(p)).gap()));
        double[][] z = face.tangents();
        double[][] hessian = z.length == 0 ? new double[sizes.length][sizes.length] : estimate.hessian();
        double[] x = new double[sizes.length];
        Arrays.setAll(x, j -> Noise.resolution(at, j) / sizes[j]);
        double[] magnitudes = Matrices.magnitudes(hessian, x);
        double[] entries = noise.gradient(unscaled(magnitudes), multipliers());
        double[] doubts = times(entries, sizes);
        double[] terms = estimate.terms();
        double largest = estimate.steepest();
        double[] allowed = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            doubts[j] += MultiplierEstimate.ROUNDING * terms[j];
            // Huge multipliers that cancel each other must not hide the gradient of f.
            allowed[j] = doubts[j] + (face.size() == 0 ? 0 : tolerance.cancelled() * Math.min(terms[j], 10 * largest));
        }
        double[] along = Matrices.magnitudes(z, allowed);
        double leak = face.size() == 0 ? 0 : MultiplierEstimate.ROUNDING * EPSILON * maxNorm(terms);
        double[] slopes = times(z, Vectors.add(estimate.residual(), times(hessian, onto)));
        double[] step = onto.clone();
        double decrease = 0;
        List<NewtonStep.Level> level = new ArrayList<>();
        List<double[]> blurred = new ArrayList<>();
        for (Axis axis : principalAxes(face.restrict(hessian))) {
            double[] direction = face.tangent(axis.direction());
            double slope = dot(axis.direction(), slopes);
            double doubt = Vectors.absDot(axis.direction(), along);
            double sure = Math.max(0, Math.abs(slope) - doubt - leak * maxNorm(direction));
            double length = sure == 0 ? 0 : Math.min(sure / Math.abs(axis.curvature()), 1e150 / maxNorm(direction));
            accumulate(step, -Math.copySign(length, slope), direction);
            decrease += sure * length / 2;
            if (axis.flat()) {
                level.add(new NewtonStep.Level(times(direction, sizes), doubt));
            } else if (doubt * maxNorm(direction) > Tolerance.LOOSE.step() * Math.abs(axis.curvature())) {
                blurred.add(scale(1 / Math.sqrt(Math.abs(axis.curvature())), direction));
            }
        }
        for (double[] direction : untangled(blurred)) {
            level.add(new NewtonStep.Level(times(direction, sizes), Vectors.absDot(direction, allowed)));
        }
        return new NewtonStep(
                times(step, sizes),
                decrease,
                estimate.strained() ? entries : unscaled(doubts),
                dot(x, magnitudes),
                level);
    }

    /** Directions of one curvature mix freely. This turns them so that the longest has no part of the shorter ones. */
    private static List<double[]> untangled(List<double[]> directions) {
        if (directions.isEmpty()) {
            return directions;
        }
        double longest = directions.stream().mapToDouble(Vectors::maxNorm).max().orElse(1);
        double[][] w = directions.stream()
                .map(direction -> scale(1 / longest, direction))
                .toArray(double[][]::new);
        double[][] gram = Arrays.stream(w).map(row -> times(w, row)).toArray(double[][]::new);
        return Arrays.stream(Spectrum.of(gram).vectors())
                .map(weights -> Matrices.transposedTimes(w, weights))
                .toList();
    }

    /** A direction that is conjugate to the others, and the curvature along it. */
    record Axis(double[] direction, double curvature, boolean flat) {}

    /** The eigenvectors in units that equilibrate the matrix. A row of zeros stays apart, as rounding would mix it in. */
    static List<Axis> principalAxes(double[][] hessian) {
        int n = hessian.length;
        int[] curved = Vectors.indices(n, i -> maxNorm(hessian[i]) > 0);
        double[][] part = Matrices.principal(hessian, curved);
        double[] d = Matrices.equilibration(part);
        Spectrum spectrum = Spectrum.of(Matrices.scaled(part, d));
        List<Axis> axes = new ArrayList<>();
        for (int k = 0; k < curved.length; k++) {
            double[] direction = new double[n];
            for (int i = 0; i < curved.length; i++) {
                direction[curved[i]] = d[i] * spectrum.vectors()[k][i];
            }
            double value = spectrum.values()[k];
            axes.add(new Axis(direction, value, Math.abs(value) <= FLAT * spectrum.radius()));
        }
        for (int i : Vectors.indices(n, k -> maxNorm(hessian[k]) == 0)) {
            axes.add(new Axis(Vectors.unit(n, i), 0, true));
        }
        return axes;
    }

    @Override
    public Curvature curvature(NewtonStep newton) {
        return new CriticalCone(estimate, newton.step()).curvature();
    }

    @Override
    public double[] restore(double[] y, boolean all) {
        UpdatedQr face = estimate.bearingFace();
        List<Constraint> constraints = at.model().constraints();
        double[] x = y;
        double last = Double.POSITIVE_INFINITY;
        for (int round = 0; round < RESTORING_STEPS && !constraints.isEmpty(); round++) {
            double[] values = at.model().constraints().values(x);
            double[] gaps = new double[face.size()];
            for (int p = 0; p < gaps.length; p++) {
                ActiveConstraint contact = contacts().get(face.label(p));
                double value = contact.index() < constraints.size() ? values[contact.index()] : 0;
                gaps[p] = all || contact.equality() || value > 0 ? -value / contact.length() : 0;
            }
            if (!(maxNorm(gaps) < last) || maxNorm(gaps) == 0) {
                break;
            }
            last = maxNorm(gaps);
            x = at.model().bounds().project(Vectors.add(x, times(face.shortest(gaps), sizes)));
        }
        return x;
    }
}
