package dev.nadir.solver.auto;

import dev.nadir.convergence.Sizes;
import dev.nadir.model.Model;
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
    /** Beyond this the pivots, which each take a pass over the rows, cost more than the interior-point method. */
    private static final int MOST_ROWS_TO_PIVOT = 5000;

    /** The iterations in which lbfgsb() finishes an easy problem. */
    private static final int BOUNDED_TURN = 40;

    private static final String OR_NEWTON = ", and if that is slow interiorPoint()";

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

    /** A method without a matrix, which gives way to Newton's steps once it has cost as much as a few of them. */
    static Leg orNewton(Leg free, Model model) {
        Leg newton = interior(model, new InteriorPoint());
        return HessianSource.BEST_AT_HAND.sparse(model)
                ? new Leg(
                        free.name() + OR_NEWTON,
                        free.iterations(),
                        free.cost(),
                        (side, from) -> new Handover(side, from, free, 0, newton))
                : free;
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
        if (!run.start().factorisable()) {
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
                        free.name() + OR_NEWTON,
                        interior.iterations(),
                        cost,
                        (side, from) -> new Handover(side, from, free, BOUNDED_TURN, interior),
                        Leg.Trait.PATIENT);
        return Optional.of(new Plan(
                first,
                "the Hessian is sparse, so Newton's steps are cheap",
                List.of(),
                model.restricted() ? List.of(interior, free) : List.of(free),
                Plan.Restarts.NONE,
                sizes));
    }
}
