package dev.nadir.definition;

import dev.nadir.analysis.GradientCheck;
import dev.nadir.annotation.Internal;
import dev.nadir.convergence.Judge;
import dev.nadir.model.Bounds;
import dev.nadir.model.Differences;
import dev.nadir.model.MatrixLambda;
import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ShiftedFunction;
import dev.nadir.model.SimpleBounds;
import dev.nadir.model.SuppliedDerivatives;
import dev.nadir.model.ValuesOnly;
import dev.nadir.model.VectorLambda;
import dev.nadir.text.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A whole problem, from which a model is made for each solve. Its parts may come in any order, so only here are they
 * checked against one another.
 *
 * @param differences set when the user asks for difference quotients
 */
@Internal
public record Definition(
        Terms terms,
        Box box,
        StartPoint start,
        @Nullable VectorLambda gradient,
        @Nullable MatrixLambda hessian,
        @Nullable Differences differences) {
    private static final int MOST_LISTED = 12;

    public Definition {
        start = start.named().isEmpty() ? start : start.without(terms.given().keySet());
    }

    /** A model, and the point at which it was made. */
    public record Instance(Model model, double[] x) {}

    public Definition with(Terms changed) {
        return new Definition(changed, box, start, gradient, hessian, differences);
    }

    public Definition with(Box changed) {
        return new Definition(terms, changed, start, gradient, hessian, differences);
    }

    public Definition with(StartPoint changed) {
        return new Definition(terms, box, changed, gradient, hessian, differences);
    }

    public Definition with(
            @Nullable VectorLambda ownGradient, @Nullable MatrixLambda ownHessian, @Nullable Differences quotients) {
        return new Definition(terms, box, start, ownGradient, ownHessian, quotients);
    }

    public Differences quotients() {
        return differences == null ? Differences.CENTRAL : differences;
    }

    /** Whether the number of variables is known. */
    public boolean sized() {
        return !terms.objective().isLambda() || Math.max(start.dimension(), box.dimension()) > 0;
    }

    public Objective.Bound bind(int length) {
        return terms.bind(
                start.shapes(),
                length > 0
                        ? length
                        : start.values().length > 0
                                        || (start.dimension() > 0
                                                && terms.objective().isLambda())
                                ? start.dimension()
                                : box.dimension());
    }

    /** The model at the start; without one, at zero moved inside the bounds, or for a global method mid-box. */
    public Instance atStart(boolean global) {
        Objective.Bound bound = bind(-1);
        Bounds bounds = box.bounds(bound.variables());
        Bounds tight = SimpleBounds.of(
                        bounds,
                        bound.constraints().stream().flatMap(List::stream).toList())
                .bounds();
        double[] x = start.over(bound.variables());
        if (global && start.dimension() < 0 && tight.finite()) {
            Arrays.setAll(x, i -> tight.lower(i) / 2 + tight.upper(i) / 2);
        }
        double[] inside = tight.any() ? tight.project(x) : x;
        // A textbook method may be meant to start outside a constraint such as x >= 1.
        return new Instance(model(bound, bounds, inside), start.dimension() < 0 ? inside : x);
    }

    /** The model at a point that the user names; at the start, if it is empty. */
    public Instance at(double[] x) {
        if (Require.present("The point", x).length == 0) {
            return atStart(false);
        }
        Objective.Bound bound = bind(x.length);
        requireLength("The point has", x.length, bound.variables());
        double[] copy = x.clone();
        return new Instance(model(bound, box.bounds(bound.variables()), copy), copy);
    }

    private Model model(Objective.Bound bound, Bounds bounds, double[] x) {
        Objective.Functions functions = bound.functions().apply(x);
        ScalarFunction f = functions.objective();
        Residuals residuals = functions.residuals();
        if (differences != null) {
            f = new ValuesOnly(f);
            residuals = residuals == null ? null : ValuesOnly.of(residuals);
        }
        f = gradient == null && hessian == null ? f : new SuppliedDerivatives(f, gradient, hessian);
        f = terms.maximize() ? new ShiftedFunction(-1, f, 0) : f;
        return terms.integrality()
                .applyTo(new Model(
                        bound.variables(),
                        f,
                        bounds,
                        terms.constraints(bound, x),
                        residuals,
                        terms.objective().roots()));
    }

    static void requireLength(String subject, int length, List<String> variables) {
        if (length != variables.size()) {
            throw new IllegalArgumentException(
                    subject + " " + length + (length == 1 ? " value" : " values") + ", but " + found(variables)
                            + ". Give one for each, in that order; or hold a name fixed with given(name, value).");
        }
    }

    public static int indexOf(String name, List<String> variables) {
        int index = variables.indexOf(Require.present("The name", name).strip());
        if (index < 0) {
            throw new IllegalArgumentException("There is no variable " + name + ": " + found(variables) + ".");
        }
        return index;
    }

    private static String found(List<String> variables) {
        int n = variables.size();
        String names = String.join(", ", variables.subList(0, Math.min(n, MOST_LISTED)))
                + (n > MOST_LISTED ? ", …, " + variables.get(n - 1) : "");
        return n == 0
                ? "the problem has no variables"
                : n == 1 ? "the problem has 1 variable, " + names : "the problem has " + n + " variables: " + names;
    }

    /** The judge of a run from {@code from}. If {@code wary}, it checks a supplied gradient before it believes it. */
    public Judge judge(Model model, double[] from, double firstValue, boolean wary) {
        return new Judge(
                model,
                from,
                firstValue,
                at -> wary && gradient != null
                        ? GradientCheck.objection(at, terms.maximize() ? -1 : 1)
                        : Optional.empty());
    }
}
