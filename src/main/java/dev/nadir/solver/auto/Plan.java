package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.convergence.Judge;
import dev.nadir.convergence.Sizes;
import dev.nadir.linalg.Matrices;
import dev.nadir.model.Model;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.Sqp;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.descent.QuasiNewton;
import dev.nadir.solver.direct.NelderMead;
import dev.nadir.solver.leastsquares.BalancedNewton;
import dev.nadir.solver.leastsquares.LevenbergMarquardt;
import dev.nadir.solver.trustregion.TrustRegion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The default's choice of methods for a problem.
 *
 * @param first the method that leads
 * @param reason why, as a clause
 * @param rivals the methods that may end at another minimum, and so give second opinions
 * @param reserves further methods, which only rescue a run
 * @param restarts how other starts are drawn
 */
record Plan(Leg first, String reason, List<Leg> rivals, List<Leg> reserves, Restarts restarts, Sizes sizes) {
    enum Restarts {
        NONE,
        NEARBY,
        SCREENED
    }

    /** Up to here the quadratic programs of SQP take milliseconds; with general constraints, up to half of it. */
    static final int MOST_FOR_SQP = 100;

    static final int FEW_CONSTRAINTS = 500;

    /** Beyond this a decomposition of the Jacobian takes seconds. */
    private static final int MOST_FOR_SQUARES = 300;

    /** A Hessian by differences of values costs 4n² of them. */
    private static final int MOST_DIFFERENCED = 6;

    /** Beyond this a simplex is too slow to rescue anything. */
    private static final int MOST_FOR_SIMPLEX = 20;

    /** The first radius, as a part of the variables' sizes. A step as long as x may leap past a pole at zero. */
    private static final double RADIUS = 0.3;

    /** The iterations in which a Newton-like method usually finishes, if it ever does. */
    static final int TURN = 200;

    /** A step without a matrix takes about so many passes over x. */
    static final double PRODUCTS = 100;

    private static double cube(double n) {
        return n * n * n;
    }

    /** Whether a model is a sum of squares whose Jacobian is worth having. */
    static boolean takesResiduals(Model model) {
        return model.residuals() != null
                && model.dimension() <= MOST_FOR_SQUARES
                && new LevenbergMarquardt().refusal(model).isEmpty();
    }

    static Plan of(Run run, DefaultMethod.Role role) {
        Model model = run.model();
        boolean usual = role == DefaultMethod.Role.USUAL;
        boolean squares = usual && takesResiduals(model);
        Optional<Plan> sparse =
                usual && !squares ? SparsePlan.linear(run).or(() -> SparsePlan.of(run)) : Optional.empty();
        if (sparse.isPresent()) {
            return sparse.get();
        }
        boolean sized = usual && !squares;
        Sizes sizes =
                sized ? Sizes.inferred(run.start()) : new Sizes(run.start().x());
        Plan plan = model.restricted() || role == DefaultMethod.Role.LOCAL
                ? restricted(run, sizes, sized)
                : free(run, sizes, sized);
        if (squares) {
            // J′J lacks the term Σ rᵢ∇²rᵢ of the Hessian, which matters where the residuals are large.
            double cost = cube(run.dimension());
            List<Leg> reserves = model.roots()
                    ? List.of(
                            new Leg("Newton's method on balanced equations", 5 * TURN, cost, BalancedNewton::new),
                            plan.first)
                    : List.of(plan.first);
            return new Plan(
                    new Leg("levenbergMarquardt()", TURN, cost, new LevenbergMarquardt().accelerated()::resume),
                    "the objective is a sum of squares",
                    List.of(),
                    reserves,
                    Restarts.SCREENED,
                    sizes);
        }
        boolean thorough = usual && plan.restarts != Restarts.NONE && model.pure() && Smoothness.hasHessians(model);
        List<Leg> reserves = new ArrayList<>(thorough ? List.of() : plan.rivals);
        reserves.addAll(plan.reserves);
        if (model.constraints().isEmpty() && run.dimension() <= MOST_FOR_SIMPLEX) {
            // What stalls every method with derivatives is most often a kink.
            reserves.add(
                    new Leg("nelderMead()", 2 * TURN * run.dimension(), run.dimension(), new NelderMead()::resume));
        }
        return new Plan(
                plan.first,
                plan.reason,
                thorough ? plan.rivals : List.of(),
                reserves,
                thorough ? plan.restarts : Restarts.NONE,
                sizes);
    }

    private static Plan free(Run run, Sizes sizes, boolean sized) {
        int n = run.dimension();
        int turn = TURN + 5 * n;
        TrustRegion region = n > Judge.MOST_DENSE ? TrustRegion.steihaug() : TrustRegion.exact();
        double cost = n > Judge.MOST_DENSE ? PRODUCTS * n : cube(n);
        Leg plain = new Leg(
                "an unscaled trust region",
                turn,
                cost,
                (side, from) ->
                        region.radius(Math.max(1, 0.1 * maxNorm(from.x()))).resume(side, from));
        // Among many variables, each moves as far as among few.
        double radius = RADIUS * Math.sqrt(n > Judge.MOST_DENSE ? n : 1);
        Leg first = new Leg(
                region.name(),
                turn,
                cost,
                sized
                        ? (side, from) -> region.radius(radius).resume(side, from, at -> sizes.forSteps(at.x()))
                        : plain::resume);
        if (n > Judge.MOST_DENSE) {
            return new Plan(
                    sized ? SparsePlan.orNewton(first, run.model()) : first,
                    "with " + n + " variables it is best to need no matrix",
                    List.of(),
                    List.of(Leg.lbfgs(n)),
                    Restarts.NONE,
                    sizes);
        }
        Leg bfgs = new Leg("bfgs()", 3 * turn, n * (double) n, QuasiNewton.bfgs()::resume);
        if (run.start().estimated() && n > MOST_DIFFERENCED) {
            return new Plan(
                    bfgs,
                    "the derivatives are differences, which make a Hessian costly",
                    List.of(),
                    List.of(first),
                    Restarts.NONE,
                    sizes);
        }
        Leg equilibrated = new Leg("a trust region scaled by the curvature", turn, cost, (side, from) -> {
            double[] axes = Matrices.equilibration(from.hessian());
            return region.radius(Math.max(norm(times(axes, from.gradient())), Double.MIN_NORMAL))
                    .resume(side, from, at -> axes);
        });
        return new Plan(
                first,
                "the problem has no constraints, and is small enough for second derivatives",
                sized ? List.of(equilibrated, plain) : List.of(equilibrated),
                List.of(bfgs),
                Restarts.NEARBY,
                sizes);
    }

    private static Plan restricted(Run run, Sizes sizes, boolean sized) {
        Model model = run.model();
        int n = run.dimension();
        boolean bounded = model.constraints().isEmpty();
        boolean exact = Smoothness.hasHessians(model);
        Leg sqp = new Leg(
                "sqp()",
                TURN,
                (1 + n / 3.0) * cube(n),
                (side, from) -> sized ? new Sqp().resume(side, from, sizes) : new Sqp().resume(side, from));
        Leg interior = Leg.interior(new InteriorPoint(), model, cube(n));
        Leg lbfgsb = Leg.lbfgsb(n);
        if (n <= (sized && !bounded ? MOST_FOR_SQP / 2 : MOST_FOR_SQP)
                && model.constraints().size() <= FEW_CONSTRAINTS) {
            Leg updated = new Leg("sqp().quasiNewton()", TURN, sqp.cost(), new Sqp().quasiNewton()::resume);
            String reason = exact
                    ? "the problem has " + (bounded ? "bounds" : "constraints")
                            + ", and is small enough for second derivatives"
                    : "the problem is small. Its Hessian comes from BFGS updates, as differences are costly";
            return new Plan(
                    sqp,
                    reason,
                    bounded ? List.of(interior, updated, lbfgsb) : List.of(interior, updated),
                    List.of(),
                    Restarts.NEARBY,
                    sizes);
        }
        return bounded
                ? new Plan(
                        sized ? SparsePlan.orNewton(lbfgsb, model) : lbfgsb,
                        "with " + n + " bounded variables it is best to need no matrix",
                        List.of(),
                        n <= KuhnTucker.MOST_VARIABLES && exact ? List.of(interior) : List.of(),
                        Restarts.NONE,
                        sizes)
                : new Plan(
                        interior,
                        "at this size it is quicker than finding the active constraints in turn",
                        List.of(sqp),
                        List.of(),
                        n <= MOST_FOR_SQP ? Restarts.NEARBY : Restarts.NONE,
                        sizes);
    }

    /** The rivals, and then the reserves. */
    List<Leg> others() {
        return Stream.concat(rivals.stream(), reserves.stream()).toList();
    }
}
