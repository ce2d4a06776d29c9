package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import java.util.List;
import java.util.Optional;

/** An optimisation method with its options. It is immutable: each option returns a new method. */
public abstract class Method {
    /** The most variables for a method that stores an n × n matrix. */
    public static final int DENSE_LIMIT = 2000;

    private static final int DEFAULT_ITERATIONS = 50_000;

    /** For subclasses. */
    protected Method() {}

    /** The DSL call that makes this method, such as {@code lbfgs().memory(5)}. */
    public abstract String name();

    /** The state of a new run. It may evaluate; the driver has recorded {@code run.start()} already. */
    @Internal
    public abstract Stepper start(Run run);

    /** The model as this method is to see it, such as {@code model.withSimpleBounds()}. */
    @Internal
    public Model prepare(Model model) {
        return model;
    }

    /**
     * Why this method cannot take the prepared model, naming one that can. It completes a sentence that
     * starts with the method's name. Unless overridden, constraints and bounds are refused.
     */
    @Internal
    public Optional<String> refusal(Model model) {
        if (!model.constraints().isEmpty()) {
            return Optional.of("cannot take constraints. Use sqp() or interiorPoint(), or leave out using(…).");
        }
        return model.bounds().any()
                ? Optional.of("cannot take bounds. Use lbfgsb() or interiorPoint(), or leave out using(…).")
                : dense() ? tooLarge(model) : Optional.empty();
    }

    /** Whether the method stores an n × n matrix. */
    protected boolean dense() {
        return false;
    }

    /** Whether the method needs the gradient at each iterate. */
    @Internal
    public boolean usesGradient() {
        return true;
    }

    /** Whether the method searches a whole box, so that it needs no start and ends only by its own rule. */
    @Internal
    public boolean isGlobal() {
        return false;
    }

    /** Whether this is Nadir's own choice of methods, and not one with a name. */
    @Internal
    public boolean isDefault() {
        return false;
    }

    /** Whether the method runs the user's code, such as a direction rule, and so must keep to one thread. */
    @Internal
    public boolean callsUser() {
        return false;
    }

    /** Whether the run can begin at this point. Unless overridden, a local method needs it to be defined. */
    @Internal
    public boolean startsAt(Point start) {
        return isGlobal() || start.defined();
    }

    /** Whether each step is along −g, so that the Hessian's condition number predicts the rate. */
    @Internal
    public boolean followsGradient() {
        return false;
    }

    /** The limits that hold unless the user gives one of the same kind. */
    @Internal
    public List<Stop> limits(Model model) {
        return List.of(Stop.iterations(DEFAULT_ITERATIONS));
    }

    /** The refusal of a method that stores an n × n matrix, when n is too large. */
    protected static Optional<String> tooLarge(Model model) {
        return model.dimension() <= DENSE_LIMIT
                ? Optional.empty()
                : Optional.of("stores an n × n matrix, so it takes at most " + DENSE_LIMIT
                        + " variables, and this problem has " + model.dimension() + ". Use "
                        + (model.bounds().any() ? "lbfgsb()" : "lbfgs()") + ".");
    }

    @Override
    public final String toString() {
        return name();
    }

    /** Whether the method keeps integer variables whole. */
    @Internal
    public boolean takesIntegers() {
        return false;
    }

    /** Why this method cannot take a prepared model, for its integers or for any other reason. */
    @Internal
    public final Optional<String> objection(Model model) {
        return model.integers().isEmpty() || takesIntegers()
                ? refusal(model)
                : Optional.of("cannot take integer variables. Use branchAndBound(), or leave out using(…).");
    }
}
