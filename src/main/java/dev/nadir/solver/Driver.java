package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The one loop that runs every method. It alone stops, counts, traces, and reports progress. */
@Internal
public final class Driver {
    private static final double QUIET_SECONDS = 1;
    private static final double SECONDS_BETWEEN_LINES = 0.25;

    private final Method method;
    private final Model given;
    private final Settings settings;
    private final Budget budget;
    private final Run run;
    private final double mostIterations;
    private final List<Stop> tests = new ArrayList<>();
    private final Trace trace = new Trace();
    private final ConvergenceCriterion criterion;
    private final @Nullable ToDoubleFunction<double[]> laterNorm;
    private @Nullable Stepper stepper;
    private Point current;
    private Point best;
    private int iterations;
    private double nextLine = QUIET_SECONDS;

    private Driver(
            Method method,
            Model model,
            double[] from,
            Settings settings,
            @Nullable Budget outer,
            SplittableRandom random) {
        Model prepared = method.prepare(model);
        method.objection(prepared).ifPresent(why -> {
            throw new IllegalArgumentException(method.name() + " " + why);
        });
        List<Stop> limits = method.limits(prepared);
        this.method = method;
        this.given = model;
        this.settings = settings;
        this.mostIterations = settings.limit(Stop.Kind.ITERATIONS, limits);
        this.budget = Budget.of(
                outer, (long) settings.limit(Stop.Kind.EVALUATIONS, limits), settings.limit(Stop.Kind.SECONDS, limits));
        this.run = new Run(prepared, settings, budget, random);
        for (Stop stop : settings.stops()) {
            if (stop.isTest()) {
                tests.add(stop);
            }
        }
        current = FirstIterate.of(run, method, from);
        best = current;
        run.startAt(current);
        ConvergenceCriterion test = settings.optimality().apply(current);
        Differences differences = settings.differences();
        criterion = test;
        run.judgeBy(test);
        laterNorm = prepared.pure() ? x -> test.gradientNorm(Run.look(prepared, differences, x)) : null;
    }

    /**
     * Runs a method to its end.
     *
     * @throws IllegalArgumentException if the method cannot take the model, or the model is undefined at the start
     */
    public static Result solve(Method method, Model model, double[] from, Settings settings) {
        Driver driver = new Driver(method, model, from, settings, null, new SplittableRandom(settings.seed()));
        if (!driver.canStart()) {
            throw new IllegalArgumentException(FirstIterate.fault(driver.current));
        }
        return driver.drive();
    }

    static Result inner(
            Method method, Model model, double[] from, Settings settings, Budget outer, SplittableRandom random) {
        outer.poll();
        Driver driver = new Driver(method, model, from, settings, outer, random);
        return driver.canStart()
                ? driver.drive()
                : driver.result(Step.end(Status.STALLED, FirstIterate.fault(driver.current)));
    }

    private boolean canStart() {
        return method.startsAt(current);
    }

    private Result drive() {
        budget.arm();
        try {
            return result(loop());
        } catch (Halt halt) {
            return cutShort(halt.status, Objects.requireNonNull(halt.getMessage()));
        } catch (RuntimeException | Error thrown) {
            // An interrupt may reach a user's lambda first, and leave it as any throwable.
            if (!budget.interrupted()) {
                throw thrown;
            }
            return cutShort(Status.INTERRUPTED, "The run was interrupted.");
        } finally {
            if (nextLine > QUIET_SECONDS) {
                settings.progress().accept("");
            }
        }
    }

    private Step loop() {
        record(Step.to(current));
        DivergenceDetector divergence = new DivergenceDetector(current);
        Stepper steps = method.start(run);
        stepper = steps;
        Point previous = current;
        while (true) {
            Optional<String> success = tests.isEmpty() ? passesDefault(steps) : passesOwn(previous);
            Optional<Step> escape = success.isPresent() && tests.isEmpty() ? steps.escape() : Optional.empty();
            if (success.isPresent() && escape.isEmpty()) {
                return Step.end(Status.CONVERGED, success.get());
            }
            if (iterations >= mostIterations) {
                return unfinished(Status.LIMIT_REACHED, "The limit of " + iterations + " iterations was reached.");
            }
            budget.poll();
            Step step = escape.isPresent() ? escape.get() : steps.next();
            if (step.point == null) {
                return step.judged ? judge(step.reason) : step;
            }
            previous = current;
            current = step.point;
            iterations++;
            record(step);
            Optional<Step> end = divergence.check(current, best);
            if (end.isPresent()) {
                return end.get();
            }
        }
    }

    private Optional<String> passesDefault(Stepper steps) {
        return !method.isGlobal() && steps.ready() ? criterion.passes(current) : Optional.empty();
    }

    private Optional<String> passesOwn(Point previous) {
        if (current.violation() > ConvergenceCriterion.FEASIBLE) {
            return Optional.empty();
        }
        for (Stop test : tests) {
            // A rejected step leaves the point where it was, which says nothing of convergence.
            if (test.kind() != Stop.Kind.GRADIENT && Arrays.equals(previous.x(), current.x())) {
                continue;
            }
            double measured = switch (test.kind()) {
                case STEP -> Vectors.distance(previous.x(), current.x());
                case CHANGE -> Math.abs(previous.value() - current.value());
                default -> criterion.gradientNorm(current);
            };
            if (measured < test.threshold()) {
                return Optional.of(
                        "Your test " + test + " holds: the measured value is " + Numbers.brief(measured) + ".");
            }
        }
        return Optional.empty();
    }

    /** Decides how a run ends whose method can do no more. */
    private Step judge(String reason) {
        if (tests.stream().allMatch(test -> test.kind() == Stop.Kind.GRADIENT) && !tests.isEmpty()) {
            return unfinished(
                    Status.STALLED,
                    reason + " Your test " + tests.get(0) + " does not hold. Is it below what rounding allows?");
        }
        // A method that has landed on the solution takes no further step for stepBelow or changeBelow to measure.
        ConvergenceCriterion.Finding finding = criterion.judge(current);
        if (!finding.optimal() && !Arrays.equals(best.x(), current.x())) {
            // A run that stalls returns its best point, so the message must be about that one.
            finding = criterion.judge(best);
            current = finding.optimal() ? best : current;
        }
        if (finding.optimal()) {
            return Step.end(Status.CONVERGED, method.isGlobal() ? reason + " " + finding.text() : finding.text());
        }
        return unlessPole(Step.end(Status.STALLED, reason + " " + finding.text()));
    }

    private Step unfinished(Status status, String reason) {
        boolean free = current.hasGradient() || (laterNorm != null && !current.estimated());
        String norm = free && !method.isGlobal()
                ? " The gradient's norm is " + Numbers.brief(criterion.gradientNorm(current)) + "."
                : "";
        String advice = status == Status.LIMIT_REACHED ? " Raise the limit with until(…), or try another method." : "";
        return unlessPole(Step.end(status, reason + norm + advice));
    }

    private Step unlessPole(Step end) {
        return end.end == Status.INTERRUPTED ? end : run.pole().map(Step::pole).orElse(end);
    }

    private Result cutShort(Status status, String reason) {
        budget.disarm();
        best = run.lowest().filter(point -> better(point, best)).orElse(best);
        return result(status == Status.INTERRUPTED ? Step.end(status, reason) : unfinished(status, reason));
    }

    private void record(Step step) {
        best = better(current, best) ? current : best;
        double norm = step.gradientNorm;
        try {
            boolean own = laterNorm == null
                    || !run.restricted()
                    || current.model().constraints().isEmpty();
            if (Double.isNaN(norm) && own && current.finite() && (method.usesGradient() || current.hasGradient())) {
                norm = criterion.gradientNorm(current);
            }
        } finally {
            // The row is kept even when a limit falls among the gradient's difference quotients.
            var row = new Iterate.Row(
                    iterations,
                    current.value(),
                    step.length,
                    current.violation(),
                    budget.spent(),
                    step.figures,
                    step.note);
            Iterate iterate = new Iterate(row, current.x(), step.detail, norm, Double.isNaN(norm) ? laterNorm : null);
            trace.add(iterate);
            settings.observer().accept(iterate);
        }
        showProgress();
    }

    private void showProgress() {
        // Reading the clock costs as much as an iteration on a small formula.
        if ((iterations % 16 == 0 || laterNorm == null || run.dimension() > 16 || method.isGlobal())
                && budget.elapsed() > nextLine) {
            nextLine = budget.elapsed() + SECONDS_BETWEEN_LINES;
            settings.progress()
                    .accept(method.name() + ": iteration " + iterations + ", " + budget.spent() + " evaluations");
        }
    }

    /** Feasible points rank by value, before infeasible ones, which rank by violation. */
    private static boolean better(Point a, Point b) {
        double first = a.violation();
        double second = b.violation();
        if (Math.max(first, second) > ConvergenceCriterion.FEASIBLE && first != second) {
            return a.finite() && first < second;
        }
        return a.finite() && (a.value() <= b.value() || !b.finite());
    }

    private Result result(Step end) {
        Status status = Objects.requireNonNull(end.end);
        Point point = status == Status.CONVERGED || (status == Status.UNBOUNDED && current.value() < best.value())
                ? current
                : best;
        List<Detail> details = new ArrayList<>(stepper == null ? List.of() : stepper.summary());
        point.multipliers().ifPresent(own -> details.add(new Detail.Multipliers(forGiven(own))));
        trace.loss().ifPresent(loss -> details.add(new Detail.Remark(loss)));
        return new Result(
                method,
                given,
                status,
                end.reason,
                point.x(),
                point.value(),
                point.violation(),
                iterations,
                budget.spent(),
                budget.elapsed(),
                trace.finish(),
                details);
    }

    /** The multipliers with zeros for the constraints that have become bounds. The others keep their order. */
    @SuppressWarnings("ReferenceEquality") // Two constraints may be written alike.
    private double[] forGiven(double[] own) {
        double[] all = new double[given.constraints().size()];
        for (int i = 0, k = 0; i < all.length && k < own.length; i++) {
            all[i] = given.constraints().get(i) == run.model().constraints().get(k) ? own[k++] : 0;
        }
        return all;
    }
}
