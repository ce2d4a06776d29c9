package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.SymmetricFactors;
import dev.nadir.linalg.sparse.SaddlePointSystem;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.Optional;

/** Newton's equations as a sparse matrix. Only the bounds are folded in: the ordering finds which rows are best eliminated first. */
final class SparsePrimalDual extends PrimalDualSystem {
    /** The multipliers of bounds run off like this where the feasible set has no inside. Constraints that give a little hold them. */
    private static final double HUGE_DUAL = 1e5;

    private final SaddlePointSystem system;
    private final double[] diagonal;
    private final double softness;

    /** The system with the Hessian of the Lagrangian times a weight. For the {@code softness}, see {@link SaddlePointSystem#factorise}. */
    SparsePrimalDual(
            BarrierProblem problem,
            BarrierProblem.State state,
            double mu,
            SparseMatrix hessian,
            double weight,
            double softness) {
        super(problem, state, mu, -1);
        this.softness = softness;
        Point at = state.point();
        double[] units = new double[n + kept.length];
        diagonal = new double[units.length];
        for (int j = 0; j < n; j++) {
            units[j] = problem.fixed(j) ? 0 : 1;
        }
        for (int k = 0; k < problem.rows(); k++) {
            if (k < kept.length) {
                units[n + k] = problem.scale(k);
                diagonal[n + k] = problem.equality(k) ? 0 : -1 / stiffness(k);
            } else {
                diagonal[problem.variable(k)] += stiffness(k);
            }
        }
        system = at.sparse().system(hessian, at.sparseNormals());
        system.set(hessian, weight * problem.objectiveScale(), at.sparseNormals(), units);
    }

    /**
     * The system with the identity for H. Its solutions are the shortest step on to the constraints, and the multipliers of least
     * squares. The pattern of the {@code hessian} is kept, so that one analysis serves the whole run.
     */
    static SparsePrimalDual projection(BarrierProblem problem, Point at, SparseMatrix hessian, double stiffness) {
        double[] ones = new double[problem.rows()];
        Arrays.fill(ones, 1);
        double[] duals = new double[ones.length];
        Arrays.fill(duals, 0, problem.constraints(), stiffness);
        SparsePrimalDual projection =
                new SparsePrimalDual(problem, new BarrierProblem.State(at, ones, duals), 0, hessian, 0, 1e-12);
        Arrays.fill(projection.diagonal, 0, projection.n, 1);
        projection.attempt();
        return projection;
    }

    /** The multipliers of the constraints that best balance a gradient. */
    double[] multipliers(double[] gradient) {
        return Arrays.copyOfRange(refined(Arrays.copyOf(scale(-1, gradient), diagonal.length)), n, diagonal.length);
    }

    @Override
    boolean needsSoftening(boolean earlier) {
        return earlier || maxNorm(Arrays.copyOfRange(state.duals(), problem.constraints(), problem.rows())) > HUGE_DUAL;
    }

    @Override
    void addToDiagonal(int i, double value) {
        diagonal[i] += value;
    }

    @Override
    Optional<SymmetricFactors> attempt() {
        return system.factorise(diagonal, softness) ? Optional.of(system) : Optional.empty();
    }

    @Override
    double[] refined(double[] right) {
        return system.solve(right);
    }
}
