package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The default test of convergence for a model with constraints. The point must be feasible, and Newton's
 * step for the Kuhn–Tucker conditions must be small beside x. The multipliers are found here, not taken from the method.
 */
@Internal
public final class KuhnTuckerCriterion implements ConvergenceCriterion {
    private static final ActiveConstraint.Margin STRICT = new ActiveConstraint.Margin(Tolerances.STEP, FEASIBLE);

    private static final ActiveConstraint.Margin LOOSELY_FEASIBLE =
            new ActiveConstraint.Margin(Tolerances.LOOSE_STEP, 10 * FEASIBLE);

    private static final ActiveConstraint.Margin LOOSELY_ACTIVE =
            new ActiveConstraint.Margin(Tolerances.LOOSE_STEP, 1e-5);

    /** The margins within which a constraint may count as active, the wider first. */
    public static final List<ActiveConstraint.Margin> ACTIVE = List.of(LOOSELY_ACTIVE, STRICT);

    /** The part of f, or of 1, by which closing the gaps to the active constraints may still change f. */
    private static final double COMPLEMENTARITY = 1e-9;

    private static final double LOOSE_COMPLEMENTARITY = 1e-6;

    /** Terms of the Lagrangian's gradient that cancel to this part balance, even where nothing curves. */
    static final double CANCELLED = 1e-12;

    /** The same where the method can do no more, and for difference quotients. */
    public static final double LOOSELY_CANCELLED = 1e-8;

    /** A start at the origin tells nothing of the size of x. */
    private static final double SIZE_AT_ORIGIN = 1e-4;

    private final double[] reference;
    private final double firstValue;

    public KuhnTuckerCriterion(Point start) {
        reference = maxNorm(start.x()) == 0 ? nearOrigin(start.x().length) : start.x();
        firstValue = start.value();
    }

    public static double[] nearOrigin(int dimension) {
        double[] x = new double[dimension];
        Arrays.fill(x, SIZE_AT_ORIGIN);
        return x;
    }

    /** The size against which the tolerances measure a change of each variable. */
    public static double[] sizes(Tolerances tolerances, double[] x) {
        return Arrays.stream(tolerances.sizes(x))
                .map(size -> size > Double.MIN_NORMAL ? size : 1)
                .toArray();
    }

    /** From an infeasible start f may have to rise, so the change so far counts whichever way it went. */
    private Tolerances tolerances(Point at) {
        return new Tolerances(reference, at.value() + Math.abs(firstValue - at.value()));
    }

    private MultiplierEstimate balance(Point at, ActiveConstraint.Margin margin) {
        double[] sizes = sizes(tolerances(at), at.x());
        return new MultiplierEstimate(
                at, sizes, ActiveConstraint.at(at, sizes, margin), MultiplierEstimate.Aim.MINIMUM);
    }

    @Override
    public Optional<String> passes(Point at) {
        double[] sizes = sizes(tolerances(at), at.x());
        List<ActiveConstraint> contacts = ActiveConstraint.at(at, sizes, STRICT);
        if (!contacts.stream().allMatch(constraint -> constraint.holds(STRICT))) {
            return Optional.empty();
        }
        MultiplierEstimate estimate = new MultiplierEstimate(at, sizes, contacts, MultiplierEstimate.Aim.MINIMUM);
        double gradient = estimate.relativeGradient();
        if (!(gradient <= Tolerances.GRADIENT)
                || estimate.complementarity() > COMPLEMENTARITY * Math.max(1, Math.abs(at.value()))) {
            return Optional.empty();
        }
        Finding finding = tolerances(at).strict(estimate.newton(CANCELLED), at.x(), gradient);
        return finding.optimal() && !onATail(at) ? Optional.of(feasible(at, finding)) : Optional.empty();
    }

    @Override
    public Finding judge(Point at) {
        MultiplierEstimate estimate = balance(at, LOOSELY_ACTIVE);
        if (!estimate.contacts().stream().allMatch(constraint -> constraint.holds(LOOSELY_FEASIBLE))) {
            return new Finding(
                    false,
                    "The point is not feasible: the violation is " + Numbers.brief(at.violation())
                            + ", and must be below "
                            + Numbers.brief(LOOSELY_FEASIBLE.absolute()) + " and within "
                            + Numbers.brief(LOOSELY_FEASIBLE.relative()) + " of x. Try another method or start.");
        }
        if (!at.smooth()) {
            return new Finding(false, "The derivatives are not finite there. Check that f is smooth.");
        }
        Finding finding = loosely(estimate);
        MultiplierEstimate nearer = finding.optimal() ? estimate : balance(at, STRICT);
        if (nearer.contacts().size() < estimate.contacts().size()
                && loosely(nearer).optimal()) {
            finding = loosely(nearer);
        }
        if (finding.optimal()) {
            return onATail(at) ? LevelGround.FINDING : new Finding(true, feasible(at, finding));
        }
        return estimate.regular()
                ? finding
                : new Finding(
                        false,
                        finding.text() + " The gradients of the active constraints are dependent, so the point may be"
                                + " a minimum for which no multipliers exist.");
    }

    /** Multipliers of zero balance a gradient that has underflowed, wherever that happens. */
    private boolean onATail(Point at) {
        return at.gradientNorm() < LevelGround.UNDERFLOW && LevelGround.underflowed(at, reference);
    }

    private Finding loosely(MultiplierEstimate estimate) {
        Point at = estimate.point();
        if (estimate.complementarity() > LOOSE_COMPLEMENTARITY * Math.max(1, Math.abs(at.value()))) {
            return new Finding(
                    false,
                    "The point is not stationary: closing the gaps to the active constraints would change f by "
                            + Numbers.brief(estimate.complementarity()) + ", above "
                            + Numbers.brief(LOOSE_COMPLEMENTARITY) + " of it. Try another method or start.");
        }
        double gradient = estimate.relativeGradient();
        NewtonStep newton = estimate.newton(gradient <= Tolerances.GRADIENT ? LOOSELY_CANCELLED : 0);
        return tolerances(at).loose(newton, at.x(), at.value(), gradient);
    }

    private static String feasible(Point at, Finding finding) {
        return "The Kuhn–Tucker conditions hold, with a violation of " + Numbers.brief(at.violation()) + ". "
                + finding.text();
    }

    /** The least-squares multipliers of the constraints that are active or broken at a point. */
    public double[] multipliers(Point at) {
        return balance(at, LOOSELY_ACTIVE).multipliers();
    }

    @Override
    public double gradientNorm(Point at) {
        return norm(balance(at, LOOSELY_ACTIVE).lagrangianGradient());
    }
}
