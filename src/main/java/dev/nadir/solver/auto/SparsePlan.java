package dev.nadir.solver.auto;

import dev.nadir.convergence.Sizes;
import dev.nadir.linalg.sparse.TooDenseException;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.common.HessianSource;
import dev.nadir.solver.leastsquares.SparseGaussNewton;
import dev.nadir.solver.linear.CrossoverStepper;
import dev.nadir.solver.linear.LinearProgram;
import dev.nadir.solver.linear.LinearStepper;
import java.util.List;
import java.util.Optional;

/** The default's choice for a linear program, or a large problem whose derivatives are sparse. */
final class SparsePlan {
    /** Without general constraints there are methods that need no matrix, so a Hessian must be this sparse to be worth having. */
    private static final double ENTRIES_A_VARIABLE = 200;

    private static final double WORK_A_VARIABLE = 2e4;
    private static final int MOST_WITHOUT_CONSTRAINTS = 200_000;
    /** Up to here any pattern is factorised in a fraction of a second. */
    private static final int ALWAYS = 1000;

    /** Beyond this the pivots, which each take a pass over the rows, cost more than the interior-point method. */
    private static final int MOST_ROWS_TO_PIVOT = 5000;

    private SparsePlan() {}

    /** For a linear program, the simplex method or a crossover, which end on a vertex. */
    static Optional<Plan> linear(Run run) {
        Model model = run.model();
        if (model.constraints().isEmpty() || !LinearProgram.describes(model)) {
            return Optional.empty();
        }
        Leg interior = interior(model, new InteriorPoint());
        boolean pivots = model.constraints().size() <= MOST_ROWS_TO_PIVOT;
        return Optional.of(new Plan(
                pivots
                        ? new Leg(
                                "the dual simplex method",
                                1,
                                interior.cost(),
                                (side, from) -> new LinearStepper(side),
                                Leg.Trait.CONCLUSIVE)
                        : new Leg(
                                "interiorPoint() with a crossover",
                                interior.iterations(),
                                interior.cost(),
                                (side, from) -> new CrossoverStepper(side, interior.start(side)),
                                Leg.Trait.PATIENT,
                                Leg.Trait.CONCLUSIVE),
                pivots ? "the problem is a linear program" : "the problem is a large linear program",
                List.of(),
                List.of(pivots ? interior : cautious(model)),
                Plan.Restarts.NONE,
                new Sizes(run.start().x())));
    }

    private static Leg interior(Model model, InteriorPoint method) {
        return Leg.interior(
                method,
                model,
                10 * Plan.PRODUCTS * (model.dimension() + model.constraints().size()));
    }

    private static Leg cautious(Model model) {
        return interior(model, new InteriorPoint().mu(10));
    }

    static Optional<Plan> of(Run run) {
        Model model = run.model();
        int n = model.dimension();
        if (!HessianSource.BEST_AT_HAND.sparse(model)
                || (n <= Plan.MOST_FOR_SQP / 2
                        && model.constraints().size() <= Plan.FEW_CONSTRAINTS
                        && !run.start().sparse().quadraticProgram())) {
            return Optional.empty();
        }
        Leg interior = interior(model, new InteriorPoint());
        double cost = interior.cost();
        Sizes sizes = new Sizes(run.start().x());
        if (!model.constraints().isEmpty()) {

            return Optional.of(new Plan(
                    new Leg(
                            interior.name(),
                            interior.iterations(),
                            cost,
                            (side, from) -> FlatStart.before(interior, side, from),
                            Leg.Trait.PATIENT),
                    "the problem is large, and its derivatives are sparse",
                    List.of(),
                    List.of(cautious(model)),
                    Plan.Restarts.NONE,
                    sizes));
        }
        if (n > MOST_WITHOUT_CONSTRAINTS || !factorisable(run.start())) {
            return Optional.empty();
        }
        Leg free = model.restricted() ? Leg.lbfgsb(n) : Leg.lbfgs(n);
        if (model.residuals() != null
                && !model.restricted()
                && model.residuals().sparseJacobian(run.start().x()).isPresent()) {
            return Optional.of(new Plan(
                    new Leg("Gauss–Newton steps", Plan.TURN, cost, SparseGaussNewton::new),
                    "the objective is a large sum of squares with a sparse Jacobian",
                    List.of(),
                    List.of(interior, free),
                    Plan.Restarts.NONE,
                    sizes));
        }
        Leg first = !model.restricted()
                ? interior
                : new Leg(
                        "lbfgsb(), and if that is slow interiorPoint()",
                        interior.iterations(),
                        cost,
                        (side, from) -> new Handover(side, from, free, interior),
                        Leg.Trait.PATIENT);
        return Optional.of(new Plan(
                first,
                "the Hessian is sparse, so Newton's steps are cheap",
                List.of(),
                model.restricted() ? List.of(interior, free) : List.of(free),
                Plan.Restarts.NONE,
                sizes));
    }

    private static boolean factorisable(Point start) {
        int n = start.x().length;
        if (start.model()
                .objective()
                .sparseHessian(start.x(), ENTRIES_A_VARIABLE * n)
                .isEmpty()) {
            return false;
        }
        try {
            return n <= ALWAYS
                    || start.sparse()
                                    .system(start.sparse().hessian(start.x(), 1, new double[0]), start.sparseNormals())
                                    .work()
                            <= WORK_A_VARIABLE * Math.max(n, 10 * ALWAYS);
        } catch (TooDenseException tooDense) {
            return false;
        }
    }
}
