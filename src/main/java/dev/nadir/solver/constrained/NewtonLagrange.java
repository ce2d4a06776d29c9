package dev.nadir.solver.constrained;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.distance;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.Optional;

/**
 * Newton's method on ∇f + J′λ = 0 and c = 0, which is SQP with no safeguard. Each step solves ∇²L·δ + J′λ⁺ = −∇f and
 * J·δ = −c. It converges quadratically from nearby, and as willingly to a maximum as to a minimum.
 */
public final class NewtonLagrange extends DenseMethod {
    private final double[] first;

    /** Use {@code newtonLagrange()}. */
    @Internal
    public NewtonLagrange() {
        this(new double[0]);
    }

    private NewtonLagrange(double[] first) {
        this.first = first;
    }

    /**
     * The first multipliers, one for each relation and with the signs of {@code multipliers()}. Unless set, they minimise
     * ‖∇f + J′λ‖ at the start.
     */
    public NewtonLagrange multipliers(double... lambda) {
        return new NewtonLagrange(NumberLists.multipliers(lambda));
    }

    @Override
    public String name() {
        return new MethodName("newtonLagrange()")
                .option("multipliers", NumberLists.text(first), "")
                .toString();
    }

    @Override
    public Optional<String> refusal(Model model) {
        int m = model.constraints().size();
        if (model.bounds().any() || !model.constraints().stream().allMatch(Constraint::equality)) {
            return Optional.of(
                    "takes equalities only. Use sqp() for inequalities and bounds, or state the active ones with =.");
        }
        return first.length == 0 || first.length == m
                ? super.refusal(model)
                : Optional.of("has " + first.length + " multipliers for " + m + " relations. Give one for each.");
    }

    @Override
    public Stepper start(Run run) {
        return new Steps(run, first.length > 0 ? first : leastSquares(run.start()));
    }

    /** Zeros where the constraints' gradients are dependent; the first step then fails, and says why. */
    private static double[] leastSquares(Point at) {
        double[] none = new double[at.constraints().length];
        return solve(Vectors.identity(at.x().length), at, none)
                .map(z -> Arrays.copyOfRange(z, at.x().length, z.length))
                .orElse(none);
    }

    /** δ followed by λ, from H·δ + J′λ = −∇f and J·δ = −c. */
    private static Optional<double[]> solve(double[][] h, Point at, double[] c) {
        int n = h.length;
        double[][] system = new double[n + c.length][n + c.length];
        double[] right = Arrays.copyOf(scale(-1, at.gradient()), system.length);
        for (int j = 0; j < n; j++) {
            System.arraycopy(h[j], 0, system[j], 0, n);
        }
        for (int i = 0; i < c.length; i++) {
            right[n + i] = -c[i];
            for (int j = 0; j < n; j++) {
                system[n + i][j] = at.normals()[i][j];
                system[j][n + i] = at.normals()[i][j];
            }
        }
        return Matrices.solve(system, right);
    }

    private static final class Steps implements Stepper {
        private final Run run;
        private Point current;
        private double[] lambda;
        private double[] earlier = {};

        Steps(Run run, double[] lambda) {
            this.run = run;
            this.lambda = lambda;
            current = run.start();
        }

        @Override
        public Step next() {
            int n = run.dimension();
            Optional<double[]> z = solve(current.lagrangianHessian(1, lambda), current, current.constraints());
            if (z.isEmpty()) {
                return Step.finished("Newton's system is singular or not finite at " + Numbers.point(current.x())
                        + ". Try another start, other multipliers(…), or sqp().");
            }
            double[] x = Vectors.add(current.x(), Arrays.copyOf(z.get(), n));
            if (distance(x, current.x()) <= EPSILON * norm(x) || Arrays.equals(x, earlier)) {
                return Step.finished("The steps have shrunk to rounding, or go back and forth.");
            }
            Point reached = run.withGradient(x);
            if (!reached.defined()) {
                return Step.finished("The step led to " + Numbers.point(x)
                        + ", where the problem is undefined. Try a nearer start, or sqp().");
            }
            earlier = current.x();
            current = reached;
            lambda = Arrays.copyOfRange(z.get(), n, z.get().length);
            return Step.to(reached)
                    .length(1)
                    .multiplierColumns(lambda)
                    .gradientNorm(norm(reached.lagrangianGradient(lambda)));
        }
    }
}
