package dev.nadir.analysis;

import dev.nadir.annotation.Internal;
import dev.nadir.convergence.Judge;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the Kuhn–Tucker conditions and the second-order test say of a point of a problem with constraints or bounds. */
public final class KuhnTucker {
    /** The most variables for which general constraints are held in full matrices. Each step then costs n³. */
    @Internal
    public static final int MOST_VARIABLES = Judge.MOST_FULL;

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
    record Findings(Conclusion conclusion, boolean feasible, boolean regular, boolean strict, double[] eigenvalues) {}

    private final List<Row> rows;
    private final List<Constraint> constraints;
    private final Findings findings;

    KuhnTucker(List<Row> rows, List<Constraint> constraints, Findings findings) {
        this.rows = rows;
        this.constraints = constraints;
        this.findings = findings;
    }

    /** The lower or upper bound of variable j, as a relation. */
    @Internal
    public static String boundText(Model model, int j, boolean upper) {
        Bounds bounds = model.bounds();
        String relation = bounds.lower(j) == bounds.upper(j) ? " = " : upper ? " <= " : " >= ";
        return model.label(j) + relation + Numbers.text(upper ? bounds.upper(j) : bounds.lower(j), 12);
    }

    /**
     * One multiplier for each relation, as written, in L = f + Σ λᵢcᵢ. Away from a Kuhn–Tucker point they are the
     * least-squares estimates for the active and the broken constraints.
     */
    public double[] multipliers() {
        return rows.subList(0, constraints.size()).stream()
                .mapToDouble(Row::multiplier)
                .toArray();
    }

    /** The analysis without the constraints after the first so many, which Nadir has added. */
    KuhnTucker restated(int count) {
        List<Row> own = Stream.concat(
                        rows.subList(0, count).stream(), rows.subList(constraints.size(), rows.size()).stream())
                .toList();
        return new KuhnTucker(
                own,
                constraints.subList(0, count),
                new Findings(
                        findings.conclusion(),
                        findings.feasible(),
                        findings.regular(),
                        findings.strict(),
                        new double[0]));
    }

    /** The rows of a relation as it was written: one, or those of a family. */
    @Internal
    public record Group(String text, List<Row> rows) {}

    /** The table by relations. The bounds are one group if there are more than {@code mostBounds}. */
    @Internal
    public List<Group> groups(int mostBounds) {
        List<Group> groups = new ArrayList<>();
        for (int from = 0, to = 1; from < constraints.size(); to++) {
            Constraint first = constraints.get(from);
            if (to == constraints.size()
                    || first.place().get().isEmpty()
                    || !constraints.get(to).written().equals(first.written())) {
                groups.add(new Group(to - from == 1 ? first.text() : first.written(), rows.subList(from, to)));
                from = to;
            }
        }
        List<Row> bounds = rows.subList(constraints.size(), rows.size());
        groups.addAll(
                bounds.size() > mostBounds
                        ? List.of(new Group("the bounds that are reached", bounds))
                        : bounds.stream()
                                .map(row -> new Group(row.text(), List.of(row)))
                                .toList());
        return groups;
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
