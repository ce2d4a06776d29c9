package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.SymmetricFactors;
import dev.nadir.linalg.SymmetricIndefinite;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.common.Lagrangian;
import java.util.Arrays;
import java.util.Optional;

/** Newton's equations as a full matrix. */
final class DensePrimalDual extends PrimalDualSystem {
    /** Folding in a row with a greater z/s than this would drown H in rounding. */
    private static final double FOLDABLE = 100;

    private final Run run;
    private final double[][] matrix;
    private double[] balance = {};
    private Optional<SymmetricFactors> factors = Optional.empty();

    /** The system for the Hessian of the unscaled Lagrangian. */
    DensePrimalDual(Run run, BarrierProblem problem, BarrierProblem.State state, double mu, double[][] hessian) {
        super(problem, state, mu, problem.constraints() > hessian.length ? FOLDABLE : -1);
        this.run = run;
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

    private double[] normal(int k) {
        double[] normal = Vectors.scale(problem.scale(k), state.point().normals()[k]);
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

    /** It does if the equalities depend on one another here. */
    @Override
    boolean needsSoftening(boolean earlier) {
        double[] units = problem.units(state.point().x());
        UpdatedQr face = new UpdatedQr(n, run.model().constraints().estimated());
        return Arrays.stream(kept).anyMatch(k -> problem.equality(k) && !face.add(k, times(normal(k), units)));
    }

    @Override
    void addToDiagonal(int i, double value) {
        matrix[i][i] += value;
    }

    @Override
    Optional<SymmetricFactors> attempt() {
        if (!Matrices.finite(matrix)) {
            return Optional.empty();
        }
        balance = new double[matrix.length];
        Arrays.setAll(balance, i -> 1 / Math.sqrt(Math.max(maxNorm(matrix[i]), 1e-100)));
        factors = Optional.of(new SymmetricIndefinite(Matrices.scaled(matrix, balance), run::poll));
        return factors;
    }

    @Override
    double[] refined(double[] right) {
        double[] solution = new double[right.length];
        double[] left = right;
        for (int round = 0; round < 4; round++) {
            double[] better =
                    Vectors.add(solution, times(balance, factors.orElseThrow().solve(times(balance, left))));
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
