package dev.nadir.solver.constrained;

import dev.nadir.annotation.Internal;
import dev.nadir.convergence.Sizes;
import dev.nadir.model.Model;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.common.HessianSource;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.sqp.SqpStepper;
import dev.nadir.text.Require;

/**
 * Sequential, or recursive, quadratic programming (Wilson, 1963). Each step d minimises ∇f′d + ½d′∇²L d subject to the
 * linearised constraints, which near a solution is Newton's method on the Kuhn–Tucker conditions.
 *
 * <p>A trust region and a filter make it converge from afar (Fletcher and Leyffer, 2002), and second-order corrections
 * keep full steps from being refused near the solution. When the linearised constraints conflict it restores
 * feasibility first. It never evaluates outside the bounds.
 */
public final class Sqp extends DenseMethod {
    private static final double USUAL_RADIUS = 1;

    private final HessianSource source;
    private final double radius;
    private final boolean findsBounds;

    /** Use {@code sqp()}. */
    @Internal
    public Sqp() {
        this(HessianSource.BEST_AT_HAND, USUAL_RADIUS, true);
    }

    private Sqp(HessianSource source, double radius, boolean findsBounds) {
        this.findsBounds = findsBounds;
        this.source = source;
        this.radius = radius;
    }

    /** Estimates the Hessian of the Lagrangian by damped BFGS updates, even when the exact one can be had. */
    public Sqp quasiNewton() {
        return new Sqp(HessianSource.QUASI_NEWTON, radius, findsBounds);
    }

    /** Uses the Hessian of the Lagrangian, even when it must come from differences. */
    public Sqp exactHessian() {
        return new Sqp(HessianSource.EXACT, radius, findsBounds);
    }

    /** The first radius of the trust region, as a multiple of each variable's size. It is 1 unless set. */
    public Sqp radius(double first) {
        return new Sqp(source, Require.positive("radius", first), findsBounds);
    }

    /** This method with a constraint on one variable kept as a constraint, and not turned into a bound. */
    Sqp keepingConstraints() {
        return new Sqp(source, radius, false);
    }

    @Override
    public String name() {
        return source.label(new MethodName("sqp()"))
                .option("radius", radius, USUAL_RADIUS)
                .toString();
    }

    @Override
    public Model prepare(Model model) {
        return findsBounds ? model.withSimpleBounds() : model;
    }

    @Override
    public Stepper start(Run run) {
        return resume(run, run.start());
    }

    /** The method's steps from a point in the middle of another method's run. */
    @Internal
    public Stepper resume(Run run, Point from) {
        return new SqpStepper(run, from, source, radius, Scales.leastUnits(run.start()));
    }

    /** The same with its trust region in these sizes. */
    @Internal
    public Stepper resume(Run run, Point from, Sizes sizes) {
        return new SqpStepper(run, from, source, radius, sizes.forSteps(new double[run.dimension()]));
    }
}
