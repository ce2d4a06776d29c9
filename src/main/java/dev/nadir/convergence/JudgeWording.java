package dev.nadir.convergence;

import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** The judge's findings as sentences. Each has the measured value, the threshold and what to try. */
final class JudgeWording {
    static final String IRREGULAR =
            " The gradients of the active constraints are dependent, so the point may be a minimum for which no multipliers exist.";

    private static final int MOST_NAMED = 6;

    private JudgeWording() {}

    static String success(Point at, double step, double decrease, Tolerance tolerance, boolean kink) {
        double threshold = step <= Tolerance.STRICT.step() ? Tolerance.STRICT.step() : tolerance.step();
        boolean restricted = at.model().restricted();
        String lead = !restricted
                ? "The point is stationary"
                : "The Kuhn–Tucker conditions hold"
                        + (at.model().constraints().isEmpty()
                                ? ""
                                : ", with a violation of " + Numbers.brief(at.violation()));
        String measure = kink
                ? "it is on a kink whose slopes balance, and f falls in no direction that was tried"
                : step == 0
                        ? (restricted ? "the Lagrangian's" : "the") + " gradient is zero to rounding"
                        : step <= threshold
                                ? "Newton's step is " + Numbers.brief(step) + " of x, below " + Numbers.brief(threshold)
                                : "Newton's step would change f by only " + Numbers.brief(decrease)
                                        + ", and f rises beyond it";
        return lead + ": " + measure + ".";
    }

    static String infeasible(double violation, Tolerance tolerance) {
        return "The point is not feasible: the violation is " + Numbers.brief(violation) + ", and must be below "
                + Numbers.brief(tolerance.violation()) + " and within " + Numbers.brief(tolerance.step())
                + " of x. Try another method or start.";
    }

    static String onlySeemsToHold(String constraint) {
        return "The point is no solution: " + constraint
                + " only seems to hold because a variable is tiny, and fails where the run is heading. The optimum may not be attained, or the constraints may conflict.";
    }

    static String notStationary(String measure) {
        return "The point is not stationary: " + measure
                + ". Try another method or start, and check that f is smooth there.";
    }

    static String farOff(double step, Tolerance tolerance) {
        return notStationary(
                Double.isNaN(step)
                        ? "Newton's step could not be computed"
                        : step > 1e100
                                ? "f has a slope there, and no curvature to end it"
                                : "Newton's step is " + Numbers.brief(step) + " of x, above "
                                        + Numbers.brief(tolerance.step()));
    }

    static String runsOff(double size) {
        return "The point is not stationary: the variables reach " + Numbers.brief(size)
                + ", where rounding hides their slopes one by one, but not together. The objective may have no bound; otherwise scale or shift the variables.";
    }

    static String of(Probes.Finding finding, double[] sizes, Model model) {
        List<String> moved = IntStream.range(0, sizes.length)
                .filter(j -> Math.abs(finding.direction()[j]) > sizes[j] / 100)
                .limit(MOST_NAMED + 1)
                .mapToObj(model.variables()::get)
                .toList();
        String names = String.join(", ", moved.subList(0, Math.min(moved.size(), MOST_NAMED)))
                + (moved.size() > MOST_NAMED ? ", …" : "");
        return switch (finding.fault()) {
            case KINK ->
                "The point is not stationary: it is on a kink, where the slopes cancel, and f improves on moving "
                        + names + ". Start beside it.";
            case SLOPE -> notStationary("rounding hides the slope, but f improves on moving " + names);
            case PLATEAU ->
                "The point is on a plateau: f does not respond to " + names
                        + " here, which says nothing of where the optimum is. Try another start.";
            case TAIL ->
                "The optimum is not attained there: f levels out into a plateau along " + names
                        + ", and its slope only fades away. Add bounds, or try another start.";
        };
    }
}
