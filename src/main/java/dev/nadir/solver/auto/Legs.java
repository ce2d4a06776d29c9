package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.convergence.Judge;
import dev.nadir.convergence.Sizes;
import dev.nadir.linalg.Matrices;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.solver.auto.Leg.Trait;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.Lbfgsb;
import dev.nadir.solver.constrained.Sqp;
import dev.nadir.solver.constrained.common.HessianSource;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.descent.Lbfgs;
import dev.nadir.solver.descent.QuasiNewton;
import dev.nadir.solver.direct.NelderMead;
import dev.nadir.solver.leastsquares.BalancedNewton;
import dev.nadir.solver.leastsquares.LevenbergMarquardt;
import dev.nadir.solver.leastsquares.SparseGaussNewton;
import dev.nadir.solver.linear.CrossoverStepper;
import dev.nadir.solver.linear.LinearStepper;
import dev.nadir.solver.trustregion.TrustRegion;
import java.util.List;

/** The methods that the {@link MethodTable} names, each set up for one problem, with its share of iterations and its cost. */
final class Legs {
    /** The first radius, as a part of the variables' sizes. A step as long as x may leap past a pole at zero. */
    private static final double RADIUS = 0.3;

    /** The iterations in which a Newton-like method usually finishes, if it ever does. */
    private static final int TURN = 200;

    /** The iterations in which lbfgsb() finishes an easy problem. */
    private static final int BOUNDED_TURN = 40;

    /** A step without a matrix takes about so many passes over x. */
    private static final double PRODUCTS = 100;

    private static final String OR_NEWTON = ", and if that is slow interiorPoint()";

    private final Point start;
    private final Model model;
    private final ProblemKind kind;
    private final boolean sized;
    private final Sizes sizes;
    private final int n;

    /** About the operations of one factorisation of a full matrix. */
    private final double cube;

    /** If {@code sized}, the steps are measured in the variables' sizes. */
    Legs(Point start, ProblemKind kind, boolean sized) {
        this.start = start;
        this.kind = kind;
        this.sized = sized;
        model = start.model();
        sizes = sized ? Sizes.inferred(start) : new Sizes(start.x());
        n = model.dimension();
        cube = (double) n * n * n;
    }

    ProblemKind kind() {
        return kind;
    }

    Plan lead(Leg first) {
        return new Plan(first, kind.reason(model), List.of(), List.of(), Plan.Restarts.NONE, sizes);
    }

    boolean fewForSqp() {
        return n <= ProblemKind.MOST_FOR_SQP;
    }

    Leg levenbergMarquardt() {
        return new Leg("levenbergMarquardt()", TURN, cube, new LevenbergMarquardt().accelerated()::resume);
    }

    Leg newton() {
        return new Leg("Newton's method on balanced equations", 5 * TURN, cube, BalancedNewton::new);
    }

    /** What would lead if f were no sum of squares. J′J lacks the term Σ rᵢ∇²rᵢ of the Hessian, which matters where the residuals are large. */
    Leg general() {
        ProblemKind plain = ProblemKind.dense(start, model.form().region(), ProblemKind.MOST_FOR_SQP);
        return MethodTable.plan(new Legs(start, plain, false)).first();
    }

    Leg gaussNewton() {
        return new Leg("Gauss–Newton steps", TURN, sparseCost(), SparseGaussNewton::new);
    }

    Leg dualSimplex() {
        return new Leg(
                "the dual simplex method", 1, sparseCost(), (side, from) -> new LinearStepper(side), Trait.CONCLUSIVE);
    }

    Leg crossover() {
        Leg interior = sparseInterior();
        return new Leg(
                "interiorPoint() with a crossover",
                interior.iterations(),
                interior.cost(),
                (side, from) -> new CrossoverStepper(side, interior.start(side)),
                Trait.PATIENT,
                Trait.CONCLUSIVE);
    }

    Leg interior() {
        return interior(new InteriorPoint(), cube);
    }

    Leg[] interiorIfDense() {
        return n <= KuhnTucker.MOST_VARIABLES && Smoothness.hasHessians(model) ? new Leg[] {interior()} : new Leg[0];
    }

    Leg sparseInterior() {
        return interior(new InteriorPoint(), sparseCost());
    }

    Leg cautiousInterior() {
        return interior(new InteriorPoint().mu(10), sparseCost());
    }

    Leg interiorOffFlatGround() {
        Leg interior = sparseInterior();
        return new Leg(
                interior.name(),
                interior.iterations(),
                interior.cost(),
                (side, from) -> FlatStart.before(interior, side, from),
                Trait.PATIENT);
    }

    private Leg interior(InteriorPoint method, double cost) {
        return HessianSource.BEST_AT_HAND.sparse(model) && model.restricted()
                ? new Leg(method.name(), 4 * TURN, cost, method::resume, Trait.PATIENT)
                : new Leg(method.name(), 4 * TURN, cost, method::resume);
    }

    private double sparseCost() {
        return 10 * PRODUCTS * (n + model.constraints().size());
    }

    Leg sqp() {
        return new Leg(
                "sqp()",
                TURN,
                (1 + n / 3.0) * cube,
                (side, from) -> sized ? new Sqp().resume(side, from, sizes) : new Sqp().resume(side, from));
    }

    Leg quasiSqp() {
        return new Leg("sqp().quasiNewton()", TURN, sqp().cost(), new Sqp().quasiNewton()::resume);
    }

    Leg lbfgs() {
        return new Leg("lbfgs()", freeTurn(), PRODUCTS * n, new Lbfgs()::resume);
    }

    Leg lbfgsb() {
        return new Leg("lbfgsb()", 4 * TURN + 10 * n, PRODUCTS * n, new Lbfgsb()::resume);
    }

    Leg lbfgsbThenNewton() {
        Leg newton = sparseInterior();
        return new Leg(
                "lbfgsb()" + OR_NEWTON,
                newton.iterations(),
                newton.cost(),
                (side, from) -> new Handover(side, from, lbfgsb(), BOUNDED_TURN, newton),
                Trait.PATIENT);
    }

    /** A method without a matrix, which on a user's problem gives way to Newton's steps once it has cost as much as a few of them. */
    Leg orNewton(Leg free) {
        Leg newton = sparseInterior();
        return sized && HessianSource.BEST_AT_HAND.sparse(model)
                ? new Leg(
                        free.name() + OR_NEWTON,
                        free.iterations(),
                        free.cost(),
                        (side, from) -> new Handover(side, from, free, 0, newton))
                : free;
    }

    Leg bfgs() {
        return new Leg("bfgs()", 3 * freeTurn(), n * (double) n, QuasiNewton.bfgs()::resume);
    }

    Leg nelderMead() {
        return new Leg("nelderMead()", 2 * TURN * n, n, new NelderMead()::resume);
    }

    Leg trustRegion() {
        boolean large = n > Judge.MOST_DENSE;
        TrustRegion region = large ? TrustRegion.steihaug() : TrustRegion.exact();
        // Among many variables, each moves as far as among few.
        double radius = RADIUS * Math.sqrt(large ? n : 1);
        return new Leg(
                region.name(),
                freeTurn(),
                large ? PRODUCTS * n : cube,
                sized
                        ? (side, from) -> region.radius(radius).resume(side, from, at -> sizes.forSteps(at.x()))
                        : unscaled(region)::resume);
    }

    /** Trust regions in other units than the first's. */
    Leg[] otherTrustRegions() {
        Leg equilibrated = new Leg("a trust region scaled by the curvature", freeTurn(), cube, (side, from) -> {
            double[] axes = Matrices.equilibration(from.hessian());
            return TrustRegion.exact()
                    .radius(Math.max(norm(times(axes, from.gradient())), Double.MIN_NORMAL))
                    .resume(side, from, at -> axes);
        });
        return sized ? new Leg[] {equilibrated, unscaled(TrustRegion.exact())} : new Leg[] {equilibrated};
    }

    private Leg unscaled(TrustRegion region) {
        return new Leg(
                "an unscaled trust region",
                freeTurn(),
                cube,
                (side, from) ->
                        region.radius(Math.max(1, 0.1 * maxNorm(from.x()))).resume(side, from));
    }

    private int freeTurn() {
        return TURN + 5 * n;
    }
}
