package dev.nadir.solver.constrained.penalty;

import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Constraint;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.common.Lagrangian;
import java.util.Arrays;
import java.util.List;

/**
 * f + Σ ψᵢ(cᵢ): a penalty function, an augmented Lagrangian or a barrier function. Its gradient is that of the
 * Lagrangian with λᵢ = ψᵢ′, which is why those slopes estimate the multipliers.
 */
@Internal
public final class PenaltySum extends Merit {
    /** ψ, ψ′ and ψ″ at one value of c. */
    record Term(double value, double slope, double curvature) {
        /** λc + c²/2μ; for an inequality, at its least over a slack. */
        static Term augmented(double c, boolean equality, double lambda, double mu) {
            return equality || lambda + c / mu > 0
                    ? new Term(c * (lambda + c / (2 * mu)), lambda + c / mu, 1 / mu)
                    : new Term(-mu * lambda * lambda / 2, 0, 0);
        }

        /** −μ ln(−c). */
        static Term barrier(double c, double mu) {
            return new Term(-mu * StrictMath.log(-c), -mu / c, mu / c / c);
        }
    }

    private final List<Constraint> constraints;
    private final double[] lambda;
    private final double mu;
    private final boolean barrier;

    private PenaltySum(Run run, double[] lambda, double mu, boolean barrier) {
        super(run);
        constraints = run.model().constraints();
        this.lambda = lambda;
        this.mu = mu;
        this.barrier = barrier;
    }

    public static PenaltySum augmented(Run run, double[] lambda, double mu) {
        return new PenaltySum(run, lambda, mu, false);
    }

    /** The quadratic penalty, but with a barrier for the inequalities if so asked. */
    static PenaltySum plain(Run run, double mu, boolean barrier) {
        return new PenaltySum(run, new double[run.model().constraints().size()], mu, barrier);
    }

    private Term term(Point at, int i) {
        boolean equality = constraints.get(i).equality();
        double c = at.constraints()[i];
        return barrier && !equality ? Term.barrier(c, mu) : Term.augmented(c, equality, lambda[i], mu);
    }

    @Override
    boolean admits(double[] x) {
        return !barrier
                || constraints.stream()
                        .allMatch(c -> c.equality() || c.function().value(x) < 0);
    }

    @Override
    double value(Point at, double[] z) {
        double sum = 0;
        for (int i = 0; i < lambda.length; i++) {
            sum += term(at, i).value;
        }
        return at.value() + sum;
    }

    @Override
    public double[] multipliers(Point at, double[] z) {
        double[] slopes = new double[lambda.length];
        Arrays.setAll(slopes, i -> term(at, i).slope);
        return slopes;
    }

    @Override
    double[] gradient(Point at, double[] z) {
        return at.lagrangianGradient(multipliers(at, z));
    }

    @Override
    public boolean hasHessian() {
        return true;
    }

    @Override
    public double[][] hessian(double[] z) {
        if (!admits(z)) {
            double[][] undefined = new double[z.length][z.length];
            Arrays.stream(undefined).forEach(row -> Arrays.fill(row, Double.NaN));
            return undefined;
        }
        Point at = point(z);
        double[][] hessian = at.lagrangianHessian(1, multipliers(at, z));
        for (int i = 0; i < lambda.length; i++) {
            Lagrangian.addSquare(hessian, term(at, i).curvature, at.normals()[i]);
        }
        return hessian;
    }

    @Override
    public double[] hessianProduct(double[] z, double[] v) {
        return times(hessian(z), v);
    }
}
