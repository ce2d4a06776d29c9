package dev.nadir.solver.leastsquares;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.solver.linesearch.LineSearcher;
import dev.nadir.text.Require;
import java.util.Optional;

/**
 * Gauss–Newton (Gauss, 1809): x ← x + d, where d minimises ‖r + Jd‖. It converges quadratically if the residuals
 * vanish at the solution and linearly if they are small; otherwise, or from afar, its full steps may diverge.
 */
public final class GaussNewton extends ResidualMethod {
    private static final LineSearch FULL_STEP = LineSearch.given("fixedStep(1)", line -> 1);

    /** Steps in a row that change nothing but rounding. */
    private static final int PATIENCE = 10;

    private final LineSearch search;

    /** With full steps. */
    public GaussNewton() {
        this(FULL_STEP);
    }

    private GaussNewton(LineSearch search) {
        this.search = search;
    }

    /** The damped method, which searches along each step. */
    public GaussNewton lineSearch(LineSearch lineSearch) {
        return new GaussNewton(Require.present("The line search", lineSearch));
    }

    @Override
    public String name() {
        return new MethodName("gaussNewton()")
                .option("lineSearch", search, FULL_STEP)
                .toString();
    }

    @Override
    public boolean callsUser() {
        return search.callsUser();
    }

    @Override
    public Optional<String> refusal(Model model) {
        return super.refusal(model)
                .or(() -> model.bounds().any()
                        ? Optional.of("cannot take bounds. Use levenbergMarquardt(), or leave out using(…).")
                        : Optional.empty());
    }

    @Override
    public Stepper start(Run run) {
        return new Stepper() {
            private final LineSearcher searcher = new LineSearcher(run, search);
            private final StallDetector stall = new StallDetector(PATIENCE);
            private Linearisation here = new Linearisation(run, run.start());

            @Override
            public Step next() {
                if (!here.finite()) {
                    return Step.finished("The Jacobian is not finite.");
                }
                if (stall.exhausted(here.at)) {
                    return Step.finished(StallDetector.REASON);
                }
                DampedSystem system = here.undamped();
                double[] d = system.step(0);
                if (!Vectors.finite(d) || system.gain() == 0) {
                    return Step.finished("The linear model offers no step.");
                }
                Optional<LineSearcher.Accepted> accepted = searcher.search(here.at, d, -2 * system.gain(), 1);
                if (accepted.isEmpty()) {
                    return Step.finished("No step along the Gauss–Newton direction is acceptable.");
                }
                here = here.movedTo(run, accepted.get().point());
                return accepted.get().step().note(system.fullRank() ? "" : "rank-deficient Jacobian");
            }

            @Override
            public boolean ready() {
                return here.settled();
            }
        };
    }
}
