package dev.nadir.methods;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.descent.Beta;
import dev.nadir.solver.descent.BetaFormula;
import dev.nadir.solver.descent.ConjugateDirections;
import dev.nadir.solver.descent.ConjugateGradient;
import dev.nadir.solver.descent.GoldsteinPrice;
import dev.nadir.solver.descent.Lbfgs;
import dev.nadir.solver.descent.MemoryGradient;
import dev.nadir.solver.descent.Newton;
import dev.nadir.solver.descent.NewtonCg;
import dev.nadir.solver.descent.OwnDescent;
import dev.nadir.solver.descent.Position;
import dev.nadir.solver.descent.QuasiNewton;
import dev.nadir.solver.descent.SafeguardedNewton;
import dev.nadir.solver.descent.ShiftedNewton;
import dev.nadir.solver.descent.SteepestDescent;
import dev.nadir.solver.descent.Update;
import dev.nadir.solver.direct.CoordinateSearch;
import dev.nadir.solver.direct.HookeJeeves;
import dev.nadir.solver.direct.IntervalMethod;
import dev.nadir.solver.direct.NelderMead;
import dev.nadir.solver.direct.Powell;
import dev.nadir.solver.direct.RegularSimplex;
import dev.nadir.solver.direct.RotatingDirections;
import dev.nadir.solver.trustregion.Marquardt;
import dev.nadir.solver.trustregion.TrustRegion;
import java.util.function.Function;

/** The DSL's methods for problems without constraints. Call them through {@code Nadir}, which inherits them. */
@Internal
public abstract class UnconstrainedMethods extends LineSearches {
    protected UnconstrainedMethods() {}

    /** For one variable {@code within(a, b)}: shrinks the interval by 0.618 with each value. */
    public static IntervalMethod goldenSection() {
        return IntervalMethod.goldenSection();
    }

    /** For one variable {@code within(a, b)}: halves the interval by the sign of f′ at its middle. */
    public static IntervalMethod bisection() {
        return IntervalMethod.bisection();
    }

    /** For one variable {@code within(a, b)}: parabolas, safeguarded by golden sections. */
    public static IntervalMethod brent() {
        return IntervalMethod.brent();
    }

    /** The gradient method, d = −∇f. It converges linearly, and slowly in a narrow valley. */
    public static SteepestDescent steepestDescent() {
        return new SteepestDescent();
    }

    /** Newton's method with full steps, which may diverge or end on a saddle; damped when given a line search. */
    public static Newton newton() {
        return new Newton();
    }

    /** Newton's direction where it passes the angle test, and −∇f elsewhere. */
    public static SafeguardedNewton safeguardedNewton() {
        return new SafeguardedNewton();
    }

    /** Newton's method on H + τI, with τ just large enough to make that positive definite. */
    public static ShiftedNewton shiftedNewton() {
        return new ShiftedNewton();
    }

    /** Minimises the quadratic model exactly within a radius that follows the model's success. */
    public static TrustRegion trustRegion() {
        return TrustRegion.exact();
    }

    /** A trust region method that follows the path from the Cauchy point to Newton's. */
    public static TrustRegion dogleg() {
        return TrustRegion.dogleg();
    }

    /** A trust region method by truncated conjugate gradients. It stores no matrix. */
    public static TrustRegion steihaug() {
        return TrustRegion.steihaug();
    }

    /** Truncated Newton with a line search. It stores no matrix. */
    public static NewtonCg newtonCg() {
        return new NewtonCg();
    }

    /** Steps by −(H + λI)⁻¹∇f, from steepest descent at large λ to Newton at small. */
    public static Marquardt marquardt() {
        return new Marquardt();
    }

    /** Newton's method on differences of the gradient, with Goldstein's test of the step. */
    public static GoldsteinPrice goldsteinPrice() {
        return new GoldsteinPrice();
    }

    /** Exact searches along n conjugate directions. Options: given, gramSchmidt, recursion. */
    public static ConjugateDirections conjugateDirections() {
        return new ConjugateDirections();
    }

    /** Nonlinear conjugate gradients, with {@code Beta.POLAK_RIBIERE_PLUS}. Options: restartEveryN, powellRestart, angleTest. */
    public static ConjugateGradient conjugateGradient() {
        return conjugateGradient(Beta.POLAK_RIBIERE_PLUS);
    }

    /** Nonlinear conjugate gradients with a formula for β: one of {@code Beta}, or your own lambda. */
    public static ConjugateGradient conjugateGradient(BetaFormula beta) {
        return new ConjugateGradient(beta);
    }

    /** Minimises over the plane of −∇f and the step before. */
    public static MemoryGradient memoryGradient() {
        return new MemoryGradient();
    }

    /** The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno: superlinear, from gradients alone. */
    public static QuasiNewton bfgs() {
        return QuasiNewton.bfgs();
    }

    /** The quasi-Newton method of Davidon, Fletcher and Powell. */
    public static QuasiNewton dfp() {
        return QuasiNewton.dfp();
    }

    /** Broyden's family of quasi-Newton methods, from DFP at φ = 0 to BFGS at φ = 1. */
    public static QuasiNewton broydenFamily(double phi) {
        return QuasiNewton.broydenFamily(phi);
    }

    /** The symmetric rank-one quasi-Newton method. Its matrix may become indefinite. */
    public static QuasiNewton sr1() {
        return QuasiNewton.sr1();
    }

    /** McCormick's unsymmetric update, H + (s − Hy)s′/s′y. */
    public static QuasiNewton mcCormick() {
        return QuasiNewton.mcCormick();
    }

    /** Pearson's unsymmetric update, H + (s − Hy)y′H/y′Hy. */
    public static QuasiNewton pearson() {
        return QuasiNewton.pearson();
    }

    /** Broyden's update of 1965, H + (s − Hy)s′H/s′Hy. It does not end a quadratic in n steps. */
    public static QuasiNewton broyden1965() {
        return QuasiNewton.broyden1965();
    }

    /** Zoutendijk's projection, H − Hyy′H/y′Hy, restarted every n steps. */
    public static QuasiNewton zoutendijk() {
        return QuasiNewton.zoutendijk();
    }

    /** Oren's self-scaling DFP. */
    public static QuasiNewton oren() {
        return QuasiNewton.oren();
    }

    /** Huang's family: H + ω·su′/u′y − Hyv′/v′y, with u = c₁s + c₂H′y and v = k₁s + k₂H′y. (1, 1, 0, 0, 1) is DFP. */
    public static QuasiNewton huang(double omega, double c1, double c2, double k1, double k2) {
        return QuasiNewton.huang(omega, c1, c2, k1, k2);
    }

    /** Limited-memory BFGS, for up to millions of variables. Option: memory. */
    public static Lbfgs lbfgs() {
        return new Lbfgs();
    }

    /** Without derivatives: a line search along each axis in turn. */
    public static CoordinateSearch coordinateSearch() {
        return new CoordinateSearch();
    }

    /** Without derivatives: explores along the axes, and repeats the moves that succeed. */
    public static HookeJeeves hookeJeeves() {
        return new HookeJeeves();
    }

    /** Without derivatives: Rosenbrock's search along axes that turn to follow the valley. */
    public static RotatingDirections rotatingDirections() {
        return new RotatingDirections();
    }

    /** Without derivatives: mirrors the worst vertex of a simplex that keeps its shape. */
    public static RegularSimplex regularSimplex() {
        return new RegularSimplex();
    }

    /** Without derivatives: a simplex that reflects, expands and contracts. It also takes bounds. */
    public static NelderMead nelderMead() {
        return new NelderMead();
    }

    /** Without derivatives: builds conjugate directions from line searches. Options: sargent, zangwill. */
    public static Powell powell() {
        return new Powell();
    }

    /** Your own descent method, with Armijo's search unless you give another: {@code descent("mine", at -> direction)}. */
    public static OwnDescent descent(String name, Function<Position, double[]> direction) {
        return new OwnDescent(name, direction);
    }

    /** Your own quasi-Newton method: {@code quasiNewton("mine", (h, s, y) -> next)}, where h estimates the inverse Hessian. */
    public static QuasiNewton quasiNewton(String name, Update update) {
        return QuasiNewton.own(name, update);
    }
}
