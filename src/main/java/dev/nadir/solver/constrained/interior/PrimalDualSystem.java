package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.add;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.SymmetricIndefinite;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.common.Lagrangian;
import dev.nadir.solver.constrained.common.Smoothness;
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
 * The bounds and the slack inequalities are folded into Σ. The step leads downhill if the matrix has as many negative
 * eigenvalues as J has rows, and the shift δ is raised until it does (Wächter and Biegler, 2006).
 */
final class PrimalDualSystem {
    private static final double FIRST_SHIFT = 1e-4;
    private static final double LEAST_SHIFT = 1e-30;
    private static final double GREATEST_SHIFT = 1e40;

    /** Folding in a row with a smaller s/z than this would drown H in rounding. */
    private static final double FOLDED = 1e-2;

    /** The changes of x, and of each row's slack and multiplier. */
    record Direction(double[] x, double[] slacks, double[] duals) {}

    private final BarrierProblem problem;
    private final State state;
    private final double mu;
    private final int n;
    private final int[] kept;
    private final double[][] matrix;
    private double[] balance = {};
    private double shift;
    private Optional<SymmetricIndefinite> factors = Optional.empty();

    /** The system for the Hessian of the unscaled Lagrangian. */
    PrimalDualSystem(BarrierProblem problem, State state, double mu, double[][] hessian) {
        this.problem = problem;
        this.state = state;
        this.mu = mu;
        n = hessian.length;
        kept = IntStream.range(0, problem.constraints()).filter(k -> !folded(k)).toArray();
        matrix = new double[n + kept.length][n + kept.length];
        for (int j = 0; j < n; j++) {
            for (int l = 0; l < n; l++) {
                matrix[j][l] = problem.fixed(j) || problem.fixed(l) ? 0 : problem.objectiveScale() * hessian[j][l];
            }
            matrix[j][j] += problem.fixed(j) ? 1 : 0;
        }
        for (int k = 0; k < problem.rows(); k++) {
            if (folded(k)) {
                fold(k);
            }
        }
        for (int p = 0; p < kept.length; p++) {
            double[] normal = normal(kept[p]);
            for (int j = 0; j < n; j++) {
                matrix[n + p][j] = normal[j];
                matrix[j][n + p] = normal[j];
            }
            matrix[n + p][n + p] = problem.equality(kept[p]) ? 0 : -1 / stiffness(kept[p]);
        }
    }

    private double stiffness(int k) {
        return state.duals()[k] / state.slacks()[k];
    }

    private boolean folded(int k) {
        return k >= problem.constraints()
                || (!problem.equality(k) && problem.constraints() > n && stiffness(k) * FOLDED <= 1);
    }

    private double[] normal(int k) {
        double[] normal = scale(problem.scale(k), state.point().normals()[k]);
        Arrays.setAll(normal, j -> problem.fixed(j) ? 0 : normal[j]);
        return normal;
    }

    private void fold(int k) {
        if (k >= problem.constraints()) {
            matrix[problem.variable(k)][problem.variable(k)] += stiffness(k);
        } else {
            Lagrangian.addSquare(matrix, stiffness(k), normal(k));
        }
    }

    /** Finds a shift, starting from the last one that was needed, and tells whether there is one. */
    boolean factorise(Run run, double lastShift) {
        double[] units = problem.units(state.point().x());
        boolean softened = dependentEqualities(run, units);
        if (softened) {
            soften();
        }

        while (shift <= GREATEST_SHIFT && Matrices.finite(matrix)) {
            balance = new double[matrix.length];
            Arrays.setAll(balance, i -> 1 / Math.sqrt(Math.max(maxNorm(matrix[i]), 1e-100)));
            SymmetricIndefinite attempt = new SymmetricIndefinite(Matrices.scaled(matrix, balance), run::poll);
            if (!attempt.singular() && attempt.negative() == kept.length) {
                factors = Optional.of(attempt);
                return true;
            }
            if (!softened && (attempt.singular() ? shift > 0 : attempt.negative() < kept.length)) {
                softened = true;
                soften();
            } else if (shift == 0) {
                shiftTo(lastShift == 0 ? FIRST_SHIFT : Math.max(LEAST_SHIFT, lastShift / 3), units);
            } else {
                shiftTo(shift * (lastShift == 0 ? 100 : 8), units);
            }
        }
        return false;
    }

    private boolean dependentEqualities(Run run, double[] units) {
        UpdatedQr face = new UpdatedQr(n, Smoothness.estimatedNormals(run.model()));
        return Arrays.stream(kept).anyMatch(k -> problem.equality(k) && !face.add(k, times(normal(k), units)));
    }

    /** Lets the constraints give a little, so that dependent ones do not make the matrix singular. */
    private void soften() {
        for (int i = n; i < matrix.length; i++) {
            matrix[i][i] -= 1e-8 * Math.sqrt(Math.sqrt(mu));
        }
    }

    private void shiftTo(double next, double[] units) {
        for (int j = 0; j < n; j++) {
            matrix[j][j] += (next - shift) / units[j] / units[j];
        }
        shift = next;
    }

    double shift() {
        return shift;
    }

    /** The step that would take the given values of c + s to zero. */
    Direction solve(double[] residuals) {
        Point at = state.point();
        double[] s = state.slacks();
        double[] z = state.duals();
        double[] weights = z.clone();
        for (int k = 0; k < weights.length; k++) {
            if (!problem.equality(k)) {
                weights[k] = (folded(k) ? mu / s[k] + stiffness(k) * residuals[k] : z[k]) - BarrierProblem.DAMPING * mu;
            }
        }
        double[] right = Arrays.copyOf(scale(-1, problem.lagrangianGradient(at, weights)), matrix.length);
        for (int p = 0; p < kept.length; p++) {
            int k = kept[p];
            right[n + p] = (problem.equality(k) ? 0 : s[k] - mu / z[k]) - residuals[k];
        }
        double[] solution = refined(right);
        Direction d = new Direction(Arrays.copyOf(solution, n), new double[s.length], new double[s.length]);
        for (int p = 0; p < kept.length; p++) {
            d.duals[kept[p]] = solution[n + p];
        }
        for (int k = 0; k < s.length; k++) {
            if (folded(k)) {
                d.slacks[k] = -residuals[k] - problem.slope(at, k, d.x);
                d.duals[k] = mu / s[k] - z[k] - stiffness(k) * d.slacks[k];
            } else if (!problem.equality(k)) {
                d.slacks[k] = stiffness(k) > 1
                        ? mu / z[k] - s[k] - d.duals[k] / stiffness(k)
                        : -residuals[k] - problem.slope(at, k, d.x);
            }
        }
        return d;
    }

    /** The matrix grows very ill-conditioned as μ falls, and iterative refinement wins the digits back. */
    private double[] refined(double[] right) {
        double[] solution = new double[right.length];
        double[] left = right;
        for (int round = 0; round < 4; round++) {
            double[] better = add(solution, times(balance, factors.orElseThrow().solve(times(balance, left))));
            double[] rest = subtract(right, times(matrix, better));
            if (round > 0 && !(maxNorm(times(balance, rest)) < maxNorm(times(balance, left)))) {
                break;
            }
            solution = better;
            left = rest;
        }
        return solution;
    }
}
