package dev.nadir.analysis;

import dev.nadir.graph.TaylorForms;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The tests of third and fourth order, where the Hessian in several variables is semidefinite. They apply only at a point whose
 * gradient is exactly zero: near a degenerate minimum the third derivative is small but not zero, and would suggest a saddle.
 */
final class FlatDirections {
    private static final int MOST_VARIABLES = 20;

    /** Relative to the terms that it is compared with, a smaller number is rounding. */
    private static final double NOISE = 1e-9;

    /** The kind of the point for the model's own objective, and the reason as a clause. */
    record Finding(PointKind kind, String why) {}

    private final ScalarFunction f;
    private final double[] x;
    private final Spectrum spectrum;
    private final List<double[]> flat = new ArrayList<>();

    private FlatDirections(Point at) {
        f = at.model().objective();
        x = at.x();
        spectrum = Spectrum.of(at.hessian());
        IntStream.range(0, x.length).filter(this::isFlat).forEach(k -> flat.add(axis(k)));
    }

    static Optional<Finding> examine(Point at) {
        boolean applies = at.x().length <= MOST_VARIABLES
                && Vectors.maxNorm(at.gradient()) == 0
                && Matrices.finite(at.hessian())
                && TaylorForms.along(at.model().objective(), at.x(), at.x(), 4).isPresent();
        return applies ? new FlatDirections(at).decide() : Optional.empty();
    }

    private boolean isFlat(int k) {
        return Math.abs(spectrum.values()[k]) <= 4 * Vectors.EPSILON * spectrum.radius();
    }

    private double[] axis(int k) {
        return spectrum.assemble(Vectors.unit(x.length, k));
    }

    private double derivative(double[] d, int order) {
        return TaylorForms.along(f, x, d, order).map(all -> all[order]).orElse(Double.NaN);
    }

    private Optional<Finding> decide() {
        // A small eigenvalue must not be taken for zero, so the Hessian must send each flat direction to exactly zero.
        if (flat.isEmpty() || flat.stream().anyMatch(d -> derivative(d, 2) != 0)) {
            return Optional.empty();
        }
        SplittableRandom random = new SplittableRandom(0);
        List<double[]> trials = new ArrayList<>(flat);
        for (int k = 0; k < 8 * (flat.size() - 1); k++) {
            trials.add(flat.stream()
                    .reduce(new double[x.length], (sum, d) -> Vectors.along(sum, random.nextGaussian(), d)));
        }
        boolean up = spectrum.greatest() > -spectrum.least();
        boolean down = spectrum.greatest() < -spectrum.least();
        boolean everywhere = true;
        for (double[] d : trials) {
            double fourth = derivative(d, 4);
            if (Math.abs(derivative(d, 3)) > NOISE * (Math.abs(fourth) + spectrum.radius())) {
                return Optional.of(new Finding(
                        PointKind.SADDLE, "the third derivative along " + Numbers.point(d) + " is not zero"));
            }
            double bending = bending(d);
            boolean decided =
                    Math.abs(fourth - bending) > NOISE * (Math.abs(fourth) + Math.abs(bending) + spectrum.radius());
            up |= decided && fourth > bending;
            down |= decided && fourth < bending;
            everywhere &= decided;
        }
        if (up && down) {
            return Optional.of(
                    new Finding(PointKind.SADDLE, "the terms of fourth order show both higher and lower points"));
        }
        return everywhere && (flat.size() == 1 || (x.length == 2 && definiteQuartic()))
                ? Optional.of(new Finding(
                        up ? PointKind.MINIMUM : PointKind.MAXIMUM,
                        "the terms of fourth order keep one sign where the Hessian is flat"))
                : Optional.empty();
    }

    /** What the fourth derivative along d loses when the path follows the valley's floor: 3 Σ f‴(d, d, v)²/λ. */
    private double bending(double[] d) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            if (!isFlat(k)) {
                double[] v = axis(k);
                double mixed = (derivative(Vectors.along(d, 1, v), 3)
                                - derivative(Vectors.along(d, -1, v), 3)
                                - 2 * derivative(v, 3))
                        / 6;
                sum += 3 * mixed * mixed / spectrum.values()[k];
            }
        }
        return sum;
    }

    /** Whether a·u⁴ + b·u³v + c·u²v² + d·uv³ + e·v⁴ has no real root, by its discriminant (Rees, 1922). */
    private boolean definiteQuartic() {
        DoubleUnaryOperator q = t -> derivative(new double[] {t, 1}, 4);
        double a = derivative(new double[] {1, 0}, 4);
        double e = q.applyAsDouble(0);
        double c = (q.applyAsDouble(1) + q.applyAsDouble(-1)) / 2 - a - e;
        double odd = (q.applyAsDouble(1) - q.applyAsDouble(-1)) / 2;
        double b = ((q.applyAsDouble(2) - q.applyAsDouble(-2)) / 4 - odd) / 3;
        double d = odd - b;
        double i = 12 * a * e - 3 * b * d + c * c;
        double j = 72 * a * c * e + 9 * b * c * d - 27 * (a * d * d + e * b * b) - 2 * c * c * c;
        double p = 8 * a * c - 3 * b * b;
        return 4 * i * i * i - j * j > NOISE * (Math.abs(4 * i * i * i) + j * j) && (p > 0 || 16 * a * a * i > p * p);
    }
}
