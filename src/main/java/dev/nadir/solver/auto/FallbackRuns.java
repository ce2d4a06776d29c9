package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.convergence.Sizes;
import dev.nadir.convergence.Tolerance;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.leastsquares.Linearisation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The default's runs on the side: other methods and other starts, to rescue a run or to give second opinions on its end. */
final class FallbackRuns {
    /** The runs on the side may do so many times the work of the main run. */
    private static final double SHARE = 2;

    /** And so many operations besides: some tens of milliseconds for second opinions, and a second or so for a rescue. */
    private static final double FOR_OPINIONS = 5e7;

    private static final double FOR_A_RESCUE = 2e9;

    /** What an evaluation costs whatever the method, in the same operations. */
    private static final double OVERHEAD = 1e4;

    private static final int LEAST_EVALUATIONS = 25;
    private static final int STARTS_FOR_AN_OPINION = 24;
    private static final int STARTS_FOR_A_RESCUE = 6;

    /** So many times the other methods may go on from a best point that has improved. */
    private static final int MOST_ROUNDS = 8;

    private static final String ANOTHER_START = "another start";
    private static final String OTHER_STARTS = "other starts";

    private record Attempt(Leg leg, double[] from, String name) {}

    private final Run run;
    private final Plan plan;
    private final Deque<Attempt> pending = new ArrayDeque<>();
    private final Set<String> tried = new LinkedHashSet<>();
    private @Nullable Point lastRound;
    private int rounds;
    private boolean guided;
    private boolean drawn;
    private boolean consulted;
    private boolean improved;
    private long evaluationsAside;
    private double workAside;

    FallbackRuns(Run run, Plan plan) {
        this.run = run;
        this.plan = plan;
        // Another path from the start may avoid the trap. A fit is better served by other starts.
        if (plan.restarts() != Plan.Restarts.SCREENED) {
            queue(plan.others(), run.start());
        }
    }

    private void queue(List<Leg> legs, Point from) {
        legs.forEach(leg -> pending.add(new Attempt(leg, from.x(), leg.name())));
    }

    /** The step to a better point than one where the run has stalled, or merely drags. */
    Optional<Step> rescue(Point reached, boolean stalled) {
        double allowance = stalled ? FOR_A_RESCUE : FOR_OPINIONS;
        while (run.canSpare()) {
            Optional<Attempt> next = affordable(allowance)
                    .or(() -> pending.isEmpty() && refill(reached) ? affordable(allowance) : Optional.empty());
            if (next.isEmpty()) {
                break;
            }
            Result result = attempt(next.get(), left(allowance));
            Point end = result.withMultipliers(run.known(result.x(), result.value()));
            if (rescues(result, end, reached)) {
                // It is handed back at once, so that no limit can fall between finding and recording it.
                return Optional.of(step(end, next.get()));
            }
        }
        return Optional.empty();
    }

    /** Takes the first attempt for which enough work is left to get anywhere. */
    private Optional<Attempt> affordable(double allowance) {
        Optional<Attempt> found = pending.stream()
                .filter(attempt -> left(allowance) >= LEAST_EVALUATIONS * (OVERHEAD + attempt.leg.cost()))
                .findFirst();
        found.ifPresent(pending::remove);
        return found;
    }

    /** The other methods from the best point, then other starts, and then the methods again for as long as that pays. */
    private boolean refill(Point best) {
        if (best.finite() && rounds < MOST_ROUNDS && (lastRound == null || better(best, lastRound))) {
            rounds++;
            lastRound = best;
            queue(plan.others(), best);
        }
        if (!guide(best)) {
            draw(run.start(), STARTS_FOR_A_RESCUE);
        }
        return !pending.isEmpty();
    }

    /** Queues the starts that a fit's data suggest, once, and says whether there were any. */
    private boolean guide(Point best) {
        if (guided || plan.restarts() != Plan.Restarts.SCREENED) {
            return false;
        }
        guided = true;
        long before = run.evaluations();
        List<double[]> starts = DataStarts.below(run, plan.first(), best);
        if (run.evaluations() > before) {
            tried.add(OTHER_STARTS);
        }
        starts.forEach(start -> pending.add(new Attempt(plan.first(), start, ANOTHER_START)));
        return !starts.isEmpty();
    }

    private void draw(Point centre, int count) {
        List<double[]> starts = switch (drawn ? Plan.Restarts.NONE : plan.restarts()) {
            case NONE -> List.of();
            case NEARBY -> RandomStarts.near(run, plan.sizes(), centre.x(), count);
            case SCREENED -> RandomStarts.screened(run);
        };
        drawn = true;
        for (int k = 0; k < starts.size(); k++) {
            Leg leg = !feasible(centre) && k % 2 == 0 ? plan.others().get(0) : plan.first();
            pending.add(new Attempt(leg, starts.get(k), ANOTHER_START));
        }
    }

    private static boolean feasible(Point at) {
        return at.violation() <= ConvergenceCriterion.FEASIBLE;
    }

    private boolean rescues(Result result, Point end, Point best) {
        if (!end.defined() || result.status() == Status.DIVERGED || Arrays.equals(end.x(), best.x())) {
            return false;
        }
        boolean anyWillDo = !feasible(best) || !best.finite();
        return result.converged()
                ? anyWillDo || run.model().roots() || !lower(run, best, end, 0)
                : (feasible(end) || result.status() == Status.UNBOUNDED) && (anyWillDo || lower(run, end, best, 0));
    }

    private boolean better(Point a, Point b) {
        return feasible(b) ? lower(run, a, b, 0) : a.violation() < b.violation() / 2;
    }

    /**
     * The step to a better solution than the one reached. The rivals run from the start. If they end at different minima,
     * or the run needed help, the start evidently matters, and more are tried.
     */
    Optional<Step> secondOpinions(Point reached, ConvergenceCriterion.Leads leads) {
        if (consulted) {
            return Optional.empty();
        }
        consulted = true;

        boolean squares = plan.restarts() == Plan.Restarts.SCREENED;
        double allowance = squares ? FOR_A_RESCUE : workAside + FOR_OPINIONS;
        boolean doubtful = squares
                ? !leads.open().isEmpty()
                        || new Linearisation(run, reached).feeble()
                        || (guided && DataStarts.suspect(reached))
                : !tried.isEmpty();
        pending.removeIf(attempt -> !attempt.name.equals(ANOTHER_START)
                && (rounds > 0 || !plan.rivals().contains(attempt.leg)));
        Point best = reached;
        Optional<Step> step = Optional.empty();
        while (run.canSpare() && !(squares && best.value() <= leads.noise())) {
            if (pending.isEmpty() && squares && !guided && (doubtful || DataStarts.suspect(best))) {
                guide(best);
            }
            if (pending.isEmpty() && doubtful) {
                draw(best, STARTS_FOR_AN_OPINION);
            }
            Attempt attempt = affordable(allowance).orElse(null);
            if (attempt == null) {
                break;
            }
            Result result = attempt(attempt, left(allowance));
            Point end = result.withMultipliers(run.known(result.x(), result.value()));
            boolean sound = result.converged() || (end.violation() == 0 && result.status() == Status.LIMIT_REACHED);
            if (sound && Smoothness.differentiable(end) && lower(run, end, best, leads.noise())) {
                best = end;
                step = Optional.of(step(end, attempt));
                doubtful &= !squares || DataStarts.suspect(end) || new Linearisation(run, end).feeble();
            }
            doubtful |= !squares
                    && result.converged()
                    && (lower(run, end, reached, leads.noise()) || lower(run, reached, end, leads.noise()))
                    && Sizes.relative(
                                    subtract(end.x(), reached.x()), plan.sizes().forSteps(reached.x()))
                            > Math.sqrt(Tolerance.STRICT.step());
        }
        return step;
    }

    /** The work that runs on the side may still do. */
    private double left(double allowance) {
        return allowance
                + SHARE
                        * (run.evaluations() - evaluationsAside)
                        * (OVERHEAD + plan.first().cost())
                - workAside;
    }

    private Result attempt(Attempt attempt, double work) {
        tried.add(attempt.name.equals(ANOTHER_START) ? OTHER_STARTS : attempt.name);
        // Evaluations bound the work of restorations too; but where they are differences, most need no linear algebra.
        boolean estimated = run.start().estimated();
        double cost = OVERHEAD + attempt.leg.cost() / (estimated ? 2.0 * run.dimension() : 1);
        long most = (long) Math.min(1 + work / cost, estimated ? Long.MAX_VALUE : 3.0 * attempt.leg.iterations());
        Result result = run.inner(
                attempt.leg,
                run.model(),
                attempt.from,
                Stop.iterations(attempt.leg.iterations()),
                Stop.evaluations(most));
        evaluationsAside += result.evaluations();
        workAside += cost * result.evaluations();
        return result;
    }

    private Step step(Point to, Attempt attempt) {
        improved = true;
        return Step.to(to)
                .note("took the better end of " + (attempt.name.equals(ANOTHER_START) ? "a run from " : "")
                        + attempt.name);
    }

    /** Whether a is lower than b by more than rounding, and the tolerances with which they were found, can explain. */
    static boolean lower(Run run, Point a, Point b, double noise) {
        double bought = 0;
        if (a.constraints().length > 0) {
            Scales scales = new Scales(run.start(), b);
            bought = scales.objective()
                    * (Tolerance.STRICT.step() / 10 + 10 * (scales.infeasibility(a) + scales.infeasibility(b)));
        }
        return a.value() < b.value() - noise - bought && !StallDetector.level(b.value(), a.value());
    }

    Optional<String> remark() {
        return Optional.of("It also tried " + String.join(", then ", tried)
                        + (improved ? ", and went on from the best end." : ", and found nothing better."))
                .filter(text -> !tried.isEmpty());
    }
}
