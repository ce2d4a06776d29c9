package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.UpdatedQr;
import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.solver.Point;
import java.util.stream.IntStream;

/** The multipliers of the equalities that best balance the gradient of the Lagrangian, given those of the other rows. */
final class FirstMultipliers {
    private FirstMultipliers() {}

    static double[] dense(BarrierProblem problem, Point at, double[] duals) {
        int n = at.x().length;
        UpdatedQr equalities = new UpdatedQr(n, at.model().constraints().estimated());
        IntStream.range(0, n).filter(problem::fixed).forEach(j -> equalities.add(-1, Vectors.unit(n, j)));
        IntStream.range(0, problem.constraints())
                .filter(problem::equality)
                .forEach(k -> equalities.add(k, scale(problem.scale(k), at.normals()[k])));
        double[] found = equalities.multipliers(problem.lagrangianGradient(at, duals));
        double[] estimates = new double[problem.constraints()];
        for (int p = 0; p < found.length; p++) {
            if (equalities.label(p) >= 0) {
                estimates[equalities.label(p)] = found[p];
            }
        }
        return estimates;
    }

    static double[] sparse(BarrierProblem problem, Point at, double[] duals) {
        if (IntStream.range(0, problem.constraints()).noneMatch(problem::equality)) {
            return new double[0];
        }
        SparseMatrix hessian = at.sparse().hessian(at.x(), 1, new double[problem.constraints()]);
        return SparsePrimalDual.projection(problem, at, hessian, 1e-8)
                .multipliers(problem.lagrangianGradient(at, duals));
    }
}
