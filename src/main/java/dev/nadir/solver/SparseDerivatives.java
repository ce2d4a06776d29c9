package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.sparse.Assembly;
import dev.nadir.linalg.sparse.EntrySink;
import dev.nadir.linalg.sparse.SaddlePointSystem;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.model.Constraints;
import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A run's derivatives as sparse matrices. Their patterns, and the analysis of Newton's equations, are worked out once. */
@Internal
public final class SparseDerivatives {
    private final Model model;
    private final Runnable poll;
    private final Assembly normals;
    private final Assembly hessians;
    private final boolean linear;
    private @Nullable Assembly jacobians;
    private @Nullable SparseMatrix constantNormals;
    private @Nullable SaddlePointSystem system;

    SparseDerivatives(Model model, Runnable poll) {
        this.model = model;
        this.poll = poll;
        normals = new Assembly(model.constraints().size(), model.dimension());
        hessians = new Assembly(model.dimension(), model.dimension());
        linear = model.form().linearConstraints();
    }

    /** A point near x at which no derivative is zero by chance. A user's code is not called where the run has not been. */
    private double[] generic(double[] x) {
        SplittableRandom random = new SplittableRandom(0);
        double[] y = x.clone();
        for (int j = 0; j < y.length; j++) {
            double move = 1e-3 * random.nextDouble(0.5, 1) * Math.max(1, Math.abs(x[j]));
            y[j] = model.bounds().clamp(j, x[j] < model.bounds().upper(j) ? x[j] + move : x[j] - move);
        }
        return model.pure() ? y : x;
    }

    SparseMatrix normals(double[] x) {
        Constraints all = model.constraints();
        SparseMatrix found = constantNormals != null
                ? constantNormals
                : normals.of(
                        sink -> all.jacobian(x, model.bounds(), sink),
                        sink -> all.jacobian(generic(x), model.bounds(), sink));
        constantNormals = linear ? found : null;
        return found;
    }

    /** The residuals' Jacobian, if they can list it. */
    public Optional<SparseMatrix> jacobian(double[] x) {
        Residuals r = Objects.requireNonNull(model.residuals());
        Assembly assembly = jacobians != null ? jacobians : new Assembly(r.count(), x.length);
        jacobians = assembly;
        return r.sparseJacobian(x)
                .map(entries -> assembly.of(
                        sink -> sink.addAll(entries, 1),
                        sink -> sink.addAll(r.sparseJacobian(generic(x)).orElse(entries), 1)));
    }

    /** The lower triangle of weight·∇²f + Σ λᵢ∇²cᵢ, without the entries that are infinite on a bound. */
    public SparseMatrix hessian(double[] x, double weight, double[] multipliers) {
        SparseMatrix sum = hessians.of(
                sink -> list(x, weight, multipliers, sink),
                sink -> list(
                        generic(x),
                        1,
                        new SplittableRandom(0)
                                .doubles(multipliers.length, 1, 2)
                                .toArray(),
                        sink));
        double[] values = sum.values();
        for (int k = 0; k < values.length; k++) {
            values[k] = Double.isFinite(values[k]) ? values[k] : 0;
        }
        return sum;
    }

    private void list(double[] x, double weight, double[] multipliers, EntrySink sink) {
        EntrySink lower = (i, j, value) -> {
            if (j <= i) {
                sink.add(i, j, value);
            }
        };
        ScalarFunction f = model.objective();
        if (!model.form().linearObjective()) {
            // Many terms in the same variables list more entries than it costs to fill a matrix by n products.
            f.sparseHessian(x, x.length * Math.max(x.length, f.work(x) / FactorCost.WORK_AN_ENTRY))
                    .ifPresentOrElse(
                            entries -> lower.addAll(entries, weight),
                            () -> Constraints.hessian(
                                    f, x, model.bounds(), (i, j, value) -> lower.add(i, j, weight * value)));
        }
        if (!linear) {
            model.constraints().hessian(x, multipliers, model.bounds(), poll, lower);
        }
    }

    /** The run's one system for matrices of these patterns. What it held before is lost once it is set again. */
    public SaddlePointSystem system(SparseMatrix hessian, SparseMatrix jacobian) {
        if (system == null || !system.fits(hessian, jacobian)) {
            system = new SaddlePointSystem(
                    hessian,
                    jacobian,
                    j -> model.bounds().lower(j) == model.bounds().upper(j),
                    poll);
        }
        return system;
    }
}
