package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The default test of convergence, for one run. It is the same for every method, and at every size. */
@Internal
public final class Judge implements ConvergenceCriterion {
    /** Up to this many variables, a Hessian's eigenvectors take milliseconds. */
    public static final int MOST_DENSE = 200;

    /** Beyond this many, the multipliers of a point that comes without any are found by sparse least squares. */
    public static final int MOST_FULL = 1000;

    /** After a failed test the gradient must fall by a factor between these before the Hessian is formed again. */
    private static final double LEAST_FALL = 0.5;

    private static final double GREATEST_FALL = 1e-3;

    final double[] start;
    final Sizes sizes;

    /** The bounds, with each linear constraint on one variable. */
    final Bounds box;

    private final boolean matrixFree;
    private final double firstValue;
    private final Function<Point, Optional<String>> objection;
    private double nextGradient = Double.POSITIVE_INFINITY;
    private double checkedValue;
    private @Nullable Point asked;
    private @Nullable Examination answer;

    /**
     * The judge of a run from {@code start}.
     *
     * @param firstValue f there; NaN for a point that no run has reached
     * @param objection a reason not to believe the derivatives at a point, which overrules any success
     */
    public Judge(Model model, double[] start, double firstValue, Function<Point, Optional<String>> objection) {
        Model simple = model.withSimpleBounds();
        this.start = start;
        sizes = new Sizes(start);
        box = simple.bounds();
        matrixFree = start.length > MOST_DENSE && simple.constraints().isEmpty();
        this.firstValue = firstValue;
        this.objection = objection;
    }

    /** How far f has come. From an infeasible start it may have had to rise. */
    double fall(Point at) {
        return Math.abs(firstValue - at.value());
    }

    /** As with a variable: the magnitude of f; or, near zero, its change so far, or 1 if that is less. */
    double sizeOfF(Point at) {
        return Double.isNaN(firstValue)
                ? Double.POSITIVE_INFINITY
                : Math.max(Math.abs(at.value()), Math.min(1, fall(at)));
    }

    /** Whether a point of a large problem without constraints is seen to be far from stationary, with no examination. */
    public boolean farOff(Point at) {
        ScalarFunction f = at.model().objective();
        return start.length > MOST_FULL
                && !at.model().restricted()
                && f.derivatives() == Derivatives.EXACT
                && f.hasHessian()
                && DownhillBound.refutes(at, sizes.forErrors(at.x()), Examination.NEGLIGIBLE * fall(at));
    }

    /** Examines a point at which f is finite. */
    public Examination examine(Point at, Tolerance tolerance) {
        return examine(at, tolerance, MultiplierEstimate.Aim.MINIMUM);
    }

    /** The same, with another demand on the signs of the multipliers. */
    public Examination examine(Point at, Tolerance tolerance, MultiplierEstimate.Aim aim) {
        Examination first = withNearestMargin(at, tolerance, aim);
        Examination found = first.zeroed()
                .map(at::neighbour)
                .map(limit -> at.multipliers().map(limit::offer).orElse(limit))
                .filter(Point::defined)
                .map(limit -> withNearestMargin(limit, tolerance, aim))
                .filter(Examination::stationary)
                .orElse(first);
        if (found.stationary() || !tolerance.strict()) {
            objection.apply(at).ifPresent(found::overrule);
        }
        return found;
    }

    /** A constraint that is near, but no part of the solution, may spoil the balance; so narrower margins are tried too. */
    private Examination withNearestMargin(Point at, Tolerance tolerance, MultiplierEstimate.Aim aim) {
        double[] units = sizes.forErrors(at.x());
        Examination wide = new Examination(this, at, tolerance, units, localModel(at, units, tolerance, aim));
        if (wide.stationary() || tolerance.strict() || !at.model().restricted() || sparse(at)) {
            return wide;
        }
        LocalModel fewer = localModel(at, units, Tolerance.STRICT, aim);
        Examination narrow = matrixFree || fewer.contacts().size() < wide.contacts()
                ? new Examination(this, at, tolerance, units, fewer)
                : wide;
        return narrow.stationary() ? narrow : wide;
    }

    private boolean sparse(Point at) {
        double n = start.length;
        return at.multipliers().isPresent()
                || (!matrixFree && (n > MOST_FULL || n * at.constraints().length > 10.0 * MOST_FULL * MOST_FULL));
    }

    private LocalModel localModel(Point at, double[] units, Tolerance tolerance, MultiplierEstimate.Aim aim) {
        if (sparse(at)) {
            return new SparseLocalModel(
                    at, box, units, tolerance.active(), aim == MultiplierEstimate.Aim.MAXIMUM ? -1 : 1);
        }
        return matrixFree
                ? new MatrixFreeLocalModel(
                        at, box, units, tolerance.active(), aim == MultiplierEstimate.Aim.MAXIMUM ? -1 : 1)
                : new DenseLocalModel(
                        new MultiplierEstimate(at, units, ActiveConstraint.at(at, units, tolerance.active()), aim));
    }

    @Override
    public Optional<String> passes(Point at) {
        if (at.model().roots()) {
            Finding finding = maxNorm(at.residuals()) <= Tolerance.LOOSE.violation()
                    ? new RootExamination(this, at).finding(Tolerance.STRICT)
                    : null;
            return Optional.ofNullable(finding).filter(Finding::optimal).map(Finding::text);
        }
        boolean general = !at.model().constraints().isEmpty();
        double length = general ? 0 : gradientNorm(at);
        if (!general && !worthALook(at, length)) {
            return Optional.empty();
        }
        if (farOff(at)) {
            nextGradient = length * GREATEST_FALL;
            checkedValue = at.value();
            return Optional.empty();
        }
        Examination found = examine(at, Tolerance.STRICT);
        if (found.stationary()) {
            remember(at, found);
            return Optional.of(found.text());
        }
        if (!Double.isNaN(found.step()) || matrixFree) {
            double fall = Tolerance.STRICT.step() / found.step();
            nextGradient = length * (fall > GREATEST_FALL ? Math.min(LEAST_FALL, fall) : GREATEST_FALL);
            checkedValue = at.value();
        }
        return Optional.empty();
    }

    /** Most iterates fail on their gradient alone, at the cost of one pass over x. */
    private boolean worthALook(Point at, double length) {
        boolean moved = Math.abs(at.value() - checkedValue) > 0.1 * Math.abs(checkedValue);
        if (!moved && length >= nextGradient) {
            return false;
        }
        double[] g = at.projectedGradient();
        double allowed = Tolerance.STRICT.gradient() * sizeOfF(at);
        for (int j = 0; j < g.length; j++) {
            double room = Math.abs((g[j] > 0 ? box.lower(j) : box.upper(j)) - at.x()[j]);
            if (!(Math.abs(g[j]) * Math.min(room, Math.abs(at.x()[j])) <= allowed)) {
                nextGradient = moved ? Double.POSITIVE_INFINITY : nextGradient;
                return false;
            }
        }
        return length < nextGradient;
    }

    private Examination remember(Point at, Examination found) {
        asked = at;
        answer = found;
        return found;
    }

    @SuppressWarnings("ReferenceEquality") // A method and the driver ask about the very same point.
    private Examination loosely(Point at) {
        return answer != null && at == asked ? answer : remember(at, examine(at, Tolerance.LOOSE));
    }

    @Override
    public Finding judge(Point at) {
        if (!at.finite()) {
            return new Finding(false, "The objective is not finite at any point that was tried. Check its domain.");
        }
        if (at.model().roots()) {
            return new RootExamination(this, at).finding(Tolerance.LOOSE);
        }
        Examination found = loosely(at);
        return new Finding(found.stationary(), found.text());
    }

    @Override
    public Leads leads(Point at) {
        return loosely(at).leads();
    }

    @Override
    public double gradientNorm(Point at) {
        if (at.model().constraints().isEmpty() || at.model().roots()) {
            return at.model().bounds().any() ? norm(at.projectedGradient()) : at.gradientNorm();
        }
        return norm(localModel(at, sizes.forErrors(at.x()), Tolerance.LOOSE, MultiplierEstimate.Aim.MINIMUM)
                .gradient());
    }
}
