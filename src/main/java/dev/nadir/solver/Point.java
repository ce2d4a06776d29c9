package dev.nadir.solver;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Rows;
import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A point at which f was computed. Derivatives and constraints are computed when first asked for, and cost further
 * evaluations only if they are differences. The arrays are shared: never change them.
 */
@Internal
public final class Point {
    private final Run run;
    private final double[] x;
    private final double value;
    private double @Nullable [] gradient;
    private @Nullable Extras extras;
    private double gradientNorm = -1;

    Point(Run run, double[] x, double value, double @Nullable [] gradient, double @Nullable [] residuals) {
        this.run = run;
        this.x = x;
        this.value = value;
        this.gradient = gradient;
        if (residuals != null) {
            extras().residuals = residuals;
        }
    }

    public Model model() {
        return run.model();
    }

    /** Whether this point belongs to a run inside another. */
    public boolean inner() {
        return run.isInner();
    }

    /** Evaluates f at another point, as part of the same run. */
    public Point neighbour(double[] y) {
        return run.at(y);
    }

    public double[] x() {
        return x;
    }

    public double value() {
        return value;
    }

    /** Whether f is finite here. A method shortens a step that leads to a point where it is not. */
    public boolean finite() {
        return Double.isFinite(value);
    }

    /** Whether f and every constraint are finite here. */
    public boolean defined() {
        return finite() && Vectors.finite(constraints());
    }

    /** Whether f and its gradient are both finite here. */
    public boolean smooth() {
        return finite() && Double.isFinite(gradientNorm());
    }

    boolean hasGradient() {
        return gradient != null;
    }

    /** Whether the derivatives are difference quotients, and so far less accurate than rounding. */
    public boolean estimated() {
        return model().objective().derivatives() == Derivatives.FINITE_DIFFERENCES;
    }

    public double[] gradient() {
        if (gradient == null) {
            boolean squares = model().residuals() != null && estimated();
            // Differences of the residuals give 2J′r, which is exact at a root; differences of f are not.
            gradient = squares ? squaresGradient() : run.gradient(x, value);
        }
        return gradient;
    }

    private double[] squaresGradient() {
        double[] r = residuals();
        double[] j = jacobian();
        double[] g = new double[x.length];
        for (int i = 0; i < j.length; i++) {
            g[i % g.length] += 2 * r[i / g.length] * j[i];
        }
        return g;
    }

    /** The Euclidean norm of f's gradient. */
    public double gradientNorm() {
        if (gradientNorm < 0) {
            gradientNorm = norm(gradient());
        }
        return gradientNorm;
    }

    /** The gradient, with zeros for the variables that a bound blocks. */
    public double[] projectedGradient() {
        Bounds bounds = model().bounds();
        if (!bounds.any()) {
            return gradient();
        }
        double[] g = gradient().clone();
        for (int i = 0; i < g.length; i++) {
            g[i] = bounds.blocks(i, x[i], g[i]) ? 0 : g[i];
        }
        return g;
    }

    public double[][] hessian() {
        Extras known = extras();
        if (known.hessian == null) {
            ScalarFunction f = model().objective();
            known.hessian = f.hasHessian()
                    ? f.hessian(x)
                    : Differences.hessian(this::gradientAt, x, model().bounds(), f.derivatives());
        }
        return known.hessian;
    }

    /** The Hessian times {@code v}, in a new array. */
    public double[] hessianProduct(double[] v) {
        run.product();
        if (extras != null && extras.hessian != null) {
            return times(extras.hessian, v);
        }
        ScalarFunction f = model().objective();
        return f.hasHessian()
                ? f.hessianProduct(x, v)
                : Differences.hessianProduct(this::gradientAt, x, v, model().bounds(), f.derivatives());
    }

    private double[] gradientAt(double[] y) {
        return Arrays.equals(x, y) ? gradient() : run.nearbyGradient(y);
    }

    /** r(x), for a model with residuals. */
    public double[] residuals() {
        Extras known = extras();
        if (known.residuals == null) {
            known.residuals = Objects.requireNonNull(model().residuals()).values(x);
        }
        return known.residuals;
    }

    /** The residuals' Jacobian, row after row. */
    public double[] jacobian() {
        Extras known = extras();
        if (known.jacobian == null) {
            known.jacobian = run.jacobian(x, residuals());
        }
        return known.jacobian;
    }

    /** c(x) for each constraint of the model. */
    public double[] constraints() {
        Extras known = extras();
        if (known.constraints == null) {
            known.constraints = model().constraints().values(x);
        }
        return known.constraints;
    }

    /** ∇c(x) for each constraint of the model. */
    public double[][] normals() {
        Extras known = extras();
        if (known.normals == null) {
            double[][] rows = new double[model().constraints().size()][x.length];
            model().constraints().jacobian(x, model().bounds(), (i, j, value) -> rows[i][j] += value);
            known.normals = rows;
        }
        return known.normals;
    }

    /** The same, stored as suits the model's size. */
    public Rows normalRows() {
        return model().form().large() ? sparseNormals() : Rows.of(normals());
    }

    public SparseMatrix sparseNormals() {
        Extras known = extras();
        if (known.sparseNormals == null) {
            known.sparseNormals = sparse().normals(x);
        }
        return known.sparseNormals;
    }

    public SparseDerivatives sparse() {
        return run.sparse();
    }

    /** Whether the sparse factors of f's Hessian are worth having: they are cheap, or the run has spent as much without them. */
    public boolean factorisable() {
        return run.factorCost().within(x, run.sweeps());
    }

    /** Whether they can be had at all, as a last resort. */
    public boolean factorisableAtAll() {
        return run.factorCost().within(x, Long.MAX_VALUE);
    }

    /** Leaves a sparse method's multipliers with the point, for the judge. */
    public Point offer(double[] multipliers) {
        extras().multipliers = multipliers;
        return this;
    }

    public Optional<double[]> multipliers() {
        return Optional.ofNullable(extras == null ? null : extras.multipliers);
    }

    /** weight·∇²f + Σ λᵢ∇²cᵢ, in a new array. */
    public double[][] lagrangianHessian(double weight, double[] multipliers) {
        double[][] sum = new double[x.length][x.length];
        if (weight != 0) {
            for (int i = 0; i < sum.length; i++) {
                accumulate(sum[i], weight, hessian()[i]);
            }
        }
        model().constraints().hessian(x, multipliers, model().bounds(), run::poll, (i, j, value) -> sum[i][j] += value);
        return sum;
    }

    /** The greatest violation of a constraint or bound. */
    public double violation() {
        if (!run.restricted()) {
            return 0;
        }
        Extras known = extras();
        if (known.violation < 0) {
            known.violation = worstViolation();
        }
        return known.violation;
    }

    private double worstViolation() {
        double worst = Math.max(model().bounds().violation(x), model().fraction(x));
        List<Constraint> all = model().constraints();
        for (int i = 0; i < all.size(); i++) {
            worst = Math.max(worst, all.get(i).violation(constraints()[i]));
        }
        return worst;
    }

    private Extras extras() {
        if (extras == null) {
            extras = new Extras();
        }
        return extras;
    }

    /** What most points never need. They are made by the million, so their size is time. */
    private static final class Extras {
        double @Nullable [][] hessian;
        double @Nullable [] residuals;
        double @Nullable [] jacobian;
        double @Nullable [] constraints;
        double @Nullable [][] normals;

        @Nullable
        SparseMatrix sparseNormals;

        double @Nullable [] multipliers;
        double violation = -1;
    }

    /** ∇f + Σ λᵢ∇cᵢ. */
    public double[] lagrangianGradient(double[] multipliers) {
        double[] sum = gradient().clone();
        for (int i = 0; i < constraints().length; i++) {
            if (multipliers[i] != 0) {
                normalRows().addTo(sum, multipliers[i], i);
            }
        }
        return sum;
    }
}
