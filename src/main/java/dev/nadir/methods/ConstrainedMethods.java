package dev.nadir.methods;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.constrained.ActiveSet;
import dev.nadir.solver.constrained.AugmentedLagrangian;
import dev.nadir.solver.constrained.ExactAugmentedLagrangian;
import dev.nadir.solver.constrained.ExactPenalty;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.Lbfgsb;
import dev.nadir.solver.constrained.LogBarrier;
import dev.nadir.solver.constrained.NewtonLagrange;
import dev.nadir.solver.constrained.NullSpace;
import dev.nadir.solver.constrained.QuadraticPenalty;
import dev.nadir.solver.constrained.Sqp;

/** The DSL's methods for problems with constraints or bounds. Call them through {@code Nadir}, which inherits them. */
@Internal
public abstract class ConstrainedMethods extends FirstOrderMethods {
    protected ConstrainedMethods() {}

    /**
     * For a quadratic with linear equalities: finds a feasible point, and minimises in the constraints' null space.
     */
    public static NullSpace nullSpace() {
        return new NullSpace();
    }

    /**
     * For a quadratic or linear objective with linear constraints. It finds its own feasible start, and its table
     * shows the working set change.
     */
    public static ActiveSet activeSet() {
        return new ActiveSet();
    }

    /**
     * Minimises f + Σ violation²/2μ for μ = 1, 0.1, …, and so approaches from outside. Its table shows the multiplier
     * estimates, and the condition number that grows as 1/μ.
     */
    public static QuadraticPenalty quadraticPenalty() {
        return new QuadraticPenalty();
    }

    /**
     * Minimises f − μΣ ln(slack) for μ = 1, 0.1, …, with a quadratic penalty on equalities. Its iterates are the
     * central path.
     */
    public static LogBarrier logBarrier() {
        return new LogBarrier();
    }

    /** The method of multipliers: minimises f + λ′c + ‖c‖²/2μ and updates λ, so that μ need not go to zero. */
    public static AugmentedLagrangian augmentedLagrangian() {
        return new AugmentedLagrangian();
    }

    /**
     * Minimises one differentiable function, in which the multipliers are a function of x. It lowers μ only if that
     * fails.
     */
    public static ExactPenalty exactPenalty() {
        return new ExactPenalty();
    }

    /** Minimises one differentiable function of x and the multipliers together. It lowers μ only if that fails. */
    public static ExactAugmentedLagrangian exactAugmentedLagrangian() {
        return new ExactAugmentedLagrangian();
    }

    /**
     * Sequential quadratic programming, with a trust region and a filter. It needs the fewest evaluations, and never
     * evaluates outside the bounds.
     */
    public static Sqp sqp() {
        return new Sqp();
    }

    /** For equalities: Newton's method on the Lagrange conditions, with full steps. Its table shows the multipliers. */
    public static NewtonLagrange newtonLagrange() {
        return new NewtonLagrange();
    }

    /**
     * A primal-dual interior-point method with a filter line search. It is good with many inequalities, and never
     * evaluates outside the bounds.
     */
    public static InteriorPoint interiorPoint() {
        return new InteriorPoint();
    }

    /** Limited-memory BFGS within bounds, for up to millions of variables. It takes no other constraints. */
    public static Lbfgsb lbfgsb() {
        return new Lbfgsb();
    }
}
