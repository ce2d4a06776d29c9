package dev.nadir.solver.constrained.sqp;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.annotation.Internal;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.qp.QpSubproblem;
import dev.nadir.solver.constrained.qp.Restoration;
import dev.nadir.solver.constrained.qp.WorkingSet;
import dev.nadir.solver.constrained.qp.WorkingSet.Event;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One run of {@code ActiveSet}: an iteration for each pivot of a {@link WorkingSet}. */
@Internal
public final class ActiveSetStepper implements Stepper {
    /** Each further round wins back the digits that a far start has cost. */
    private static final int MOST_ROUNDS = 3;

    private static final int MOST_LISTED = 12;

    private final Run run;
    private Point current;
    private QpSubproblem whole;
    private WorkingSet search;
    private @Nullable Step end;
    private int rounds;

    public ActiveSetStepper(Run run) {
        this.run = run;
        current = run.start();
        whole = subproblem();
        search = whole.pivots(current.hessian());
    }

    private QpSubproblem subproblem() {
        return new QpSubproblem(run, current, new Scales(run.start(), current), Double.POSITIVE_INFINITY);
    }

    /** The method ends by its own test of the multipliers. */
    @Override
    public boolean ready() {
        return false;
    }

    @Override
    public Step next() {
        if (end != null) {
            return end;
        }
        if (rounds == 0) {
            rounds++;
            if (current.violation() > 0) {
                return beginAnew("found a feasible start");
            }
        }
        int[] before = search.held();
        double[] multipliers = search.multipliers();
        Event event = search.pivot();
        if (event == Event.UNBOUNDED) {
            return unbounded(whole.change(search.ray()));
        }
        if (event == Event.OPTIMAL) {
            return rounds++ >= MOST_ROUNDS || run.settled(current)
                    ? Step.finished("No multiplier of the working set is negative.")
                    : beginAnew("refined");
        }
        double[] x = whole.locate(search);
        boolean moved = !Arrays.equals(x, current.x());
        if (event == Event.MOVED && !moved) {
            return next();
        }
        current = moved ? run.withGradient(x) : current;
        Step step = Step.to(current).length(search.step()).figure("working set", listed(search.held(), this::name));
        return switch (event) {
            case ADDED -> step.note("added " + name(search.changed()));
            case DROPPED ->
                step.figure("multipliers", listed(before, i -> name(i) + ": " + Numbers.text(multipliers[i], 4)))
                        .note("dropped " + name(search.changed()));
            default -> step;
        };
    }

    private Step beginAnew(String note) {
        Restoration phase = Restoration.exhaust(run, current);
        Step verdict = phase.failure(Math.min(current.violation(), phase.point().violation()));
        if (verdict.status().orElseThrow() == Status.INFEASIBLE) {
            end = verdict;
            return Step.to(phase.point()).note("found no feasible start");
        }
        boolean moved = !Arrays.equals(phase.point().x(), current.x());
        current = phase.point();
        whole = subproblem();
        search = whole.pivots(current.hessian());
        return moved
                ? Step.to(current)
                        .figure("working set", listed(search.held(), this::name))
                        .note(note)
                : next();
    }

    private String name(int row) {
        int side = row - run.model().constraints().size();
        return side < 0 ? Integer.toString(row + 1) : KuhnTucker.boundText(run.model(), side / 2, side % 2 == 1);
    }

    private static String listed(int[] rows, IntFunction<String> text) {
        StringJoiner list = new StringJoiner(", ", "{", rows.length > MOST_LISTED ? ", …}" : "}");
        Arrays.stream(rows).limit(MOST_LISTED).mapToObj(text).forEach(list::add);
        return list.toString();
    }

    /** The end of a quadratic program that falls for ever along a feasible ray. */
    public static Step unbounded(double[] ray) {
        return Step.end(
                Status.UNBOUNDED,
                "The objective has no bound: it improves for ever along the feasible direction "
                        + Numbers.point(scale(1 / maxNorm(ray), ray))
                        + ". Check its sign, or add the missing bounds or constraints.");
    }
}
