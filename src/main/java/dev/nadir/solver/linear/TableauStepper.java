package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of {@link SimplexMethod}. */
final class TableauStepper implements Stepper {
    /** A difference below this part of its terms has cancelled. */
    private static final double CANCELLED = 1e-10;
    /** The trace keeps tableaux of up to so many entries. */
    private static final int MOST_KEPT = 2000;

    private final Run run;
    private final StandardForm form;
    private final double[][] rows;
    private final int m;
    private final int last;
    private final Set<List<Integer>> seen = new HashSet<>();
    private final List<Detail> findings = new ArrayList<>();
    private boolean bland;
    private boolean started;

    TableauStepper(Run run) {
        this.run = run;
        form = new StandardForm(run.model());
        rows = form.rows;
        m = form.basic.length;
        last = form.names.size();
        tableau().ifPresent(findings::add);
    }

    @Override
    public boolean ready() {
        return false;
    }

    private boolean firstPhase() {
        return IntStream.range(0, m).anyMatch(i -> form.basic[i] >= form.firstArtificial && rows[i][last] > 0);
    }

    @Override
    public Step next() {
        if (!started) {
            started = true;
            if (!Arrays.equals(vertex(), run.start().x())) {
                return row().note("the first basis");
            }
        }
        boolean first = firstPhase();
        double[] costs = rows[first ? m + 1 : m];
        int entering = IntStream.range(0, form.firstArtificial)
                .filter(j -> costs[j] < 0)
                .reduce((a, b) -> bland || costs[a] <= costs[b] ? a : b)
                .orElse(-1);
        if (entering < 0 && first) {
            findings.add(Detail.Proof.INFEASIBLE);
            return Step.end(
                    Status.INFEASIBLE,
                    "No point is feasible: the first phase ends with artificial variables that add up to "
                            + Numbers.brief(-costs[last]) + ". Leave out using(…) to see which constraints conflict.");
        }
        if (entering < 0) {
            return Step.finished("No reduced cost is negative.");
        }
        // An artificial variable that is still basic, at zero, must stay there.
        int leaving = IntStream.range(0, m)
                .filter(i -> rows[i][entering] > 0
                        || (rows[i][entering] < 0 && !first && form.basic[i] >= form.firstArtificial))
                .reduce((a, b) -> {
                    double difference = cancelled(rows[a][last] / rows[a][entering], rows[b][last] / rows[b][entering]);
                    return difference < 0 || (difference == 0 && (!bland || form.basic[a] < form.basic[b])) ? a : b;
                })
                .orElse(-1);
        if (leaving < 0) {
            double[] ray = scale(-1, values(entering));
            ray[entering] = 1;
            return LinearStepper.unbounded(run.model(), vertex(), form.point(ray, true));
        }
        return pivot(leaving, entering).note(first ? "phase 1" : "");
    }

    private static double cancelled(double a, double b) {
        return Math.abs(a - b) <= CANCELLED * Math.abs(a) ? 0 : a - b;
    }

    private Step pivot(int r, int entering) {
        String leaves = form.names.get(form.basic[r]);
        String rule = bland ? "Bland's rule" : "";
        boolean degenerate = rows[r][last] == 0;
        seen.add(Arrays.stream(form.basic).sorted().boxed().toList());
        double pivot = rows[r][entering];
        Arrays.setAll(rows[r], j -> rows[r][j] / pivot + 0.0);
        for (int i = 0; i < rows.length; i++) {
            double factor = i == r ? 0 : rows[i][entering];
            for (int j = 0; factor != 0 && j <= last; j++) {
                rows[i][j] = cancelled(rows[i][j], factor * rows[r][j]);
            }
        }
        form.basic[r] = entering;
        if (!degenerate) {
            seen.clear();
        }
        bland = degenerate
                && (bland
                        || seen.contains(
                                Arrays.stream(form.basic).sorted().boxed().toList()));
        return row().figure("enters", form.names.get(entering))
                .figure("leaves", leaves)
                .note(degenerate ? "degenerate" : "")
                .note(rule);
    }

    /** A column's entries, by basic variable. */
    private double[] values(int column) {
        double[] values = new double[last];
        IntStream.range(0, m).forEach(i -> values[form.basic[i]] = rows[i][column]);
        return values;
    }

    private double[] vertex() {
        return form.point(values(last), false);
    }

    private Step row() {
        Step step = Step.to(run.withGradient(vertex()));
        return tableau().map(step::detail).orElse(step);
    }

    private Optional<Detail> tableau() {
        boolean first = firstPhase();
        return (long) rows.length * last > MOST_KEPT
                ? Optional.empty()
                : Optional.of(new Detail.Tableau(
                        form.names,
                        Stream.concat(
                                        Arrays.stream(form.basic).mapToObj(form.names::get),
                                        Stream.of("reduced costs", "phase 1").limit(first ? 2 : 1))
                                .toList(),
                        Vectors.copy(rows)));
    }

    @Override
    public List<Detail> summary() {
        return findings;
    }
}
