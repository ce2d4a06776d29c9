package dev.nadir.convergence;

import static dev.nadir.convergence.Faces.SOFTNESS;
import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.SaddlePointSystem;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.model.Bounds;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The local model from a method's multipliers and a sparse factorisation. Newton's step is that for the Kuhn–Tucker equations
 * with λᵢcᵢ = 0 among them, so no constraint has to be called active or not. Each variable gets the curvature at which the rounding of
 * its slope would move it by the tolerance, which keeps level directions from making the step endless.
 */
final class SparseLocalModel implements LocalModel {

    /** A solution with a greater backward error is none. */
    private static final double SOLVED = 1e-6;

    private static final int BLURRING_ROUNDS = 3;

    private static final int RELEASING_ROUNDS = 10;

    private final Point at;
    private final Bounds box;
    private final double[] sizes;
    private final double sign;
    private final int n;
    private final int m;
    private final SparseMatrix normals;
    private final List<ActiveConstraint> contacts;
    private final double[] lambda;
    /** The gradient of the Lagrangian before the bounds take their part, and after. */
    private final double[] slopes;

    private final double[] gradient;
    private final double[] terms;
    /** The way to the bound that takes up a variable's slope; infinite if none does. */
    private final double[] rooms;

    private double complementarity;
    private @Nullable SparseMatrix hessian;

    /** With a {@code sign} of −1 it is the model of −f. */
    SparseLocalModel(Point at, Bounds box, double[] sizes, ActiveConstraint.Margin margin, double sign) {
        this.at = at;
        this.box = box;
        this.sizes = sizes;
        this.sign = sign;
        n = sizes.length;
        m = at.constraints().length;
        normals = at.sparseNormals();
        contacts = ActiveConstraint.withoutNormals(at, sizes, margin);
        slopes = scale(sign, at.gradient());
        terms = Arrays.stream(slopes).map(Math::abs).toArray();
        lambda = maxNorm(slopes) == 0
                ? new double[m]
                : at.multipliers().map(own -> scale(sign, own)).orElseGet(this::leastSquares);
        double[] rounding = normals.magnitudes(at.x());
        for (int i = 0; i < m; i++) {
            double weight = equality(i) ? lambda[i] : Math.max(0, lambda[i]);
            lambda[i] = weight;
            if (weight != 0) {
                normals.addTo(slopes, weight, i);
                normals.visit(i, (j, value) -> terms[j] += Math.abs(weight * value));
                complementarity +=
                        Math.abs(weight) * Math.max(0, Math.abs(at.constraints()[i]) - 4 * EPSILON * rounding[i]);
            }
        }
        gradient = slopes.clone();
        rooms = new double[n];
        for (int j = 0; j < n; j++) {
            double room = Math.max(0, slopes[j] > 0 ? at.x()[j] - box.lower(j) : box.upper(j) - at.x()[j]);
            rooms[j] = room <= sizes[j] && (slopes[j] != 0 || box.lower(j) == box.upper(j))
                    ? room
                    : Double.POSITIVE_INFINITY;
            if (rooms[j] <= sizes[j]) {
                complementarity += room == 0 ? 0 : room * Math.abs(slopes[j]);
                gradient[j] = 0;
                terms[j] = Double.isFinite(terms[j]) ? terms[j] : 0;
            }
        }
    }

    private boolean equality(int i) {
        return at.model().constraints().get(i).equality();
    }

    private SaddlePointSystem projection(double[] units) {
        return Faces.projection(at, hessian != null ? hessian : SparseMatrix.zero(n), units);
    }

    /** Multipliers for a point that has none, without the inequalities that would pull. */
    private double[] leastSquares() {
        Set<Integer> released = new HashSet<>();
        double[] found = new double[m];
        for (int round = 0, before = -1;
                round < RELEASING_ROUNDS && released.size() > before && normals.finite();
                round++) {
            before = released.size();
            double[] units = Faces.units(at, sizes, contacts, contact -> !released.contains(contact.index()));
            double[] solution = projection(units).solve(times(units, Arrays.copyOf(scale(-1, slopes), n + m)));
            double[] left = slopes.clone();
            for (int i = 0; i < m; i++) {
                found[i] = solution[n + i] * units[n + i];
                normals.addTo(left, found[i], i);
            }
            contacts.stream()
                    .filter(contact -> !contact.equality())
                    .map(ActiveConstraint::index)
                    .filter(i -> (i < m ? found[i] : (i - m) % 2 == 0 ? left[(i - m) / 2] : -left[(i - m) / 2]) < 0)
                    .forEach(released::add);
        }
        return found;
    }

    @Override
    public List<ActiveConstraint> contacts() {
        return contacts;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public double[] multipliers() {
        return scale(sign, lambda);
    }

    @Override
    public double complementarity() {
        return complementarity;
    }

    @Override
    public double[] terms() {
        return terms;
    }

    @Override
    public boolean regular() {
        return true;
    }

    @Override
    public double blur() {
        return SOFTNESS;
    }

    /** The multiplier of each contact. A variable's slope goes to the first constraint or bound on it alone that can bear it. */
    double[] contactMultipliers() {
        double[] left = subtract(slopes, gradient);
        double[] found = new double[contacts.size()];
        for (int k = 0; k < found.length; k++) {
            ActiveConstraint contact = contacts.get(k);
            int i = contact.index();
            ScalarFunction.Affine alone = i >= m
                    ? new ScalarFunction.Affine((i - m) / 2, (i - m) % 2 * 2 - 1, 0)
                    : lambda[i] != 0
                            ? null
                            : at.model()
                                    .constraints()
                                    .get(i)
                                    .function()
                                    .affineInOne(at.x())
                                    .orElse(null);
            if (alone == null) {
                found[k] = sign * lambda[i];
            } else if (contact.equality() || left[alone.variable()] * alone.slope() < 0) {
                found[k] = 0 - sign * left[alone.variable()] / alone.slope();
                left[alone.variable()] = 0;
            }
        }
        return found;
    }

    /** Whether the normals of the contacts are independent: if not, only their softness can meet a random right side. */
    boolean independent() {
        double[] units = Faces.units(at, sizes, contacts, contact -> true);
        double[] right = new SplittableRandom(0).doubles(n + m, -1, 1).toArray();
        Arrays.setAll(right, i -> i < n || units[i] == 0 ? 0 : right[i]);
        return contacts.size() <= n && maxNorm(projection(units).solve(right)) * SOFTNESS < 0.05;
    }

    private SparseMatrix hessian() {
        if (hessian == null) {
            hessian = at.sparse().hessian(at.x(), sign, lambda);
        }
        return hessian;
    }

    @Override
    public NewtonStep newton(Tolerance tolerance, Noise noise) {
        double[] magnitudes = hessian().symmetricMagnitudes(at.x());
        double[] doubts = noise.gradient(magnitudes, new double[0]);
        accumulate(doubts, MultiplierEstimate.ROUNDING, terms);
        double[] units = new double[n + m];
        double[] added = new double[n + m];
        double[] right = new double[n + m];
        BitSet coupled = new BitSet();
        for (int i = 0; i < m; i++) {
            if (equality(i) || lambda[i] > 0) {
                units[n + i] = 1;
                added[n + i] = equality(i) ? 0 : Math.max(-1e200, Math.min(0, at.constraints()[i]) / lambda[i]);
                right[n + i] = -at.constraints()[i];
                normals.visit(i, (j, value) -> coupled.set(j));
            }
        }
        double steepest = maxNorm(times(at.gradient(), sizes));
        steepest = steepest > 0 && Double.isFinite(steepest) ? steepest : 1;
        double[] sure = new double[n];
        for (int j = 0; j < n; j++) {
            // Huge multipliers that cancel each other must not hide the gradient of f.
            double allowed = doubts[j]
                    + (coupled.get(j)
                            ? tolerance.cancelled() * Math.min(terms[j], 10 * steepest / sizes[j])
                                    + EPSILON * steepest / sizes[j]
                            : 0);
            sure[j] = Math.max(0, Math.abs(gradient[j]) - allowed);
            if (rooms[j] > 1e-100) {
                units[j] = 1;
                added[j] = Math.abs(slopes[j]) / rooms[j] + allowed / (tolerance.step() * sizes[j]);
                right[j] = -slopes[j];
            }
        }
        SaddlePointSystem system = at.sparse().system(hessian(), normals);
        system.set(hessian(), 1, normals, units);
        double[] solution = system.factorise(added, SOFTNESS) ? system.solve(right) : new double[] {Double.NaN};
        double[] step = Arrays.copyOf(solution, n);
        if (solution.length < n + m || !(system.error() <= SOLVED) || (maxNorm(sure) > 0 && pulls(solution))) {
            step[0] = Double.NaN;
        }
        return new NewtonStep(
                step,
                Vectors.absDot(sure, step) / 2,
                doubts,
                Vectors.absDot(magnitudes, at.x()),
                solution.length < n + m
                        ? List.of()
                        : Stream.concat(
                                        level(coupled, doubts).stream(),
                                        blurred(system, units, doubts, tolerance).stream())
                                .toList());
    }

    /** Whether the step would turn a multiplier round, so that its constraint hides a slope that is still to be followed. */
    private boolean pulls(double[] solution) {
        return contacts.stream()
                .anyMatch(contact -> contact.index() < m
                        && !contact.equality()
                        && lambda[contact.index()] > 0
                        && solution[n + contact.index()] < -100 * lambda[contact.index()]);
    }

    /** A direction in which rounding alone moves the step by much of the tolerance, if there is one. It may mix many variables. */
    private Optional<NewtonStep.Level> blurred(
            SaddlePointSystem system, double[] units, double[] doubts, Tolerance tolerance) {
        double[] v = times(sizes, new SplittableRandom(0).doubles(n, 0.5, 1).toArray());
        for (int round = 0; round < BLURRING_ROUNDS && Sizes.relative(v, sizes) > 1e-3; round++) {
            double[] right = new double[n + m];
            for (int j = 0; j < n; j++) {
                right[j] = units[j] * doubts[j] * v[j] / (tolerance.step() * sizes[j]);
            }
            v = Arrays.copyOf(system.solve(right), n);
        }
        return Sizes.relative(v, sizes) > 1e-3
                ? Optional.of(new NewtonStep.Level(v, Vectors.absDot(v, doubts)))
                : Optional.empty();
    }

    /** The free variables whose curvature is too little for their slopes to say anything. */
    private List<NewtonStep.Level> level(BitSet coupled, double[] doubts) {
        double[] reach = hessian().symmetricMagnitudes(sizes);
        return IntStream.range(0, n)
                .filter(j -> !coupled.get(j) && rooms[j] > sizes[j] && doubts[j] >= Tolerance.LOOSE.step() * reach[j])
                .limit(NewtonStep.MOST_SINGLE)
                .mapToObj(j -> new NewtonStep.Level(Vectors.unit(n, j), doubts[j]))
                .toList();
    }

    @Override
    public Curvature curvature(NewtonStep newton) {
        return face().curvature();
    }

    @Override
    public double[] restore(double[] y, boolean all) {
        return face().restore(y, all);
    }

    private BearingFace face() {
        return new BearingFace(
                at, box, sizes, contacts, hessian(), new BearingFace.Balance(lambda, slopes, terms, rooms));
    }
}
