package dev.nadir.view.run;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.analysis.Verdict;
import dev.nadir.model.Constraint;
import dev.nadir.model.Constraints;
import dev.nadir.model.Model;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Between real numbers, methods take &lt; for ≤. So an answer may lie on the edge that the strict sign excludes. */
final class ExcludedEdge {
    /** A strict constraint with more slack than this, in x's units or as a share of x, is not worth a verdict. */
    private static final double NEAR = 1e-4;

    private ExcludedEdge() {}

    /** A sentence, with a space before it, if the run converged on such an edge; otherwise nothing. */
    static String sentence(RunView run) {
        List<Constraint> edges = run.result().converged() ? reached(run) : List.of();
        return edges.isEmpty()
                ? ""
                : " But the point is on the excluded edge of " + edges.get(0).text()
                        + (edges.size() > 1 ? ", and of " + (edges.size() - 1) + " more" : "")
                        + ", so the value is approached there but not attained.";
    }

    /** The strict constraints in real variables that the point meets with equality, or that its verdict finds active. */
    private static List<Constraint> reached(RunView run) {
        Result result = run.result();
        Model model = result.model();
        int[] strict = IntStream.range(0, model.constraints().size())
                .filter(i -> model.constraints().get(i).strict()
                        && !model.strictInIntegers(model.constraints().get(i)))
                .toArray();
        if (strict.length == 0) {
            return List.of();
        }
        double[] x = result.x();
        // Only formulas are strict, so this calls no lambda of the user's.
        Constraints formulas = Constraints.of(
                Arrays.stream(strict).mapToObj(model.constraints()::get).toList());
        double[] values = formulas.values(x);
        double[] sizes = new double[values.length];
        formulas.jacobian(
                x, model.bounds(), (k, j, slope) -> sizes[k] += Math.abs(slope) * Math.max(1, Math.abs(x[j])));
        int[] near = IntStream.range(0, strict.length)
                .filter(i -> values[i] >= 0 || -values[i] <= NEAR * sizes[i])
                .toArray();
        Optional<List<KuhnTucker.Row>> rows = Arrays.stream(near).allMatch(i -> values[i] >= 0)
                ? Optional.empty()
                : Findings.examined(run).flatMap(Verdict::kuhnTucker).map(KuhnTucker::rows);
        return Arrays.stream(near)
                .filter(i -> values[i] >= 0
                        || rows.map(table -> table.get(strict[i]).active())
                                .orElse(-values[i] <= ConvergenceCriterion.FEASIBLE * sizes[i]))
                .mapToObj(formulas::get)
                .toList();
    }
}
