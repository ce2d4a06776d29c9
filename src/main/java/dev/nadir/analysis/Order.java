package dev.nadir.analysis;

import dev.nadir.text.Numbers;
import java.util.Locale;

/**
 * How fast a run converged, measured on its last iterates: eₖ₊₁ ≈ rate·eₖ^order, where e is the distance to the limit.
 *
 * @param order 1 for linear convergence, about 2 for quadratic; NaN when the run does not tell
 * @param rate for linear convergence the factor by which the error falls in a step; otherwise the last such factor
 * @param predictedRate for steepest descent (κ − 1)/(κ + 1), the worst rate with exact searches; otherwise NaN
 */
public record Order(Kind kind, double order, double rate, double predictedRate) {
    /** The kinds of convergence. */
    public enum Kind {
        /** The run is too short to tell, or its iterates do not settle. */
        UNKNOWN,
        /** The search was global, or its trace has dropped the points. */
        UNMEASURED,
        /** The factor by which the error falls tends to 1. */
        SUBLINEAR,
        /** The error falls by a steady factor. */
        LINEAR,
        /** The factor tends to 0, at an order below or above the second. */
        SUPERLINEAR,
        /** The number of correct digits doubles with each step. */
        QUADRATIC
    }

    /** A word or two for a table: "quadratic", "linear, 0.8"; empty when unknown. */
    public String label() {
        return switch (kind) {
            case UNKNOWN, UNMEASURED -> "";
            case LINEAR -> "linear, " + factor(rate);
            case SUPERLINEAR -> fastName();
            default -> kind.name().toLowerCase(Locale.ROOT);
        };
    }

    private String fastName() {
        return Math.round(order) == 3 ? "cubic" : "superlinear";
    }

    /** Enough digits to tell a rate from 1. */
    private static String factor(double rate) {
        return Numbers.text(rate, rate < 0.9 || rate >= 1 ? 2 : 2 - (int) Math.ceil(StrictMath.log10(1 - rate)));
    }

    /** The finding as a sentence. */
    @Override
    public String toString() {
        return switch (kind) {
            case UNKNOWN ->
                Double.isNaN(rate)
                        ? "The run is too short to tell its order of convergence."
                        : "The iterates do not settle, so they have no order of convergence.";
            case UNMEASURED ->
                "The order of convergence is measured only for a local method whose trace keeps its points.";
            case SUBLINEAR -> "Convergence is sublinear: the factor by which the error falls creeps towards 1.";
            case LINEAR ->
                "Convergence is linear, at a measured rate of " + factor(rate) + " a step"
                        + (Double.isNaN(predictedRate)
                                ? "."
                                : "; the condition number κ = "
                                        + Numbers.brief((1 + predictedRate) / (1 - predictedRate))
                                        + " predicts (κ − 1)/(κ + 1) = " + factor(predictedRate)
                                        + " at worst, with exact searches.");
            case SUPERLINEAR ->
                "Convergence is " + fastName() + ", with a measured order of " + Numbers.text(order, 2) + ".";
            case QUADRATIC -> "Convergence is quadratic, with a measured order of " + Numbers.text(order, 2) + ".";
        };
    }
}
