package dev.nadir.analysis;

import dev.nadir.annotation.Internal;
import dev.nadir.convergence.ActiveConstraint;
import dev.nadir.convergence.KuhnTuckerCriterion;
import dev.nadir.convergence.MultiplierEstimate;
import dev.nadir.convergence.NewtonStep;
import dev.nadir.convergence.Tolerances;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the Kuhn–Tucker conditions and the second-order test say of a point of a problem with constraints or bounds. */
public final class KuhnTucker {
    /** The most variables for which general constraints are analysed or solved. Each step costs n³. */
    @Internal
    public static final int MOST_VARIABLES = 1000;

    /** A point may be typed with a few digits, in any units. */
    static final ActiveConstraint.Margin NEAR =
            new ActiveConstraint.Margin(Tolerances.LOOSE_STEP, Double.POSITIVE_INFINITY);

    /**
     * One line of the Kuhn–Tucker table.
     *
     * @param text the relation as it was written
     * @param value c(x), which must be zero for an equality and at most zero for an inequality
     * @param active whether the relation holds with equality
     * @param multiplier its λ in L = f + Σ λᵢcᵢ
     */
    public record Row(String text, double value, boolean active, double multiplier) {}

    /** The conclusion, with the words for a minimisation and for a maximisation. */
    record Conclusion(PointKind kind, String minimizing, String maximizing) {
        Conclusion(PointKind kind, String words) {
            this(kind, words, words);
        }
    }

    /** What is known beyond the table. */
    record Findings(
            Conclusion conclusion,
            boolean feasible,
            boolean regular,
            boolean strict,
            double[] eigenvalues,
            List<double[]> openDirections) {
        Findings(Conclusion conclusion, boolean feasible, boolean regular, boolean strict) {
            this(conclusion, feasible, regular, strict, new double[0], List.of());
        }
    }

    private final List<Row> rows;
    private final int constraints;
    private final Findings findings;

    KuhnTucker(List<Row> rows, int constraints, Findings findings) {
        this.rows = rows;
        this.constraints = constraints;
        this.findings = findings;
    }

    /** The analysis of a point, whose model has its constraints as the user wrote them. */
    @Internal
    public static KuhnTucker at(Point at, Tolerances given) {
        int n = at.x().length;
        if (n > MOST_VARIABLES
                || (n > NewtonStep.MOST_DENSE
                        && at.model().withSimpleBounds().constraints().isEmpty())) {
            return MatrixFreeKuhnTucker.analyse(at, given);
        }
        // Tolerances from the origin give no variable a size; the test of convergence supplies the same one.
        boolean sized = Double.isFinite(given.relative(Vectors.unit(n, 0), new double[n]));
        Tolerances tolerances = sized || Vectors.maxNorm(at.x()) > 1e-4
                ? given
                : new Tolerances(KuhnTuckerCriterion.nearOrigin(n), at.value());
        double[] sizes = KuhnTuckerCriterion.sizes(tolerances, at.x());
        List<ActiveConstraint> contacts = ActiveConstraint.at(at, sizes, NEAR);
        boolean feasible = contacts.stream().allMatch(contact -> contact.holds(NEAR));
        if (feasible && at.smooth()) {
            MultiplierEstimate low = lowest(at, sizes, contacts, tolerances);
            CriticalCone below = stationary(low, tolerances) ? cone(low) : null;
            if (below != null && (below.positive() || below.flatQuadratic())) {
                return of(low, below, 1, KuhnTuckerWording.extremum(PointKind.MINIMUM, below.positive()));
            }
            MultiplierEstimate high = new MultiplierEstimate(at, sizes, contacts, MultiplierEstimate.Aim.MAXIMUM);
            CriticalCone above = stationary(high, tolerances) ? cone(high) : null;
            if (above != null && (above.positive() || above.flatQuadratic()) && (below == null || below.descends())) {
                Conclusion maximum = KuhnTuckerWording.extremum(PointKind.MAXIMUM, above.positive());
                return below != null ? of(low, below, 1, maximum) : of(high, above, -1, maximum);
            }
            if (below != null) {
                boolean saddle = below.descends() && (below.ascends() || above == null || above.descends());
                return of(
                        low,
                        below,
                        1,
                        saddle ? KuhnTuckerWording.saddle() : KuhnTuckerWording.undecided(below.descends()));
            }
        }
        MultiplierEstimate free = new MultiplierEstimate(at, sizes, contacts, MultiplierEstimate.Aim.EITHER);
        List<Row> rows = rows(free);
        boolean regular = free.regular();
        Conclusion conclusion = !feasible
                ? KuhnTuckerWording.infeasible(rows.get(worst(free)))
                : !at.smooth()
                        ? KuhnTuckerWording.notSmooth()
                        : stationary(free, tolerances)
                                ? KuhnTuckerWording.wrongSign(rows.get(mostNegative(free)))
                                : KuhnTuckerWording.unbalanced(Vectors.norm(free.lagrangianGradient()), regular);
        return new KuhnTucker(rows, at.constraints().length, new Findings(conclusion, feasible, regular, false));
    }

    /** A constraint that is near, but no part of the solution, may spoil the balance; so nearer margins are tried too. */
    private static MultiplierEstimate lowest(
            Point at, double[] sizes, List<ActiveConstraint> contacts, Tolerances tolerances) {
        MultiplierEstimate estimate = new MultiplierEstimate(at, sizes, contacts, MultiplierEstimate.Aim.MINIMUM);
        for (ActiveConstraint.Margin margin : KuhnTuckerCriterion.ACTIVE) {
            List<ActiveConstraint> fewer = ActiveConstraint.at(at, sizes, margin);
            if (fewer.size() < estimate.contacts().size() && !stationary(estimate, tolerances)) {
                estimate = new MultiplierEstimate(at, sizes, fewer, MultiplierEstimate.Aim.MINIMUM);
            }
        }
        return estimate;
    }

    private static boolean stationary(MultiplierEstimate estimate, Tolerances tolerances) {
        Point at = estimate.point();
        return tolerances
                .loose(estimate.newton(KuhnTuckerCriterion.LOOSELY_CANCELLED), at.x(), at.value(), 0)
                .optimal();
    }

    private static CriticalCone cone(MultiplierEstimate estimate) {
        return new CriticalCone(
                estimate, estimate.newton(KuhnTuckerCriterion.LOOSELY_CANCELLED).step());
    }

    private static KuhnTucker of(MultiplierEstimate estimate, CriticalCone cone, double sign, Conclusion conclusion) {
        double[] eigenvalues = Vectors.scale(sign, cone.eigenvalues());
        Arrays.sort(eigenvalues);
        List<double[]> open = conclusion.kind() == PointKind.MINIMUM || sign < 0 ? List.of() : cone.openDirections();
        return new KuhnTucker(
                rows(estimate),
                estimate.point().constraints().length,
                new Findings(conclusion, true, estimate.regular(), cone.strictlyComplementary(), eigenvalues, open));
    }

    private static List<Row> rows(MultiplierEstimate estimate) {
        Model model = estimate.point().model();
        List<Row> rows = new ArrayList<>();
        for (Constraint constraint : model.constraints()) {
            rows.add(new Row(constraint.text(), estimate.point().constraints()[rows.size()], false, 0));
        }
        int m = rows.size();
        for (int k = 0; k < estimate.contacts().size(); k++) {
            ActiveConstraint contact = estimate.contacts().get(k);
            int i = contact.index();
            String text = i < m ? rows.get(i).text() : boundText(model, (i - m) / 2, (i - m) % 2 == 1);
            Row row = new Row(text, contact.value(), contact.holds(NEAR), estimate.multiplier(k));
            if (i < m) {
                rows.set(i, row);
            } else {
                rows.add(row);
            }
        }
        return List.copyOf(rows);
    }

    /** The lower or upper bound of variable j, as a relation. */
    @Internal
    public static String boundText(Model model, int j, boolean upper) {
        Bounds bounds = model.bounds();
        String relation = bounds.lower(j) == bounds.upper(j) ? " = " : upper ? " <= " : " >= ";
        return model.variables().get(j) + relation + Numbers.text(upper ? bounds.upper(j) : bounds.lower(j), 12);
    }

    /** The row of contact k: the bounds come first among the contacts, and last in the table. */
    private static int rowOf(MultiplierEstimate estimate, int k) {
        int m = estimate.point().constraints().length;
        return Math.min(estimate.contacts().get(k).index(), m + k);
    }

    private static int worst(MultiplierEstimate estimate) {
        int worst = 0;
        double most = -1;
        for (int k = 0; k < estimate.contacts().size(); k++) {
            ActiveConstraint contact = estimate.contacts().get(k);
            if (!contact.holds(NEAR) && !(Math.abs(contact.value()) <= most)) {
                most = Math.abs(contact.value());
                worst = k;
            }
        }
        return rowOf(estimate, worst);
    }

    private static int mostNegative(MultiplierEstimate estimate) {
        int least = 0;
        double weight = Double.POSITIVE_INFINITY;
        for (int k = 0; k < estimate.contacts().size(); k++) {
            if (!estimate.contacts().get(k).equality() && estimate.weight(k) < weight) {
                weight = estimate.weight(k);
                least = k;
            }
        }
        return estimate.contacts().isEmpty() ? 0 : rowOf(estimate, least);
    }

    /**
     * One multiplier for each relation, as written, in L = f + Σ λᵢcᵢ. Away from a Kuhn–Tucker point they are the
     * least-squares estimates for the active and the broken constraints.
     */
    public double[] multipliers() {
        return rows.subList(0, constraints).stream()
                .mapToDouble(Row::multiplier)
                .toArray();
    }

    /** The table: each constraint as it was written, and then each bound that is active or broken. */
    public List<Row> rows() {
        return rows;
    }

    /** Whether the point meets every constraint, to about five digits of x. */
    public boolean feasible() {
        return findings.feasible();
    }

    /** Whether the gradients of the active constraints are linearly independent. */
    public boolean regular() {
        return findings.regular();
    }

    /** Whether this is a Kuhn–Tucker point at which no active inequality has a zero multiplier. */
    public boolean strictlyComplementary() {
        return findings.strict();
    }

    /** The kind of the point, for the function that is minimised: −f under {@code maximize}. */
    public PointKind kind() {
        return findings.conclusion().kind();
    }

    /**
     * The eigenvalues, ascending, of the Lagrangian's Hessian on the directions that keep to the equalities and to the
     * inequalities with a multiplier. Empty at a vertex, away from a Kuhn–Tucker point, and for a very large problem.
     */
    public double[] eigenvalues() {
        return findings.eigenvalues().clone();
    }

    /** Feasible directions along which the second order shows f to fall, or cannot show that it rises. */
    @Internal
    public List<double[]> openDirections() {
        return findings.openDirections();
    }

    /** The conclusion and its reason, in plain words, for a problem that was a maximisation or not. */
    public String explanation(boolean maximize) {
        Conclusion conclusion = findings.conclusion();
        String words = maximize ? conclusion.maximizing() : conclusion.minimizing();
        return kind() == PointKind.NOT_STATIONARY
                ? words
                : words + KuhnTuckerWording.caveats(regular(), findings.strict());
    }

    @Override
    public String toString() {
        return explanation(false);
    }
}
