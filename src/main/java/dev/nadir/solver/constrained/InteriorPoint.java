package dev.nadir.solver.constrained;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.common.HessianSource;
import dev.nadir.solver.constrained.interior.InteriorStepper;
import dev.nadir.solver.constrained.interior.PredictorCorrector;
import dev.nadir.text.Require;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A primal-dual interior-point method with a filter line search (Wächter and Biegler, 2006). It takes Newton steps on
 * the Kuhn–Tucker conditions with the complementarity relaxed to slackᵢ·λᵢ = μ, and drives μ to zero.
 *
 * <p>It scales the problem, shifts the Hessian until the Newton matrix has the inertia of a minimum, corrects steps for
 * the curvature of the constraints, and restores feasibility when the line search fails. The start may be infeasible.
 * It never evaluates outside the bounds.
 *
 * <p>A large problem is solved with sparse matrices, and a large linear or convex quadratic program by Mehrotra's method.
 */
public final class InteriorPoint extends DenseMethod {
    private static final double USUAL_MU = 0.1;

    /** Each takes about 2 KB. */
    private static final int MOST_SPARSE = 2_000_000;

    private final HessianSource source;
    private final double mu;

    /** Use {@code interiorPoint()}. */
    @Internal
    public InteriorPoint() {
        this(HessianSource.BEST_AT_HAND, USUAL_MU);
    }

    private InteriorPoint(HessianSource source, double mu) {
        this.source = source;
        this.mu = mu;
    }

    /** The first barrier parameter, for the scaled problem. It is 0.1 unless set. */
    public InteriorPoint mu(double first) {
        return new InteriorPoint(source, Require.positive("mu", first));
    }

    /** Estimates the Hessian of the Lagrangian by damped BFGS updates, even when the exact one can be had. */
    public InteriorPoint quasiNewton() {
        return new InteriorPoint(HessianSource.QUASI_NEWTON, mu);
    }

    /** Uses the Hessian of the Lagrangian, even when it must come from differences. */
    public InteriorPoint exactHessian() {
        return new InteriorPoint(HessianSource.EXACT, mu);
    }

    @Override
    public String name() {
        return source.label(new MethodName("interiorPoint()"))
                .option("mu", mu, USUAL_MU)
                .toString();
    }

    @Override
    public Optional<String> refusal(Model model) {
        long size = (long) model.dimension() + model.constraints().size();
        if (source.sparse(model)) {
            return Optional.of("takes at most " + MOST_SPARSE
                            + " variables and constraints together, and this problem has " + size
                            + ". Use a coarser model; or with bounds alone, lbfgsb().")
                    .filter(why -> size > MOST_SPARSE);
        }
        return super.refusal(model);
    }

    @Override
    public Model prepare(Model model) {
        return model.withSimpleBounds();
    }

    @Override
    public Stepper start(Run run) {
        return resume(run, run.start());
    }

    /** The method's steps from a point in the middle of another method's run. */
    @Internal
    public Stepper resume(Run run, Point from) {
        Supplier<Stepper> general = () -> new InteriorStepper(run, from, source, mu);
        return source.sparse(run.model()) && run.model().form().quadraticProgram() && mu == USUAL_MU
                ? new PredictorCorrector(run, from, general)
                : general.get();
    }
}
