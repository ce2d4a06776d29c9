package dev.nadir.solver.global.search;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import java.util.List;
import java.util.Optional;

/** The state of one global method in a {@link Search}. It may run alone, or take turns with others. */
@Internal
public interface SearchStrategy {
    /** Completes the sentences of every method that has no bound on f. */
    String NO_PROOF = " This is the best point found; nothing proves it global.";

    /** Does one iteration. */
    Step advance();

    /** Why the method's own rule ends it, as a sentence; empty while it goes on. */
    default Optional<String> done() {
        return Optional.empty();
    }

    /** The end of the run, asked after the last local search. */
    default Step end() {
        return done().map(reason -> Step.finished(reason + NO_PROOF))
                .orElseGet(() -> Step.end(
                        Status.LIMIT_REACHED,
                        "The limit on evaluations came before the method's own stopping rule." + NO_PROOF
                                + " Raise the limit with until(evaluations(…))."));
    }

    /** The end of a method that has no stopping rule, and is meant to use all its evaluations. */
    static Step budgetUsed() {
        return Step.finished("The search has used its evaluations." + NO_PROOF);
    }

    default List<Detail> summary() {
        return List.of();
    }
}
