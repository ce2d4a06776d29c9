package dev.nadir.view.run;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Result;
import dev.nadir.solver.Status;
import java.util.ArrayList;
import java.util.List;

/**
 * What tables and profiles need of a run. It is small enough to be kept in a file.
 *
 * @param value of the minimised function
 * @param progress the start, and then each feasible iterate that is lower than all before it
 */
@Internal
public record RunRecord(
        Status status,
        String message,
        boolean maximize,
        boolean constrained,
        double value,
        double violation,
        int iterations,
        long evaluations,
        double seconds,
        List<Milestone> progress) {
    /** An iterate, by the evaluations that it took. */
    public record Milestone(long evaluations, double value, double violation) {}

    public static RunRecord of(RunView run) {
        Result result = run.result();
        List<Milestone> progress = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (Iterate iterate : result.trace()) {
            boolean lower = iterate.violation() <= ConvergenceCriterion.FEASIBLE && iterate.value() < least;
            if (lower || progress.isEmpty()) {
                progress.add(new Milestone(iterate.evaluations(), iterate.value(), iterate.violation()));
            }
            least = lower ? iterate.value() : least;
        }
        return new RunRecord(
                result.status(),
                result.message(),
                run.statement().signed(1) < 0,
                !result.model().constraints().isEmpty(),
                result.value(),
                result.violation(),
                result.iterations(),
                result.evaluations(),
                result.seconds(),
                progress);
    }

    public boolean converged() {
        return status == Status.CONVERGED;
    }
}
