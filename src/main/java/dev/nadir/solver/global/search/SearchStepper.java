package dev.nadir.solver.global.search;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Derivatives;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Method;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a tactic to its end, and then a local search from its best point, for which it keeps some evaluations. */
@Internal
public final class SearchStepper implements Stepper {
    /** The last local search gets at most this share of the evaluations. */
    private static final double RESERVED_SHARE = 0.1;

    private final Search search;
    private final Function<Search, SearchStrategy> tactics;
    private final long forTheTest;
    private @Nullable SearchStrategy strategy;
    private boolean polished;

    public SearchStepper(Run run, Method local, Function<Search, SearchStrategy> tactics) {
        this.tactics = tactics;
        long n = run.dimension();
        long gradient = run.model().objective().derivatives() == Derivatives.FINITE_DIFFERENCES ? 2 * n + 1 : 1;
        // The driver's test of the last point needs a Hessian.
        forTheTest = run.model().objective().hasHessian() ? 0 : (2 * n + 2) * gradient;
        long polishing = Math.min((100 + 10 * n) * gradient, (long) (RESERVED_SHARE * run.remaining()));
        search = new Search(run, local, polishing + Math.min(forTheTest, run.remaining() / 4));
    }

    @Override
    public Step next() {
        if (search.dimension() == 0) {
            return Step.finished("The bounds fix every variable.");
        }
        if (search.pole().isPresent()) {
            return Step.end(
                    Status.UNBOUNDED,
                    "The objective has no bound: it is infinite at "
                            + Numbers.point(search.pole().get()) + ". Leave that point out of the box.");
        }
        if (strategy == null) {
            strategy = tactics.apply(search);
        }
        if (polished) {
            return strategy.end();
        }
        try {
            if (strategy.done().isEmpty() && search.left() > 0) {
                return strategy.advance();
            }
        } catch (Search.Spent spent) {
            return search.step("last samples");
        }
        polished = true;
        search.releaseAllBut(forTheTest);
        if (!search.best().finite() && strategy.done().isEmpty()) {
            return Step.finished("The search found nothing.");
        }
        if (search.bestIsMinimum() || !search.best().finite() || search.left() == 0) {
            return strategy.end();
        }
        search.descend(search.best().u(), search.left());
        return search.step("polish");
    }

    @Override
    public List<Detail> summary() {
        List<Detail> details = new ArrayList<>(search.minima.summary());
        details.addAll(strategy == null ? List.of() : strategy.summary());
        return details;
    }
}
