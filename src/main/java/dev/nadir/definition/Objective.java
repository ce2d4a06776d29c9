package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Relation;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Result;
import dev.nadir.view.run.FitData;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a problem optimises, as the user gave it: a formula, a lambda, equations or a fit. */
@Internal
public interface Objective {
    /**
     * What the rest of the problem says.
     *
     * @param relations the constraints that are text
     * @param startNames the keys of from(Map)
     * @param dimension the length of the start, the bounds or the point that is looked at; −1 if there is none
     */
    record Inputs(List<Relation> relations, Map<String, Object> given, Set<String> startNames, int dimension) {}

    /** The function to optimise, with its residuals if it is their sum of squares. */
    record Functions(ScalarFunction objective, @Nullable Residuals residuals) {
        public static Functions of(Residuals residuals) {
            return new Functions(residuals.sumOfSquares(), residuals);
        }
    }

    /**
     * The objective with its names resolved. It is kept and shared between threads.
     *
     * @param constraints one for each of the inputs' relations
     * @param functions asked afresh for each solve, with its start; a lambda is traced there
     */
    record Bound(List<String> variables, List<Constraint> constraints, Function<double[], Functions> functions) {}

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

    /** Whether its text has an e that is not raised to a power, and is no column of data. */
    default boolean hasBareE() {
        return false;
    }

    /** Whether only residuals of zero are a solution. */
    default boolean roots() {
        return false;
    }

    /** For a fit, its statistics at the end of a run. Asked at most once a run, and only when needed. */
    default Optional<FitData> fit(Result result, Map<String, Object> given) {
        return Optional.empty();
    }

    /** Sentences for the report of a run, such as which names are data. */
    default List<String> notes(Model model) {
        return List.of();
    }
}
