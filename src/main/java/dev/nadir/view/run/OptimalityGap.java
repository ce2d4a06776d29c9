package dev.nadir.view.run;

import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Result;
import dev.nadir.solver.Status;
import java.util.List;

/**
 * What a convergence chart measures f against. The true minimum is not known, so it is the best value that the runs
 * reached; or zero, where f plainly tends to it or no run found a limit.
 */
record OptimalityGap(double reference, String name) {
    /** A value this far below both 1 and the first value is taken to be on its way to zero. */
    private static final double VANISHING = 1e-7;

    /** The gap for runs on one problem. */
    static OptimalityGap of(List<RunView> runs) {
        Result best = runs.get(0).result();
        boolean negative = false;
        for (RunView run : runs) {
            best = better(run.result(), best) ? run.result() : best;
            negative |= run.result().trace().stream().anyMatch(iterate -> iterate.value() < 0);
        }
        boolean maximize = runs.get(0).statement().maximize();
        double first = best.trace().get(0).value();
        boolean vanishes = best.value() <= VANISHING * Math.min(1, first) || best.value() <= 1e-20 * first;
        boolean unfinished = best.status() == Status.LIMIT_REACHED || best.status() == Status.INTERRUPTED;
        if (!negative && (vanishes || unfinished)) {
            return new OptimalityGap(0, maximize ? "−f" : "f");
        }
        if (ranAway(best) || !Double.isFinite(best.value())) {
            return new OptimalityGap(0, "|f|");
        }
        if (!best.model().constraints().isEmpty()) {
            return new OptimalityGap(best.value(), runs.size() == 1 ? "|f − final f|" : "|f − best f|");
        }
        return new OptimalityGap(best.value(), maximize ? "best f − f" : "f − best f");
    }

    private static boolean ranAway(Result result) {
        return result.status() == Status.UNBOUNDED || result.status() == Status.DIVERGED;
    }

    /** Runs that stayed finite come first, then the feasible, then the lowest. */
    private static boolean better(Result a, Result b) {
        if (ranAway(a) != ranAway(b)) {
            return ranAway(b);
        }
        if (Math.max(a.violation(), b.violation()) > ConvergenceCriterion.FEASIBLE) {
            return a.violation() < b.violation();
        }
        return a.value() < b.value();
    }

    double at(Iterate iterate) {
        return Math.abs(iterate.value() - reference);
    }
}
