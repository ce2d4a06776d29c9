package dev.nadir.convergence;

import static dev.nadir.convergence.ScaledHessian.FLAT;
import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.convergence.ScaledHessian.Solve;
import dev.nadir.linalg.Chunks;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The local model from products with the Hessian, for many variables that have only bounds. Conjugate gradients solve
 * for Newton's step, and on a random right side they find any direction whose curvature is not positive (Royer, O'Neill
 * and Wright, 2020). The matrix is first equilibrated, so that the variables' units do not matter.
 */
final class MatrixFreeLocalModel implements LocalModel {
    /** A solve is exact once its residual has fallen to this part. A shorter one may hide a long step. */
    private static final double SOLVED = 1e-6;

    /** In floating point, n products are often not enough. */
    private static final int PRODUCTS_A_VARIABLE = 5;

    /** The second-order test gives up after so many products, times the number of variables. */
    private static final double MOST_WORK = 3e7;

    private static final int LEAST_PRODUCTS = 50;
    private static final int SCALING_ROUNDS = 2;
    private static final int SCALING_SAMPLES = 2;

    private final Point at;
    private final double[] sizes;
    private final double sign;
    private final int n;
    private final double[] gradient;
    private final double[] onto;
    private final BitSet held = new BitSet();
    private final BitSet weightless = new BitSet();
    private final SplittableRandom random = new SplittableRandom(0);
    private double complementarity;

    /** 1/√ of about the size of each row; zero for a variable that is held, or has no curvature at all. */
    private double[] d = {};

    private @Nullable Solve search;
    private @Nullable List<NewtonStep.Level> levels;

    /** With a {@code sign} of −1 it is the model of −f. */
    MatrixFreeLocalModel(Point at, Bounds box, double[] sizes, ActiveConstraint.Margin margin, double sign) {
        this.at = at;
        this.sizes = sizes;
        this.sign = sign;
        n = sizes.length;
        gradient = scale(sign, at.gradient());
        onto = new double[n];
        for (int j = 0; box.any() && j < n; j++) {
            double x = at.x()[j];
            double room = (gradient[j] > 0 ? box.lower(j) : box.upper(j)) - x;
            if (box.lower(j) == box.upper(j) || (gradient[j] != 0 && margin.covers(room, sizes[j], 0))) {
                held.set(j);
                onto[j] = room;
                complementarity += room == 0 ? 0 : Math.abs(room * gradient[j]);
                gradient[j] = 0;
            } else if (x <= box.lower(j) || x >= box.upper(j)) {
                weightless.set(j);
            }
        }
    }

    @Override
    public List<ActiveConstraint> contacts() {
        return List.of();
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public double[] multipliers() {
        return new double[at.model().constraints().size()];
    }

    @Override
    public double complementarity() {
        return complementarity;
    }

    @Override
    public double[] terms() {
        double[] g = at.gradient();
        return Vectors.of(n, j -> Double.isFinite(g[j]) ? Math.abs(g[j]) : 0);
    }

    @Override
    public boolean regular() {
        return true;
    }

    @Override
    public double[] restore(double[] y, boolean all) {
        return y;
    }

    private ScaledHessian scaled() {
        return new ScaledHessian(at, d, sign);
    }

    /** Entries of either sign and unlike sizes, so that no row cancels. */
    private double[] draw() {
        double[] u = new double[n];
        for (int j = 0; j < n; j++) {
            double r = random.nextDouble() - 0.5;
            u[j] = r + Math.copySign(0.75, r);
        }
        return u;
    }

    /** Scales the rows by their norms, as estimated from random products (after Bradley and Murray, 2011). */
    private void equilibrate() {
        d = sizes.clone();
        held.stream().forEach(j -> d[j] = 0);
        for (int round = 0; round < SCALING_ROUNDS; round++) {
            double[] rows = new double[n];
            for (int k = 0; k < SCALING_SAMPLES; k++) {
                double[] w = scaled().product(draw());
                Chunks.set(rows, j -> Math.max(rows[j], Math.abs(w[j])));
            }
            Chunks.set(d, j -> rows[j] < Double.MIN_NORMAL ? 0 : d[j] / Math.sqrt(rows[j]));
        }
    }

    @Override
    public NewtonStep newton(Tolerance tolerance, Noise noise) {
        equilibrate();
        double[] resolutions = Noise.resolutions(at);
        double[] magnitudes = Vectors.of(n, j -> d[j] == 0 ? 0 : resolutions[j] / d[j] / d[j]);
        double[] doubts = noise.gradient(magnitudes, new double[0]);
        double[] sure = Vectors.of(n, j -> Math.abs(gradient[j]) <= doubts[j] ? 0 : -gradient[j]);
        double[] b = times(d, sure);
        // Each variable must be resolved to a hundredth of its tolerance, however faint it is beside the others.
        double part = SOLVED * maxNorm(b);
        double[] allowed = Vectors.of(
                n,
                j -> d[j] == 0
                        ? 0
                        : Math.max(d[j] * doubts[j], Math.min(part, tolerance.step() * sizes[j] / d[j] / 100)));
        // Of an iterate it is only asked whether its step is short.
        double longest = tolerance.strict() ? hopeless() : Double.POSITIVE_INFINITY;
        Solve solve = scaled().solve(b, allowed, PRODUCTS_A_VARIABLE * (double) n, false, longest);
        double[] step = new double[n];
        double magnitude = 0;
        for (int j = 0; j < n; j++) {
            step[j] = held.get(j) ? onto[j] : d[j] > 0 ? d[j] * solve.z()[j] : Math.signum(sure[j]) * 1e150 * sizes[j];
            magnitude += magnitudes[j] * resolutions[j];
        }
        step[0] = solve.ended() ? step[0] : Double.NaN;
        return new NewtonStep(
                step,
                Math.abs(dot(sure, step)) / 2,
                doubts,
                magnitude,
                () -> Sizes.relative(step, sizes) < 1 ? level(doubts) : List.of());
    }

    private List<NewtonStep.Level> level(double[] doubts) {
        if (levels == null) {
            levels = findLevel(doubts);
        }
        return levels;
    }

    private List<NewtonStep.Level> findLevel(double[] doubts) {
        List<NewtonStep.Level> level = new ArrayList<>();
        IntToDoubleFunction blur =
                j -> d[j] > 0 ? doubts[j] * d[j] * d[j] / sizes[j] : doubts[j] > 0 ? Double.MAX_VALUE : 1;
        IntStream.range(0, n)
                .filter(j -> !held.get(j) && blur.applyAsDouble(j) > Tolerance.LOOSE.step())
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -blur.applyAsDouble(j)))
                .limit(NewtonStep.MOST_SINGLE)
                .forEach(j -> level.add(new NewtonStep.Level(Vectors.unit(n, j), doubts[j])));
        Solve found = search();
        if (found.open() != null && found.least() >= -FLAT) {
            double[] direction = times(d, refined(refined(found.open())));
            level.add(new NewtonStep.Level(direction, Vectors.absDot(direction, doubts)));
        }
        return level;
    }

    /** A flat direction without most of what it still has of the curved ones. */
    private double[] refined(double[] v) {
        double[] b = scaled().product(v);
        double[] allowed = new double[n];
        Arrays.fill(allowed, Math.max(SOLVED * maxNorm(b), Noise.MARGIN * EPSILON * maxNorm(v)));
        return subtract(v, scaled().solve(b, allowed, searchLength(), true).z());
    }

    private double searchLength() {
        return Math.min(PRODUCTS_A_VARIABLE * (double) n, Math.max(LEAST_PRODUCTS, MOST_WORK / n));
    }

    private Solve search() {
        if (search == null) {
            double[] b = draw();
            double[] allowed = new double[n];
            Arrays.setAll(b, j -> d[j] == 0 ? 0 : b[j]);
            Arrays.fill(allowed, Math.sqrt(SOLVED));
            search = scaled().solve(b, allowed, searchLength(), true);
        }
        return search;
    }

    /** The length of z beyond which some variable's step is sure to fail even the loose test. */
    private double hopeless() {
        return Tolerance.LOOSE.step() * Vectors.norm(Vectors.of(n, j -> d[j] == 0 ? 0 : sizes[j] / d[j]));
    }

    @Override
    public Curvature curvature(NewtonStep newton) {
        Solve found = search();
        List<double[]> open = new ArrayList<>();
        if (found.open() != null) {
            open.add(times(d, found.open()));
        }
        // A variable's curvature is zero if its row is, or if the row changes across the step, as that of x⁴ does.
        double[] u = times(d, draw());
        double[] here = at.hessianProduct(u);
        double[] mirror = at.model().bounds().project(along(at.x(), 2, newton.step()));
        double[] beyond = Arrays.equals(mirror, at.x()) || at.estimated()
                ? here
                : at.neighbour(mirror).hessianProduct(u);
        double[] flat = new double[n];
        Arrays.setAll(
                flat, j -> !held.get(j) && (d[j] == 0 || 4 * d[j] * Math.abs(beyond[j] - here[j]) > 1) ? sizes[j] : 0);
        if (maxNorm(flat) > 0) {
            open.add(flat);
        }
        boolean negative = found.least() < -FLAT;
        boolean positive = found.greatest() > FLAT || !held.isEmpty();
        return new Curvature(
                positive,
                negative && weightless.isEmpty(),
                !open.isEmpty() && (!negative || maxNorm(flat) > 0),
                found.ended() && !negative,
                weightless.isEmpty(),
                open,
                new double[0]);
    }
}
