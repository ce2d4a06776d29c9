package dev.nadir.solver.constrained.penalty;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.add;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.model.Constraint;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.penalty.PenaltySum.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * What the two exact functions share: the augmented Lagrangian A(x, λ), and the residual r(x, λ) = Nλ + J∇f of the
 * equations for the multipliers. Here N = JJ′ + γ²·diag(cᵢ² for the inequalities), so r is zero at a Kuhn–Tucker pair.
 */
@Internal
public abstract class ExactMerit extends Merit {
    final List<Constraint> constraints;
    private final double mu;
    private final double gamma;

    ExactMerit(Run run, double mu, double gamma) {
        super(run);
        constraints = run.model().constraints();
        this.mu = mu;
        this.gamma = gamma;
    }

    /** Minimisations with a falling μ. Each starts where the last one ended, unless that was astray. Multipliers start at 0. */
    public static MeritSequence attempts(Run run, int dimension, DoubleFunction<Merit> merits) {
        return new MeritSequence() {
            @Override
            public Merit merit(double mu) {
                return merits.apply(mu);
            }

            @Override
            public boolean exact() {
                return true;
            }

            @Override
            public double[] from(Point last, double mu) {
                Point start = run.start();
                boolean astray = last.violation() > Math.max(start.violation(), 1e-3)
                        || (last.value() > start.value() && last.violation() >= start.violation());
                return Arrays.copyOf((astray ? start : last).x(), dimension);
            }
        };
    }

    private Term term(Point at, double[] lambda, int i) {
        return Term.augmented(at.constraints()[i], constraints.get(i).equality(), lambda[i], mu);
    }

    /** A. */
    double augmented(Point at, double[] lambda) {
        double sum = 0;
        for (int i = 0; i < lambda.length; i++) {
            sum += term(at, lambda, i).value();
        }
        return at.value() + sum;
    }

    /** ∂A/∂x. */
    double[] augmentedInX(Point at, double[] lambda) {
        double[] slopes = new double[lambda.length];
        Arrays.setAll(slopes, i -> term(at, lambda, i).slope());
        return at.lagrangianGradient(slopes);
    }

    /** ∂A/∂λ. */
    double[] augmentedInLambda(Point at, double[] lambda) {
        double[] slopes = at.constraints().clone();
        Arrays.setAll(slopes, i -> constraints.get(i).equality() ? slopes[i] : Math.max(slopes[i], -mu * lambda[i]));
        return slopes;
    }

    /** N. */
    double[][] gram(Point at) {
        double[][] gram = new double[constraints.size()][];
        for (int i = 0; i < gram.length; i++) {
            gram[i] = times(at.normals(), at.normals()[i]);
            gram[i][i] += slack(at, i) * at.constraints()[i];
        }
        return gram;
    }

    private double slack(Point at, int i) {
        return constraints.get(i).equality() ? 0 : gamma * gamma * at.constraints()[i];
    }

    /** r. */
    double[] residual(Point at, double[] lambda) {
        double[] r = times(at.normals(), at.lagrangianGradient(lambda));
        Arrays.setAll(r, i -> r[i] + slack(at, i) * at.constraints()[i] * lambda[i]);
        return r;
    }

    /** The gradient of u′r(x, λ) in x. */
    double[] residualInX(Point at, double[] lambda, double[] u) {
        double[] sum = times(at.lagrangianHessian(0, u), at.lagrangianGradient(lambda));
        double[] across = new double[sum.length];
        for (int i = 0; i < u.length; i++) {
            accumulate(across, u[i], at.normals()[i]);
            accumulate(sum, 2 * u[i] * slack(at, i) * lambda[i], at.normals()[i]);
        }
        return add(add(sum, at.hessianProduct(across)), times(at.lagrangianHessian(0, lambda), across));
    }

    /** G(x) = A(x, λ(x)), where λ(x) solves r + ‖violations‖²λ = 0. */
    public static final class Penalty extends ExactMerit {
        /** Keeps N invertible where feasible constraints are dependent. */
        private static final double RIDGE = 1e-13;

        private final boolean regularised;

        /** Unless it is {@code regularised}, the violations are left out. */
        public Penalty(Run run, double mu, double gamma, boolean regularised) {
            super(run, mu, gamma);
            this.regularised = regularised;
        }

        private double[] violations(Point at) {
            double[] v = at.constraints().clone();
            Arrays.setAll(v, i -> constraints.get(i).equality() ? v[i] : Math.max(0, v[i]));
            return regularised ? v : new double[v.length];
        }

        private double[] solve(Point at, double[] right) {
            double[][] gram = Matrices.shifted(gram(at), dot(violations(at), violations(at)));
            for (int i = 0; i < gram.length; i++) {
                gram[i][i] = gram[i][i] * (1 + RIDGE) + Double.MIN_NORMAL;
            }
            return right.length == 0
                    ? right
                    : Matrices.solvePositive(gram, right).orElseGet(() -> scale(Double.NaN, right));
        }

        @Override
        public double[] multipliers(Point at, double[] z) {
            return solve(at, scale(-1, times(at.normals(), at.gradient())));
        }

        @Override
        double value(Point at, double[] z) {
            return augmented(at, multipliers(at, z));
        }

        @Override
        double[] gradient(Point at, double[] z) {
            double[] lambda = multipliers(at, z);
            double[] u = solve(at, augmentedInLambda(at, lambda));
            double[] gradient = augmentedInX(at, lambda);
            accumulate(gradient, -1, residualInX(at, lambda, u));
            double[] violations = violations(at);
            for (int i = 0; i < u.length; i++) {
                accumulate(gradient, -2 * dot(u, lambda) * violations[i], at.normals()[i]);
            }
            return gradient;
        }
    }

    /** S(x, λ) = A(x, λ) + η‖r(x, λ)‖². */
    public static final class Joint extends ExactMerit {
        private final double eta;

        public Joint(Run run, double mu, double gamma, double eta) {
            super(run, mu, gamma);
            this.eta = eta;
        }

        @Override
        public int dimension() {
            return run.dimension() + constraints.size();
        }

        @Override
        public double[] multipliers(Point at, double[] z) {
            return Arrays.copyOfRange(z, run.dimension(), z.length);
        }

        @Override
        double value(Point at, double[] z) {
            double[] r = residual(at, multipliers(at, z));
            return augmented(at, multipliers(at, z)) + eta * dot(r, r);
        }

        @Override
        double[] gradient(Point at, double[] z) {
            double[] lambda = multipliers(at, z);
            double[] u = scale(2 * eta, residual(at, lambda));
            double[] gradient = Arrays.copyOf(add(augmentedInX(at, lambda), residualInX(at, lambda, u)), z.length);
            double[] inLambda = add(augmentedInLambda(at, lambda), times(gram(at), u));
            System.arraycopy(inLambda, 0, gradient, run.dimension(), u.length);
            return gradient;
        }
    }
}
