package dev.nadir.solver.auto;

import dev.nadir.analysis.Curvature;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.solver.leastsquares.DampedStepper;
import dev.nadir.solver.leastsquares.LevenbergMarquardt;
import dev.nadir.solver.leastsquares.Linearisation;
import dev.nadir.solver.leastsquares.Plateau;
import dev.nadir.text.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The steps of {@link LeastSquaresDefault}: Levenberg–Marquardt's, and what is tried when they end badly. */
final class LeastSquaresRelay implements Stepper {
    /** Steps are slow when this many of them gain under {@link #SLOW} of f. */
    private static final int WINDOW = 25;

    private static final double SLOW = 1e-3;
    private static final int MOST_SLOW_WINDOWS = 20;

    /** The iterations of a run that is tried on the side. */
    private static final int TRIAL_ITERATIONS = 150;

    /** Another start replaces the user's only if it ends lower by this share. */
    private static final double BETTER = 1e-6;

    private static final Detail CHOICE =
            new Detail.Remark("Nadir chose levenbergMarquardt(), because the objective is a sum of squares.");

    private final Run run;
    private DampedStepper steps;
    private boolean curvatureTried;
    private @Nullable Deque<double[]> starts;
    private @Nullable Detail restarted;
    private double windowValue;
    private int windowSteps;
    private int slowWindows;

    LeastSquaresRelay(Run run) {
        this.run = run;
        steps = from(run.start());
    }

    private DampedStepper from(Point point) {
        windowValue = point.value();
        windowSteps = 0;
        return new DampedStepper(run, point, LevenbergMarquardt.RADIUS, true, true);
    }

    @Override
    public Step next() {
        if (!steps.here().at.finite()) {
            return restart().orElseThrow(() -> new IllegalArgumentException(run.fault()));
        }
        Optional<Step> help = starts != null && !starts.isEmpty() ? restart() : slow() ? hasten() : Optional.empty();
        if (help.isPresent()) {
            return help.get();
        }
        Step step = steps.next();
        if (step.point().isPresent()) {
            return step;
        }
        return help(steps.here().finite() && run.settled(steps.here().at))
                .or(() -> Plateau.end(run, steps.here()))
                .orElse(step);
    }

    @Override
    public boolean ready() {
        return steps.ready();
    }

    @Override
    public Optional<Step> escape() {
        return help(true);
    }

    private boolean slow() {
        if (++windowSteps < WINDOW) {
            return false;
        }
        double before = windowValue;
        windowValue = steps.here().at.value();
        windowSteps = 0;
        return windowValue > (1 - SLOW) * before;
    }

    /** A valley may be long and still lead to the minimum nearest the start, so other starts come late. */
    private Optional<Step> hasten() {
        if (++slowWindows >= MOST_SLOW_WINDOWS) {
            return help(false);
        }
        return curvatureTried || !steps.here().finite() ? Optional.empty() : useCurvature(steps.here());
    }

    /** A step by other means, unless the point is a sound minimum or all has been tried. */
    private Optional<Step> help(boolean stationary) {
        Linearisation here = steps.here();
        if (!here.finite()) {
            return restart();
        }
        // Terms that nearly cancel make much rounding, which can hide a poor fit.
        if ((here.exact() && !here.cancels()) || (stationary && run.model().roots())) {
            return Optional.empty();
        }
        boolean flat = Plateau.suspects(here).length > 0 || here.feeble();
        if (!curvatureTried && (!stationary || Curvature.at(here.at, run::at).count(-1) > 0)) {
            Optional<Step> step = flat && !stationary ? Optional.empty() : useCurvature(here);
            if (step.isPresent()) {
                return step;
            }
        }
        return flat || !stationary ? restart() : Optional.empty();
    }

    /** J′J lacks the term Σ rᵢ∇²rᵢ of the Hessian, which matters where the residuals are large. */
    private Optional<Step> useCurvature(Linearisation here) {
        curvatureTried = true;
        Result result = run.inner(
                LeastSquaresDefault.general(run.model()), run.model(), here.at.x(), Stop.iterations(TRIAL_ITERATIONS));
        if (result.iterations() == 0
                || !(result.value() <= here.at.value() + (result.converged() ? here.noise() : 0))) {
            return Optional.empty();
        }
        steps = from(run.withResiduals(result.x()));
        return Optional.of(Step.to(steps.here().at).note(result.iterations() + " steps with second derivatives"));
    }

    private Optional<Step> restart() {
        if (starts == null) {
            starts = new ArrayDeque<>(RandomStarts.propose(run));
        }
        double[] start = starts.poll();
        if (start == null) {
            return Optional.empty();
        }
        Result result = run.inner(
                new LevenbergMarquardt().accelerated(), run.model(), start, Stop.iterations(TRIAL_ITERATIONS));
        Point old = steps.here().at;
        if (result.status() == Status.DIVERGED || (old.finite() && !(result.value() < (1 - BETTER) * old.value()))) {
            return Optional.of(Step.to(old).note("another start, no better"));
        }
        steps = from(run.withResiduals(result.x()));
        curvatureTried = false;
        restarted = new Detail.Remark(
                (run.start().finite() ? "The run was stuck" : "The residuals are not finite at the start")
                        + ", so Nadir tried other starts, and went on from " + Numbers.point(start) + ".");
        if (steps.here().exact() && !steps.here().cancels()) {
            starts.clear();
        }
        return Optional.of(Step.to(steps.here().at).note("another start"));
    }

    @Override
    public List<Detail> summary() {
        return restarted == null ? List.of(CHOICE) : List.of(CHOICE, restarted);
    }
}
