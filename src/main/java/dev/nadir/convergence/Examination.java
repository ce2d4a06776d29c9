package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.Expression;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Degree;
import dev.nadir.model.Family;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One look at a point. It is stationary if it is feasible, Newton's step for the Kuhn–Tucker conditions is small beside
 * each variable, and f itself agrees wherever the derivatives say nothing.
 */
@Internal
public final class Examination {
    /** At a degenerate minimum, such as that of 1 + x⁴, f is flat to rounding this far out. */
    private static final double DEGENERATE_STEP = 1e-2;

    /** There the decrease still to come must be this small a part of the decrease achieved. */
    static final double NEGLIGIBLE = 1e-12;

    /** So many Newton steps overshoot a root of the gradient of any usual multiplicity. */
    static final double MULTIPLICITY = 32;

    private final Judge judge;
    private final Point at;
    private final Tolerance tolerance;
    private final double[] sizes;
    private final LocalModel model;
    private final Noise noise;
    private final String subject;
    private @Nullable NewtonStep newton;
    private @Nullable Probes probes;
    private @Nullable Curvature curvature;
    private double @Nullable [] zeroed;
    private boolean feasible = true;
    private boolean stationary;
    private boolean kink;
    private boolean overruled;
    private String text;

    Examination(Judge judge, Point at, Tolerance tolerance, double[] sizes, LocalModel model) {
        this.judge = judge;
        this.at = at;
        this.tolerance = tolerance;
        this.sizes = sizes;
        this.model = model;
        noise = new Noise(at);
        subject = at.model().restricted() ? "the Lagrangian's gradient" : "the gradient";
        text = infeasibility()
                .or(this::slope)
                .or(this::distance)
                .or(this::coarseness)
                .or(this::outward)
                .or(this::ground)
                .orElse("");
        stationary = text.isEmpty();
    }

    private Optional<String> infeasibility() {
        feasible = Feasibility.holds(at, model.contacts(), tolerance)
                && (model instanceof DenseLocalModel
                        || Sizes.relative(subtract(judge.box.project(at.x()), at.x()), sizes) <= tolerance.step());
        return feasible ? Optional.empty() : Optional.of(JudgeWording.infeasible(at.violation(), tolerance));
    }

    /** The classical test of the gradient only ever asks for more, and at most iterates it spares a Hessian. */
    private Optional<String> slope() {
        double[] g = model.gradient();
        if (!Vectors.finite(g)) {
            return Optional.of(JudgeWording.notStationary("the derivatives are not finite there"));
        }
        double scale = Math.max(judge.sizeOfF(at), Math.min(1, maxNorm(times(model.terms(), sizes))));
        if (model.complementarity() > tolerance.step() / 10 * scale) {
            return Optional.of(
                    JudgeWording.notStationary("closing the gaps to the active constraints would change f by "
                            + Numbers.brief(model.complementarity())));
        }
        return tolerance.strict() && !(relativeGradient(new double[g.length]) <= tolerance.gradient())
                ? Optional.of(JudgeWording.notStationary(subject + " is not small"))
                : Optional.empty();
    }

    private double relativeGradient(double[] excused) {
        double[] g = model.gradient();
        double[] terms = model.regular() ? new double[g.length] : model.terms();
        double largest = 0;
        for (int j = 0; j < g.length; j++) {
            // Under multipliers that cancel, the gradient is known only to the rounding of its terms.
            largest = Math.max(largest, (Math.abs(g[j]) + EPSILON * terms[j] - MULTIPLICITY * excused[j]) * sizes[j]);
        }
        return largest == 0 ? 0 : largest / judge.sizeOfF(at);
    }

    private NewtonStep newton() {
        if (newton == null) {
            newton = model.newton(tolerance, noise);
        }
        return newton;
    }

    private Probes probes() {
        if (probes == null) {
            probes = new Probes(at, judge.box, model, sizes, newton());
        }
        return probes;
    }

    /** Newton's step, as a part of the variables' sizes; NaN if the examination ended before it. */
    double step() {
        return newton == null ? Double.NaN : Sizes.relative(newton.step(), sizes);
    }

    private Optional<String> distance() {
        NewtonStep found = newton();
        boolean near = step() <= tolerance.step();
        if (!near && !tolerance.strict() && Double.isFinite(step())) {
            Optional<String> fault = probes().along(
                            new NewtonStep.Level(leadingPart(found.step()), step() < 1 ? 1 : Double.MIN_NORMAL))
                    .filter(finding -> finding.fault() != Probes.Fault.SLOPE)
                    .map(this::describe);
            if (fault.isPresent()) {
                overruled = true;
                return fault;
            }
            near = step() <= DEGENERATE_STEP && found.decrease() <= NEGLIGIBLE * judge.fall(at);
        }
        if (!near) {
            return Optional.of(JudgeWording.farOff(step(), tolerance));
        }
        // Rounding excuses a large gradient only if it leaves no doubt about the step.
        boolean blurred = !found.level().isEmpty()
                && found.level().stream().anyMatch(level -> level.doubt() > 0)
                && Math.abs(at.value()) > noise.value(found.magnitude());
        double relative = relativeGradient(blurred ? new double[sizes.length] : found.noise());
        if (relative > tolerance.gradient()) {
            proposeZeros(new int[0]);
            return Optional.of(JudgeWording.notStationary("the relative size of " + subject + " is "
                    + Numbers.brief(relative) + ", above " + Numbers.brief(tolerance.gradient())));
        }
        // Beside a pole the step is tiny too, and the slope is all rounding.
        double grain = EPSILON * Vectors.absDot(model.gradient(), at.x());
        return grain > Tolerance.STRICT.step() * Math.max(1, Math.max(judge.fall(at), judge.sizeOfF(at)))
                ? Optional.of(JudgeWording.notStationary(
                        "f changes by " + Numbers.brief(grain) + " from one double to the next"))
                : Optional.empty();
    }

    /**
     * A variable far below its start is measured against that start, which says nothing of its own digits. So the step
     * must also be small in f, beside the variables' own magnitudes; unless they are bound for zero exactly.
     */
    private Optional<String> coarseness() {
        NewtonStep found = newton();
        double[] x = at.x();
        int[] broken = Feasibility.brokenAtTheLimit(at, found.step(), Vectors.scale(model.blur(), sizes), tolerance);
        double firstOrder = Vectors.absDot(model.terms(), x);
        double part = tolerance.step();
        double left = found.decrease() + model.complementarity();
        boolean fine = (found.decrease() <= part * part * (found.magnitude() + firstOrder)
                        && model.complementarity() <= part * (found.magnitude() + firstOrder))
                || (!tolerance.strict() && left <= MULTIPLICITY * noise.value(found.magnitude()));
        if (fine && broken.length == 0) {
            return Optional.empty();
        }
        proposeZeros(broken);
        return Optional.of(
                broken.length > 0
                        ? JudgeWording.onlySeemsToHold(
                                at.model().constraints().get(broken[0]).text())
                        : JudgeWording.notStationary(
                                "Newton's step is small beside the start, but not beside the variables that have become far smaller"));
    }

    /** A step longer than x is mostly that of the faintest variable, and the others would hide its plateau. */
    private double[] leadingPart(double[] step) {
        double longest = Sizes.relative(step, sizes);
        return IntStream.range(0, step.length)
                .mapToDouble(j -> longest < 1 || Math.abs(step[j]) / sizes[j] == longest ? step[j] : 0)
                .toArray();
    }

    private void proposeZeros(int[] broken) {
        double[] y = at.x().clone();
        BitSet blamed = new BitSet();
        Arrays.stream(broken)
                .forEach(i -> at.normalRows().visit(i, (j, slope) -> blamed.set(j, slope != 0 || blamed.get(j))));
        for (int j = 0; j < y.length; j++) {
            double way = Math.max(Math.abs(newton().step()[j]), blamed.get(j) ? tolerance.step() * sizes[j] : 0);
            y[j] = Math.abs(y[j]) <= MULTIPLICITY * way && judge.box.clamp(j, 0) == 0 ? 0 : y[j];
        }
        zeroed = Arrays.equals(at.x(), y) ? null : y;
    }

    /** The point with zeros for the variables that seem bound for zero, if that is all that keeps it from passing. */
    Optional<double[]> zeroed() {
        return Optional.ofNullable(zeroed);
    }

    /**
     * Rounding excuses each of many small slopes, the more so the larger x is. Their sum along x may still be as much as the
     * run has gained: then f must not fall that way. If the sum is large beside f too, f must be seen to rise.
     */
    private Optional<String> outward() {
        double slope = Vectors.dot(model.gradient(), at.x());
        double sure = Math.abs(slope) - tolerance.cancelled() * Vectors.absDot(model.terms(), at.x());
        boolean hidden = sure <= MULTIPLICITY * Vectors.absDot(newton().noise(), at.x());
        if (!(hidden && sure > tolerance.gradient() * Math.min(judge.fall(at), judge.sizeOfF(at)))) {
            return Optional.empty();
        }
        Probes.Change change = probes().firstChange(Vectors.scale(-Math.signum(slope), at.x()));
        overruled = change == Probes.Change.FALLS
                || (change != Probes.Change.RISES && sure > tolerance.gradient() * Math.max(1, Math.abs(at.value())));
        return overruled ? Optional.of(JudgeWording.runsOff(maxNorm(at.x()))) : Optional.empty();
    }

    private Optional<String> ground() {
        if (quadratic()) {
            return Optional.empty();
        }
        kink = noise.kink()
                || model.contacts().stream()
                        .map(ActiveConstraint::index)
                        .filter(i -> i < at.constraints().length)
                        .map(i -> at.model().constraints().get(i).function())
                        .filter(c -> !(model instanceof SparseLocalModel && c instanceof Family.Member)
                                || Expression.hasKink(c))
                        .anyMatch(c -> !c.degree().atMost(Degree.QUADRATIC) && Noise.kink(c, c.rounding(at.x())));
        Optional<Probes.Finding> found = kink ? probes().aroundKink(curvature().open()) : Optional.empty();
        kink = kink && probes().jumped();
        Optional<String> fault = found.map(this::describe).or(this::levelGround);
        overruled = fault.isPresent();
        return fault;
    }

    /** What is wrong with the level directions alone, for a point that is known to be stationary otherwise. */
    Optional<String> levelGround() {
        List<NewtonStep.Level> level = new ArrayList<>(newton().level());
        level.addAll(probes().uncurved());
        if (level.size() > 1) {
            level.add(probes().travelled(level, judge.start));
        }
        return level.isEmpty()
                ? Optional.empty()
                : level.stream()
                        .map(each -> probes().along(each))
                        .flatMap(Optional::stream)
                        .findFirst()
                        .map(this::describe);
    }

    private String describe(Probes.Finding finding) {
        return JudgeWording.of(finding, sizes, at.model());
    }

    /** Withdraws a success. */
    void overrule(String objection) {
        overruled = true;
        stationary = false;
        text = objection;
    }

    /** The point to which the findings apply: the one asked about, or its limit with exact zeros. */
    public Point point() {
        return at;
    }

    public boolean feasible() {
        return feasible;
    }

    public boolean stationary() {
        return stationary;
    }

    /** Whether the derivatives were found to be wrong or misleading, so that nothing more can be drawn from them. */
    public boolean overruled() {
        return overruled;
    }

    /** Whether the point is on a kink, from which no probe found f to fall. */
    public boolean kink() {
        return kink;
    }

    /** Whether f is at most quadratic and the active constraints are linear, so that the second order is all there is. */
    public boolean quadratic() {
        return at.model().form().quadraticObjective() && ActiveConstraint.linear(model.contacts(), at.model());
    }

    /** The finding, with the measured value and the threshold. */
    public String text() {
        if (stationary) {
            return JudgeWording.success(at, step(), newton().decrease(), tolerance, kink);
        }
        return !feasible || model.regular() ? text : text + JudgeWording.IRREGULAR;
    }

    /** The active constraints and bounds, the multiplier of each, and whether their normals are independent. */
    public record Balance(List<ActiveConstraint> contacts, double[] multipliers, BooleanSupplier regular) {}

    /** What is behind the finding; empty for a large problem with bounds alone. */
    public Optional<Balance> balance() {
        if (model instanceof DenseLocalModel dense) {
            return Optional.of(new Balance(
                    dense.contacts(),
                    IntStream.range(0, contacts())
                            .mapToDouble(dense.estimate()::multiplier)
                            .toArray(),
                    dense::regular));
        }
        return model instanceof SparseLocalModel sparse
                ? Optional.of(new Balance(sparse.contacts(), sparse.contactMultipliers(), sparse::independent))
                : Optional.empty();
    }

    /** Newton's step to the stationary point. */
    public double[] newtonStep() {
        return newton().step();
    }

    /** The second-order test, for a stationary point. */
    public Curvature curvature() {
        if (curvature == null) {
            curvature = model.curvature(newton());
        }
        return curvature;
    }

    /** Whether the second order proves this stationary point a minimum. */
    public boolean minimum() {
        return curvature().definite()
                || (quadratic() && curvature().complete() && !curvature().negative());
    }

    int contacts() {
        return model.contacts().size();
    }

    /** Where lower ground is, or may be. */
    ConvergenceCriterion.Leads leads() {
        if (!stationary) {
            return new ConvergenceCriterion.Leads(overruled ? probes().lower() : Optional.empty(), List.of(), 0);
        }
        List<double[]> open = minimum() ? List.of() : curvature().open();
        if (!open.isEmpty() && curvature().negative()) {
            probes().descend(open.get(0));
        }
        return new ConvergenceCriterion.Leads(probes().lower(), open, probes().threshold());
    }
}
