package dev.nadir.view.run;

import dev.nadir.analysis.Order;
import dev.nadir.analysis.OrderEstimator;
import dev.nadir.analysis.PointKind;
import dev.nadir.analysis.Verdict;
import dev.nadir.annotation.Internal;
import dev.nadir.model.Constraint;
import dev.nadir.model.Derivatives;
import dev.nadir.model.FunctionTraits;
import dev.nadir.model.GuidedResiduals;
import dev.nadir.model.Model;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Result;
import dev.nadir.solver.Status;
import dev.nadir.text.Numbers;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** What a run shows, in words. */
@Internal
public final class Findings {
    /** With more kinds of note than this, the notes are not events that recur, and the table is the place for them. */
    private static final int MOST_EVENTS = 8;

    /** A fit that leaves more than this share of the variance is hardly better than a constant. */
    private static final double NEARLY_ALL = 0.9;

    private Findings() {}

    /** The verdict on the run's point, where it says something and can be had without harm. */
    static Optional<Verdict> verdict(RunView run) {
        Result result = run.result();
        boolean ranAway = result.status() == Status.UNBOUNDED || result.status() == Status.DIVERGED;
        return ranAway || result.model().roots() || !result.model().integers().isEmpty()
                ? Optional.empty()
                : examined(run);
    }

    /** The verdict, where it can be had without harm. */
    static Optional<Verdict> examined(RunView run) {
        if (unexamined(run).isPresent()) {
            return Optional.empty();
        }
        try {
            return Optional.of(run.verdict());
        } catch (RuntimeException | AssertionError | StackOverflowError undefinedNearby) {
            // The user's lambda threw beside the solution. Solution.verdict() shows the exception to one who asks.
            return Optional.empty();
        }
    }

    /** Why the report does not examine the run's point, as a clause. */
    static Optional<String> unexamined(RunView run) {
        double n = run.result().model().dimension();
        boolean differences = run.result().model().derivatives() == Derivatives.FINITE_DIFFERENCES;
        return run.restraint().or(() -> Optional.of("f is too slow").filter(why -> differences && run.slow(4 * n * n)));
    }

    /** Whether the point is of the kind that the user asked for. */
    static boolean sought(RunView run, Verdict verdict) {
        return verdict.kind() == (run.statement().maximize() ? PointKind.MAXIMUM : PointKind.MINIMUM);
    }

    private static boolean wrongKind(RunView run, Verdict verdict) {
        return !sought(run, verdict) && verdict.kind() != PointKind.INCONCLUSIVE;
    }

    /** Only a proof may call a minimum global. */
    static boolean proven(RunView run) {
        return run.result().converged() && run.proven();
    }

    static Page.Tone tone(RunView run, Optional<Verdict> verdict) {
        return switch (run.result().status()) {
            case CONVERGED ->
                explainsNothing(run)
                                || !run.excludedEdge().isEmpty()
                                || (!proven(run)
                                        && verdict.filter(found -> wrongKind(run, found))
                                                .isPresent())
                        ? Page.Tone.DOUBTFUL
                        : Page.Tone.GOOD;
            case STALLED, LIMIT_REACHED, INTERRUPTED -> Page.Tone.DOUBTFUL;
            case INFEASIBLE, UNBOUNDED, DIVERGED -> Page.Tone.BAD;
        };
    }

    static String headline(RunView run, Optional<Verdict> verdict) {
        Result result = run.result();
        String best = result.method().isGlobal() ? " This is the best found." : "";
        return switch (result.status()) {
            case CONVERGED ->
                converged(run, verdict)
                        + run.excludedEdge()
                        + (explainsNothing(run) ? " But the model explains next to nothing of the data." : "");
            case STALLED -> "Stalled." + best;
            case LIMIT_REACHED -> "Limit reached." + best;
            case INTERRUPTED -> "Interrupted." + best;
            case INFEASIBLE ->
                run.proven()
                        ? "Infeasible: it is proven that no point is feasible."
                        : "Infeasible: no feasible point was found.";
            case UNBOUNDED -> "Unbounded: f has no " + goal(run) + ".";
            case DIVERGED -> "Diverged.";
        };
    }

    /** By the adjusted R², since each parameter explains a little even of noise. */
    private static boolean explainsNothing(RunView run) {
        Model model = run.result().model();
        int rows = model.residuals() == null ? 0 : model.residuals().count();
        return rows > model.dimension()
                && GuidedResiduals.guideOf(model)
                        .filter(guide -> guide.baseline() > 0
                                && run.result().value() / (rows - model.dimension())
                                        > NEARLY_ALL * guide.baseline() / (rows - 1))
                        .isPresent();
    }

    private static String goal(RunView run) {
        return run.statement().maximize() ? "maximum" : "minimum";
    }

    private static String converged(RunView run, Optional<Verdict> verdict) {
        if (proven(run)) {
            return !run.details(Detail.LowerBound.class).isEmpty()
                    ? "Converged to the global " + goal(run) + ", if the Lipschitz constant holds."
                    : "Converged to a global " + goal(run)
                            + (run.details(Detail.Proof.class).isEmpty()
                                    ? ", as the problem is convex."
                                    : ", proven within the gap.");
        }
        if (run.result().method().isGlobal()) {
            return "Converged to a " + goal(run) + ": the best found, which may not be global.";
        }
        if (run.result().model().roots()) {
            return "Converged to a root.";
        }
        return verdict.map(found -> switch (found.kind()) {
                    case NOT_STATIONARY -> "Converged by the stopping test, but the point is not stationary.";
                    case INCONCLUSIVE -> "Converged to a stationary point.";
                    case MINIMUM, MAXIMUM, SADDLE ->
                        "Converged to " + found.phrase() + (sought(run, found) ? "." : ", not a " + goal(run) + ".");
                })
                .orElse("Converged.");
    }

    /** A few words for a table, when a run converged to the wrong kind of point. */
    static String warning(RunView run) {
        if (!run.excludedEdge().isEmpty()) {
            return "on an excluded edge";
        }
        if (!run.result().converged() || proven(run)) {
            return "";
        }
        if (explainsNothing(run)) {
            return "explains next to nothing";
        }
        return verdict(run)
                .filter(found -> wrongKind(run, found))
                .map(Verdict::phrase)
                .orElse("");
    }

    /** The order of convergence as a sentence; empty when the run does not tell. */
    static String order(RunView run) {
        if (run.result().method().isGlobal() || run.interrupted()) {
            return "";
        }
        Order order = OrderEstimator.of(run.result());
        return order.label().isEmpty() ? "" : order.toString();
    }

    public static String orderLabel(RunView run) {
        return run.result().status() == Status.INTERRUPTED
                ? ""
                : OrderEstimator.of(run.result()).label();
    }

    /** How often each note occurs in the trace, since the table shows only its ends. */
    static String events(Result result) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (Iterate iterate : result.trace()) {
            for (String event : iterate.note().isEmpty()
                    ? List.<String>of()
                    : List.of(iterate.note().split("; ", -1))) {
                counts.merge(event, 1, Integer::sum);
            }
        }
        List<String> events = new ArrayList<>();
        counts.forEach((event, count) -> events.add(event + (count == 1 ? " (once)" : " (" + count + " times)")));
        String more = events.size() > MOST_EVENTS ? ", and more" : "";
        return Phrases.sentence(String.join(", ", events.subList(0, Math.min(events.size(), MOST_EVENTS))) + more);
    }

    static String derivatives(Result result) {
        FunctionTraits objective = result.model().residuals() != null
                ? result.model().residuals()
                : result.model().objective();
        String words = switch (objective.derivatives()) {
            case EXACT -> "exact";
            case SUPPLIED -> "as you supplied them";
            case FINITE_DIFFERENCES -> differences(objective);
        };
        for (Constraint constraint : result.model().constraints()) {
            if (constraint.function().derivatives() == Derivatives.FINITE_DIFFERENCES) {
                return Phrases.sentence(
                        words + "; for " + constraint.text() + ", " + differences(constraint.function()));
            }
        }
        return Phrases.sentence(words);
    }

    private static String differences(FunctionTraits function) {
        return "finite differences"
                + function.whyDifferences().map(why -> ", because " + why).orElse("");
    }

    /** What is known of the optimum, as sentences. */
    static String bounds(RunView run) {
        Result result = run.result();
        StringJoiner sentences = new StringJoiner(" ");
        for (Detail.LowerBound bound : run.details(Detail.LowerBound.class)) {
            sentences.add(bound(run, bound.value(), 8) + " on the box, a gap of "
                    + Numbers.brief(result.value() - bound.value()) + ", if " + Numbers.text(bound.lipschitz(), 6)
                    + " is a Lipschitz constant.");
        }
        for (Detail.Proof proof : run.details(Detail.Proof.class)) {
            if (Double.isFinite(proof.bound())) {
                String gap = ", a gap of " + Numbers.brief(Math.max(0, result.value() - proof.bound()));
                sentences.add(bound(run, proof.bound(), 10)
                        + (result.violation() > ConvergenceCriterion.FEASIBLE ? "" : gap) + ".");
            }
        }
        return sentences.toString();
    }

    private static String bound(RunView run, double value, int digits) {
        return "f " + (run.statement().maximize() ? "≤ " : "≥ ")
                + Numbers.text(run.statement().signed(value), digits);
    }
}
