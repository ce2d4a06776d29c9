package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Relation;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a problem optimises, as the user gave it: a formula, a lambda, equations or a fit. */
@Internal
public interface Objective {
    /**
     * What the rest of the problem says.
     *
     * @param relations the constraints that are text
     */
    record Inputs(List<Relation> relations, BindingContext context) {}

    /** The function to optimise, with its residuals if it is their sum of squares. */
    record Functions(ScalarFunction objective, @Nullable Residuals residuals) {
        public static Functions of(Residuals residuals) {
            return new Functions(residuals.sumOfSquares(), residuals);
        }
    }

    /**
     * The objective with its names resolved. It is kept and shared between threads.
     *
     * @param constraints for each of the inputs' relations, its constraint or those of its family; before them, a file's own
     * @param functions asked afresh for each solve, with its start; a lambda is traced there
     * @param guesses sentences on the names that could have had another shape
     * @param sized whether it holds only for the inputs' number of variables
     */
    record Bound(
            List<String> variables,
            List<List<Constraint>> constraints,
            Function<double[], Functions> functions,
            List<String> guesses,
            boolean sized) {
        /** From a binding, whose relations before the {@code first} are part of the objective. */
        static Bound of(Binding binding, int first, Function<double[], Functions> functions) {
            return new Bound(
                    binding.variables(), binding.constraints(first), functions, binding.guesses(), binding.sized());
        }
    }

    /** The names in its text. */
    default Collection<String> names() {
        return List.of();
    }

    Bound bind(Inputs inputs);

    /** What to do with the function, such as "minimise" or "fit". */
    default String verb() {
        return "minimise";
    }

    /** The function as text. */
    String text();

    /** The function in LaTeX. */
    String latex();

    /** Whether it is the user's code, which says nothing of its dimension and may change between solves. */
    default boolean isLambda() {
        return false;
    }

    /** Whether only residuals of zero are a solution. */
    default boolean roots() {
        return false;
    }

    /** Sentences for the report of a run, such as which names are data. */
    default List<String> notes(Model model) {
        return List.of();
    }
}
