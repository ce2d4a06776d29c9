package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.SymmetricFactors;
import dev.nadir.solver.Point;
import dev.nadir.solver.constrained.interior.BarrierProblem.State;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Newton's equations for ∇L = 0, c + s = 0 and sₖzₖ = μ, with the slacks eliminated:
 *
 * <pre>
 * [ H + Σ + δI    J′  ] [dx]
 * [ J            −S/Z ] [dz]
 * </pre>
 *
 * The bounds, and in a full matrix the slack inequalities, are folded into Σ. The step leads downhill if the matrix has as many negative
 * eigenvalues as J has rows, and the shift δ is raised until it does (Wächter and Biegler, 2006).
 */
abstract sealed class PrimalDualSystem permits DensePrimalDual, SparsePrimalDual {
    private static final double FIRST_SHIFT = 1e-4;
    private static final double LEAST_SHIFT = 1e-30;
    private static final double GREATEST_SHIFT = 1e40;

    /** The changes of x, and of each row's slack and multiplier. */
    record Direction(double[] x, double[] slacks, double[] duals) {}

    final BarrierProblem problem;
    final State state;
    final int n;
    /** The rows that are not folded in. */
    final int[] kept;

    private final boolean[] folded;
    private final double mu;
    private double shift;
    private boolean softened;

    /** An inequality is folded in if its z/s is at most {@code foldable}. */
    PrimalDualSystem(BarrierProblem problem, State state, double mu, double foldable) {
        this.problem = problem;
        this.state = state;
        this.mu = mu;
        n = state.point().x().length;
        folded = new boolean[problem.rows()];
        for (int k = 0; k < folded.length; k++) {
            folded[k] = k >= problem.constraints() || (!problem.equality(k) && stiffness(k) <= foldable);
        }
        kept = IntStream.range(0, problem.constraints()).filter(k -> !folded[k]).toArray();
    }

    /** Whether the constraints should give a little from the first attempt, given whether an earlier system found that they had to. */
    abstract boolean needsSoftening(boolean earlier);

    abstract void addToDiagonal(int i, double value);

    /** The factors of the matrix as it is now; empty if it is not finite. */
    abstract Optional<SymmetricFactors> attempt();

    /** The solution by the last factors. The matrix grows very ill-conditioned as μ falls, and iterative refinement wins the digits back. */
    abstract double[] refined(double[] right);

    final boolean folded(int k) {
        return folded[k];
    }

    /** Finds a shift, starting from the last one that was needed, and tells whether there is one. */
    final boolean factorise(double lastShift, boolean dependent) {
        double[] units = problem.units(state.point().x());
        if (dependent) {
            soften();
        }
        while (shift <= GREATEST_SHIFT) {
            SymmetricFactors attempt = attempt().orElse(null);
            if (attempt == null || (!attempt.singular() && attempt.negative() == kept.length)) {
                return attempt != null;
            }
            if (!softened && (attempt.singular() ? shift > 0 : attempt.negative() < kept.length)) {
                soften();
            } else if (shift == 0) {
                shiftTo(lastShift == 0 ? FIRST_SHIFT : Math.max(LEAST_SHIFT, lastShift / 3), units);
            } else {
                shiftTo(shift * (lastShift == 0 ? 100 : 8), units);
            }
        }
        return false;
    }

    /** Lets the constraints give a little, so that dependent ones do not make the matrix singular. */
    private void soften() {
        softened = true;
        for (int p = 0; p < kept.length; p++) {
            addToDiagonal(n + p, -1e-8 * Math.sqrt(Math.sqrt(mu)));
        }
    }

    private void shiftTo(double next, double[] units) {
        for (int j = 0; j < n; j++) {
            addToDiagonal(j, (next - shift) / units[j] / units[j]);
        }
        shift = next;
    }

    final boolean softened() {
        return softened;
    }

    final double stiffness(int k) {
        return state.duals()[k] / state.slacks()[k];
    }

    double shift() {
        return shift;
    }

    /** The step that would take the given values of c + s to zero. */
    Direction solve(double[] residuals) {
        double[] targets = new double[residuals.length];
        Arrays.fill(targets, mu);
        return solve(residuals, targets);
    }

    /** The same, with a target of its own for each sₖzₖ. */
    Direction solve(double[] residuals, double[] targets) {
        Point at = state.point();
        double[] s = state.slacks();
        double[] z = state.duals();
        double[] weights = z.clone();
        for (int k = 0; k < weights.length; k++) {
            if (!problem.equality(k)) {
                weights[k] = (folded(k) ? targets[k] / s[k] + stiffness(k) * residuals[k] : z[k])
                        - BarrierProblem.DAMPING * mu;
            }
        }
        double[] right = Arrays.copyOf(scale(-1, problem.lagrangianGradient(at, weights)), n + kept.length);
        for (int p = 0; p < kept.length; p++) {
            int k = kept[p];
            right[n + p] = (problem.equality(k) ? 0 : s[k] - targets[k] / z[k]) - residuals[k];
        }
        double[] solution = refined(right);
        Direction d = new Direction(Arrays.copyOf(solution, n), new double[s.length], new double[s.length]);
        for (int p = 0; p < kept.length; p++) {
            d.duals[kept[p]] = solution[n + p];
        }
        for (int k = 0; k < s.length; k++) {
            if (folded(k)) {
                d.slacks[k] = -residuals[k] - problem.slope(at, k, d.x);
                d.duals[k] = targets[k] / s[k] - z[k] - stiffness(k) * d.slacks[k];
            } else if (!problem.equality(k)) {
                d.slacks[k] = stiffness(k) > 1
                        ? targets[k] / z[k] - s[k] - d.duals[k] / stiffness(k)
                        : -residuals[k] - problem.slope(at, k, d.x);
            }
        }
        return d;
    }
}
