package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The default test of convergence, for a model that has no constraints but bounds. */
@Internal
public final class StationarityCriterion implements ConvergenceCriterion {
    /** After a failed test the gradient must fall by a factor between these before the Hessian is formed again. */
    private static final double LEAST_FALL = 0.5;

    private static final double GREATEST_FALL = 1e-3;

    /** A sum of many terms is so large that its relative gradient is small from the start, so the gradient must fall first. */
    private static final int MOST_TESTED_EARLY = 10_000;

    private static final double FIRST_FALL = 1e-4;

    /** Where f ends at zero a variable may stop mattering. This part of the decrease so far is nothing in any real units. */
    private static final double NOTHING_LEFT = 1e-100;

    private final Tolerances tolerances;
    private double nextGradient = Double.POSITIVE_INFINITY;
    private double firstGradient = Double.NaN;
    private double checkedValue;
    private @Nullable Point judged;
    private Finding judgement = new Finding(false, "");

    public StationarityCriterion(Point start) {
        tolerances = new Tolerances(start.x(), start.value());
    }

    @Override
    public Optional<String> passes(Point at) {
        double length = gradientNorm(at);
        firstGradient = Double.isNaN(firstGradient) ? length : firstGradient;
        if (at.x().length > MOST_TESTED_EARLY && length > FIRST_FALL * firstGradient) {
            return Optional.empty();
        }
        // The norm is at most √n times the greatest entry, so most iterates fail without another pass over x.
        if (!(length <= Tolerances.GRADIENT * Math.max(1, Math.abs(at.value())) * Math.sqrt(at.x().length))) {
            nextGradient = Math.abs(at.value() - checkedValue) > 0.1 * Math.abs(checkedValue)
                    ? Double.POSITIVE_INFINITY
                    : nextGradient;
            return Optional.empty();
        }
        double gradient = length < nextGradient ? relativeGradient(at) : Double.NaN;
        if (!(gradient <= Tolerances.GRADIENT)) {
            return Optional.empty();
        }
        NewtonStep newton = NewtonStep.at(at);
        Finding finding = tolerances.strict(newton, at.x(), gradient);
        if (maxNorm(at.x()) == 0) {
            // No variable has a size here, for which only the loose test allows.
            finding = tolerances.loose(newton, at.x(), at.value(), gradient);
        }
        finding = confirm(at, newton, tolerances, finding);
        if (finding.optimal()) {
            return Optional.of(finding.text());
        }
        double fall = Tolerances.STEP / tolerances.relative(newton.step(), at.x());
        nextGradient = length * (fall > GREATEST_FALL ? Math.min(LEAST_FALL, fall) : GREATEST_FALL);
        checkedValue = at.value();
        return Optional.empty();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A method and the driver ask about the very same point.
    public Finding judge(Point at) {
        if (!at.finite()) {
            return new Finding(false, "The objective is not finite at any point that was tried. Check its domain.");
        }
        if (at != judged) {
            judgement = examine(at, tolerances, relativeGradient(at));
            judged = at;
        }
        return judgement;
    }

    /** The loose test. A relative gradient of 0 leaves that condition out. */
    public static Finding examine(Point at, Tolerances tolerances, double relativeGradient) {
        NewtonStep newton = NewtonStep.at(at);
        Finding finding = tolerances.loose(newton, at.x(), at.value(), relativeGradient);
        return confirm(at, newton, tolerances, finding);
    }

    private static Optional<Finding> nothingLeft(Point at, NewtonStep newton, Tolerances tolerances) {
        return newton.decrease() <= NOTHING_LEFT * tolerances.fall(at.value()) && relativeGradient(at) <= 100 * EPSILON
                ? Optional.of(new Finding(
                        true,
                        "The point is stationary: Newton's step would change f by " + Numbers.brief(newton.decrease())
                                + ", under 1e-100 of the change so far."))
                : Optional.empty();
    }

    private static Finding confirm(Point at, NewtonStep newton, Tolerances tolerances, Finding measured) {
        Finding finding = measured.optimal()
                ? measured
                : nothingLeft(at, newton, tolerances).orElse(measured);
        if (finding.optimal() && shortOfASteepBound(at)) {
            return new Finding(
                    false,
                    "The objective still falls steeply towards a bound, where it may be infinite. Move that bound inwards.");
        }
        if (finding.optimal() && LevelGround.plateau(at, tolerances.start())) {
            return new Finding(
                    false,
                    "The objective is level all around, so the point says nothing of where the optimum is. Try another start.");
        }
        boolean tail = finding.optimal()
                && (LevelGround.underflowed(at, tolerances.start())
                        || (tolerances.relative(newton.step(), at.x()) > Tolerances.LOOSE_STEP
                                && LevelGround.fades(at, newton)));
        return tail ? LevelGround.FINDING : finding;
    }

    /** On log x near 0 the way to the bound is tiny, but the slope times that way stays 1. */
    private static boolean shortOfASteepBound(Point at) {
        return at.model().bounds().any()
                && IntStream.range(0, at.x().length)
                        .anyMatch(i -> beside(at, i)
                                && room(at, i) * Math.abs(at.gradient()[i])
                                        > Tolerances.GRADIENT * Math.max(1, Math.abs(at.value())));
    }

    /** The way from a variable to the bound that lies downhill. */
    private static double room(Point at, int i) {
        Bounds bounds = at.model().bounds();
        return Math.abs((at.gradient()[i] > 0 ? bounds.lower(i) : bounds.upper(i)) - at.x()[i]);
    }

    private static boolean beside(Point at, int i) {
        return room(at, i) <= Tolerances.STEP * Math.max(1, Math.abs(at.x()[i]));
    }

    /** The relative gradient, in which a variable counts for no more than the way to its bound would gain. */
    private static double relativeGradient(Point at) {
        double[] g = at.projectedGradient();
        for (int i = 0; at.model().bounds().any() && i < g.length; i++) {
            g[i] *= beside(at, i) ? Math.min(1, room(at, i)) : 1;
        }
        return Tolerances.relativeGradient(g, at.x(), at.value());
    }

    @Override
    public double gradientNorm(Point at) {
        return at.model().bounds().any() ? norm(at.projectedGradient()) : at.gradientNorm();
    }
}
