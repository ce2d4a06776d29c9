package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.text.Numbers;

/**
 * When a point is near enough to a stationary one. The measure is Newton's step relative to the size of each variable,
 * so it survives rescaling f or x and adding a constant to f. The classical relative gradient only ever asks for more.
 */
@Internal
public final class Tolerances {
    /** About √ε: as near as comparing values of f can bring a method. */
    public static final double STEP = 1e-8;

    /** For a method that can do no more, and for a point typed with a few digits. */
    public static final double LOOSE_STEP = 1e-5;

    /** At a degenerate minimum, such as that of 1 + x⁴, f is flat to rounding this far out. */
    private static final double DEGENERATE_STEP = 1e-2;

    /** There the decrease still to come must be this small a part of the decrease achieved. */
    private static final double NEGLIGIBLE_DECREASE = 1e-12;

    /** So near that x has hardly a digit left to gain, however large the gradient is in f's units. */
    private static final double ROUNDING_STEP = 1e-13;

    /** The bound on the relative gradient. */
    public static final double GRADIENT = 1e-5;

    private static final double LOOSE_GRADIENT = 1e-4;

    private final double[] start;
    private final double firstValue;

    /** For a run from {@code start}, which tells the scale of a variable that ends near zero. */
    public Tolerances(double[] start, double firstValue) {
        this.start = start;
        this.firstValue = firstValue;
    }

    double[] start() {
        return start;
    }

    /** How far f has fallen from the start to this value. */
    double fall(double value) {
        return firstValue - value;
    }

    /** The greatest |gᵢ|·max(1, |xᵢ|)/max(1, |f|). */
    public static double relativeGradient(double[] gradient, double[] x, double value) {
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = Math.max(largest, Math.abs(gradient[i]) * Math.max(1, Math.abs(x[i])));
        }
        return largest / Math.max(1, Math.abs(value));
    }

    /** The size of each variable: its magnitude; or, near zero, that of its start or 1 if that is less. */
    public double[] sizes(double[] x) {
        double any = Math.max(maxNorm(start), maxNorm(x));
        double[] sizes = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            sizes[i] = Math.max(Math.abs(x[i]), Math.min(1, start[i] != 0 ? Math.abs(start[i]) : any));
        }
        return sizes;
    }

    /** The greatest entry of the step, relative to the size of its variable. */
    public double relative(double[] step, double[] x) {
        double[] sizes = sizes(x);
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = Math.max(largest, step[i] == 0 ? 0 : Math.abs(step[i]) / sizes[i]);
        }
        return largest;
    }

    /** The strict test. */
    public ConvergenceCriterion.Finding strict(NewtonStep newton, double[] x, double relativeGradient) {
        double distance = relative(newton.step(), x);
        return distance <= STEP && relativeGradient <= GRADIENT
                ? found(distance, STEP)
                : new ConvergenceCriterion.Finding(false, "");
    }

    /** The test where a method can do no more. Give a relative gradient of 0 to leave that condition out. */
    public ConvergenceCriterion.Finding loose(NewtonStep newton, double[] x, double value, double relativeGradient) {
        double distance = relative(newton.step(), x);
        if (newton.decrease() <= 4 * EPSILON * Math.abs(value) && maxNorm(newton.step()) <= ROUNDING_STEP) {
            // At the origin no variable has a size, and f cannot tell the two points apart.
            distance = Math.min(distance, maxNorm(newton.step()));
        }
        // Beside a pole such as that of −1/x² the step is tiny too, but it would gain as much again.
        boolean rounded =
                distance <= ROUNDING_STEP && newton.decrease() <= STEP * Math.max(Math.abs(value), fall(value));
        if (rounded || (distance <= LOOSE_STEP && relativeGradient <= LOOSE_GRADIENT)) {
            return found(distance, distance <= STEP ? STEP : LOOSE_STEP);
        }
        if (distance <= DEGENERATE_STEP
                && relativeGradient <= LOOSE_GRADIENT
                && newton.decrease() <= NEGLIGIBLE_DECREASE * fall(value)) {
            return new ConvergenceCriterion.Finding(
                    true,
                    "The point is stationary as far as f can tell: Newton's step would change f by "
                            + Numbers.brief(newton.decrease()) + ", under 1e-12 of the change so far.");
        }
        String measure;
        if (Double.isNaN(distance)) {
            measure = "the derivatives are not finite there";
        } else if (distance <= LOOSE_STEP) {
            measure = "the relative gradient is " + Numbers.brief(relativeGradient) + ", above "
                    + Numbers.brief(LOOSE_GRADIENT);
        } else if (distance > 1e100) {
            measure = "f has a slope there, and no curvature to end it";
        } else {
            measure = "Newton's step is " + Numbers.brief(distance) + " of x, above " + Numbers.brief(LOOSE_STEP);
        }
        return new ConvergenceCriterion.Finding(
                false,
                "The point is not stationary: " + measure
                        + ". Try another method or start, and check that f is smooth there.");
    }

    private static ConvergenceCriterion.Finding found(double distance, double threshold) {
        return new ConvergenceCriterion.Finding(
                true,
                distance == 0
                        ? "The point is stationary: the gradient is zero to rounding."
                        : "The point is stationary: Newton's step is " + Numbers.brief(distance) + " of x, below "
                                + Numbers.brief(threshold) + ".");
    }
}
