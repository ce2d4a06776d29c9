package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.solver.linesearch.LineSearcher;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.Optional;

/** One run of a descent method: choose a direction, search along it, and let the rule learn from the step. */
final class DescentStepper implements Stepper {
    private static final int PATIENCE = 30;

    private final Direction rule;
    private final LineSearch search;
    private final LineSearcher searcher;
    private final StallDetector stall;
    private final FirstStep first = new FirstStep();
    private Point current;
    private double[] earlier = {};
    private boolean cycling;

    private double restartValue = Double.NaN;
    private double zoutendijk;
    private String failure = "";

    DescentStepper(Run run, Direction rule, LineSearch search, Point from) {
        this.rule = rule;
        this.search = search;
        this.searcher = new LineSearcher(run, search);
        this.stall = new StallDetector(PATIENCE + 3 * Math.min(run.dimension(), 100));
        this.current = from;
    }

    @Override
    public Step next() {
        if (!current.smooth()) {
            return Step.finished("The gradient is not finite at " + Numbers.point(current.x()) + ".");
        }
        if (current.gradientNorm() == 0) {
            return Step.finished("The gradient is zero.");
        }
        if (cycling) {
            return Step.finished("The iterates jump between two points for ever.");
        }
        boolean idle = stall.exhausted(current);
        if (idle && (StallDetector.level(restartValue, current.value()) || !rule.restart())) {
            return Step.finished(StallDetector.REASON);
        }
        restartValue = idle ? current.value() : restartValue;
        Optional<Step> step = attempt().map(taken -> taken.note(idle ? "restart" : ""));
        while (step.isEmpty() && rule.restart()) {
            step = attempt().map(taken -> taken.note("restart"));
        }
        return step.orElseGet(() -> Step.finished(failure));
    }

    private Optional<Step> attempt() {
        double[] d = rule.from(current);
        double length = norm(d);
        if (!Double.isFinite(length) || length == 0) {
            return fail(length == 0 ? "The direction is zero." : rule.fault());
        }
        double slope = dot(current.gradient(), d);
        if (search.needsDescent() && !(slope < 0)) {
            return fail("The direction does not lead downhill: its slope is " + Numbers.brief(slope) + ".");
        }
        double suggested = first.suggest(rule.length(), current.x(), d, slope, searcher.repeatingStep(current, slope));
        Optional<LineSearcher.Accepted> accepted = searcher.search(current, d, slope, suggested);
        while (accepted.isEmpty() && searcher.goesFiner(current)) {
            accepted = searcher.search(current, d, slope, suggested);
        }
        if (accepted.isEmpty()) {
            return fail("The line search found no acceptable step.");
        }
        Point from = current;
        current = accepted.get().point();
        cycling = Arrays.equals(earlier, current.x());
        earlier = from.x();
        first.learn(accepted.get(), slope);
        zoutendijk += (slope / length) * (slope / length);
        Step step = accepted.get().step();
        rule.moved(from, current, step);
        return Optional.of(
                step.figure("cos θ", -slope / length / from.gradientNorm()).figure("Zoutendijk sum", zoutendijk));
    }

    private Optional<Step> fail(String reason) {
        failure = reason;
        return Optional.empty();
    }
}
