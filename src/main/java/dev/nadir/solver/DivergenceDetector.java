package dev.nadir.solver;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.Optional;

/** Tells when iterates have left for infinity, and whether f goes down with them for ever. */
final class DivergenceDetector {
    /** Growth by this factor, of x or of f, is taken to be without limit. */
    private static final double ENDLESS = 1e20;

    /** Where f has a lower bound, x may well be as large as Avogadro's number. */
    private static final double ENDLESS_IF_BOUNDED = 1e100;

    /** A deep but bounded well lowers f without moving x this far. */
    private static final double FAR = 1e6;

    /** Near enough to overflow that no well is so deep. */
    private static final double ABYSS = -1e200;

    /** On −log x, the slowest fall worth the name, |x·f′| is still 1/46 of the fall so far when x reaches 1e20. */
    private static final double STILL_FALLING = 1e-3;

    private final double firstValue;
    private final double firstSize;
    private final double near;

    DivergenceDetector(Point start) {
        firstValue = start.finite() ? start.value() : 0;
        firstSize = Math.max(1, norm(start.x()));
        near = (FAR * firstSize) * (FAR * firstSize);
    }

    /** The end of the run, if {@code at} shows one. */
    Optional<Step> check(Point at, Point best) {
        if (at.value() > ABYSS && dot(at.x(), at.x()) < near) {
            return Optional.empty();
        }
        double size = norm(at.x());
        boolean lowest = at.value() <= best.value();
        double growth = size / (lowest ? firstSize : Math.max(firstSize, Math.min(norm(best.x()), size)));
        double fall = firstValue - at.value();
        boolean squares = at.model().residuals() != null;
        if (squares && lowest && growth < ENDLESS_IF_BOUNDED) {
            return Optional.empty();
        }
        boolean plunged = at.value() < ABYSS || (growth > FAR && fall > ENDLESS * Math.max(1, Math.abs(firstValue)));
        if (!plunged && growth <= ENDLESS) {
            return Optional.empty();
        }
        if (at.value() > ABYSS && growth < ENDLESS_IF_BOUNDED && lowest && turnsBack(at)) {
            return Optional.empty();
        }
        // Far out, rounding in the constraints grows with x.
        boolean feasible = at.violation() <= ConvergenceCriterion.FEASIBLE * Math.max(1, size);
        if (feasible
                && !squares
                && (plunged || (lowest && fall > 0 && maxNorm(times(at.gradient(), at.x())) > STILL_FALLING * fall))) {
            return Optional.of(Step.end(
                    Status.UNBOUNDED,
                    "The objective has no bound: it improved by " + Numbers.brief(fall)
                            + " and goes on improving at ‖x‖ = " + Numbers.brief(size)
                            + ". Check its sign, or add the missing bounds or constraints."));
        }
        if (growth <= ENDLESS) {
            return Optional.empty();
        }
        return Optional.of(Step.end(
                Status.DIVERGED,
                "The iterates ran off to ‖x‖ = " + Numbers.brief(size) + ", over 1e20 times the start. "
                        + (lowest
                                ? "The objective levels out there, and may have no optimum. Add bounds."
                                : "Try a line search, shorter steps or a nearer start.")));
    }

    /** Whether f rises again when the variables that have run off go much further, as (x − 1e25)² does. */
    private boolean turnsBack(Point at) {
        double[] y = Arrays.stream(at.x())
                .map(x -> Math.abs(x) > FAR * firstSize / at.x().length ? ENDLESS * x : x)
                .toArray();
        return at.model().violation(y) <= at.violation() && at.neighbour(y).value() > at.value() + Math.abs(at.value());
    }
}
