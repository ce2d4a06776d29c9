package dev.nadir.methods;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.global.Branin;
import dev.nadir.solver.global.CmaEs;
import dev.nadir.solver.global.DifferentialEvolution;
import dev.nadir.solver.global.Direct;
import dev.nadir.solver.global.GlobalSearch;
import dev.nadir.solver.global.IntervalSearch;
import dev.nadir.solver.global.Multistart;
import dev.nadir.solver.global.RandomDirections;
import dev.nadir.solver.global.ShubertMladineo;
import dev.nadir.solver.global.Tunneling;
import dev.nadir.solver.leastsquares.GaussNewton;
import dev.nadir.solver.leastsquares.LevenbergMarquardt;

/** The DSL's methods for global search and least squares. Call them through {@code Nadir}, which inherits them. */
@Internal
public abstract class GlobalMethods extends ConstrainedMethods {
    protected GlobalMethods() {}

    /** Gauss–Newton for a sum of squares: full steps that minimise ‖r + Jd‖, unless given a line search. */
    public static GaussNewton gaussNewton() {
        return new GaussNewton();
    }

    /** Levenberg–Marquardt for a sum of squares: scaled, damped Gauss–Newton steps. It takes bounds. */
    public static LevenbergMarquardt levenbergMarquardt() {
        return new LevenbergMarquardt();
    }

    /**
     * Shubert–Mladineo on a box: it samples where a lower bound made of cones is least, and so proves how near it is to
     * the global minimum. The constant must satisfy |f(x) − f(y)| ≤ lipschitz·‖x − y‖.
     */
    public static ShubertMladineo shubertMladineo(double lipschitz) {
        return new ShubertMladineo(lipschitz);
    }

    /** Branin's method on a box: it follows trajectories from one stationary point to the next. */
    public static Branin branin() {
        return new Branin();
    }

    /** Tunneling on a box: descend to a minimum, find another point at its level, and descend again. */
    public static Tunneling tunneling() {
        return new Tunneling();
    }

    /** Random directions on a box: each step minimises along the whole of a random line. */
    public static RandomDirections randomDirections() {
        return new RandomDirections();
    }

    /** Local searches from random points of a box, with a probabilistic stop. It also takes constraints. */
    public static Multistart multistart() {
        return new Multistart();
    }

    /** DIRECT on a box: it divides the promising rectangles, with no derivatives and no randomness. */
    public static Direct direct() {
        return new Direct();
    }

    /** Differential evolution on a box: a population that moves by the differences between its members. */
    public static DifferentialEvolution differentialEvolution() {
        return new DifferentialEvolution();
    }

    /** CMA-ES on a box: it samples from a normal distribution whose shape it learns, and restarts with more samples. */
    public static CmaEs cmaEs() {
        return new CmaEs();
    }

    /** The usual choice on a box: several searches that share their best point. It uses all its evaluations. */
    public static GlobalSearch globalSearch() {
        return new GlobalSearch();
    }

    /** Branch and bound in interval arithmetic, with any constraints: it proves the global minimum, or that no point is feasible. */
    public static IntervalSearch intervalSearch() {
        return new IntervalSearch();
    }
}
