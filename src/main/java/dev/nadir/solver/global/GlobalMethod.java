package dev.nadir.solver.global;

import dev.nadir.model.Derivatives;
import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Purpose;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.Lbfgsb;
import dev.nadir.solver.constrained.Sqp;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStepper;
import dev.nadir.solver.global.search.SearchStrategy;
import java.util.List;
import java.util.Optional;

/** A method that searches a finite box, and ends with a local search from the best point that it found. */
public abstract class GlobalMethod extends Method {
    private static final long LEAST_EVALUATIONS = 20_000;
    private static final long MOST_EVALUATIONS = 200_000;
    private static final long EVALUATIONS_FOR_A_VARIABLE = 2_000;

    GlobalMethod() {}

    /** The state of a new search. It must not evaluate. */
    abstract SearchStrategy tactic(Search search);

    /** The user's method for the local searches. */
    Optional<Method> chosenLocal() {
        return Optional.empty();
    }

    boolean takesConstraints() {
        return false;
    }

    /** The evaluations after which a local search is not worth going on with. */
    static long patience(Search search) {
        long n = search.dimension();
        boolean estimated = search.run.model().objective().derivatives() == Derivatives.FINITE_DIFFERENCES;
        return (100 + 20 * n) * (estimated ? 2 * n + 1 : 1);
    }

    @Override
    public Stepper start(Run run) {
        return new SearchStepper(
                run, chosenLocal().orElseGet(() -> run.methodFor(Purpose.MANY_STARTS, run.model())), this::tactic);
    }

    @Override
    public Model prepare(Model model) {
        return model.withSimpleBounds();
    }

    @Override
    public Optional<String> refusal(Model model) {
        for (int i = 0; i < model.dimension(); i++) {
            double lower = model.bounds().lower(i);
            double upper = model.bounds().upper(i);
            if (!Double.isFinite(upper - lower)) {
                String lack = Double.isFinite(lower)
                        ? Double.isFinite(upper) ? "bounds too far apart" : "no upper bound"
                        : Double.isFinite(upper) ? "no lower bound" : "no bounds";
                return Optional.of(
                        "searches a finite box, but " + model.variables().get(i) + " has " + lack
                                + ". Give the box with within(lo, hi), or use a local method such as lbfgsb().");
            }
        }
        if (!model.constraints().isEmpty() && !takesConstraints()) {
            return Optional.of("takes a box, but no other constraint such as "
                    + model.constraints().get(0).text() + ". Use multistart().");
        }
        // The default takes any box, and whatever constraints sqp() takes.
        Method local = chosenLocal().orElseGet(model.constraints().isEmpty() ? Lbfgsb::new : Sqp::new);
        return local.refusal(local.prepare(model))
                .map(why -> "has the inner method " + local.name() + ", which " + why);
    }

    @Override
    public boolean callsUser() {
        return chosenLocal().map(Method::callsUser).orElse(false);
    }

    @Override
    public boolean usesGradient() {
        return false;
    }

    @Override
    public boolean isGlobal() {
        return true;
    }

    @Override
    public List<Stop> limits(Model model) {
        long wanted = EVALUATIONS_FOR_A_VARIABLE * model.dimension();
        return List.of(Stop.evaluations(Math.max(LEAST_EVALUATIONS, Math.min(MOST_EVALUATIONS, wanted))));
    }
}
