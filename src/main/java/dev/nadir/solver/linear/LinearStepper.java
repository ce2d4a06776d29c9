package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.qp.Restoration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The default's run on a linear program: the dual simplex method, in one row. */
@Internal
public final class LinearStepper implements Stepper {
    private final Run run;
    private final List<Detail> findings = new ArrayList<>();
    private boolean solved;

    public LinearStepper(Run run) {
        this.run = run;
    }

    @Override
    public boolean ready() {
        return false;
    }

    @Override
    public Step next() {
        if (solved) {
            return Step.finished("No pivot improves on this vertex.");
        }
        solved = true;
        DualSimplex simplex = new DualSimplex(LinearProgram.of(run.model()), new int[0], run::poll);
        return conclude(simplex, solve(simplex, run.model()));
    }

    /** A small program gains nothing by a presolve. */
    static DualSimplex.End solve(DualSimplex simplex, Model model) {
        return model.form().large() ? simplex.solvePresolved() : simplex.solve(Double.POSITIVE_INFINITY);
    }

    /** The step to the vertex, or the end of the run with its certificate. */
    Step conclude(DualSimplex simplex, DualSimplex.End end) {
        Model model = run.model();
        int n = model.dimension();
        return switch (end) {
            case OPTIMAL -> {
                Point vertex = run.withGradient(simplex.x());
                yield Step.to(vertex.offer(
                                IntStream.range(0, model.constraints().size())
                                        .mapToDouble(i -> simplex.reducedCost(n + i))
                                        .toArray()))
                        .figure("pivots", (double) simplex.pivots());
            }
            case INFEASIBLE -> {
                findings.add(Detail.Proof.INFEASIBLE);
                yield Step.end(
                        Status.INFEASIBLE,
                        "No point is feasible. "
                                + Restoration.listed(Arrays.stream(simplex.conflict())
                                        .mapToObj(side -> side / 2 < n
                                                ? KuhnTucker.boundText(model, side / 2, side % 2 == 1)
                                                : model.constraints()
                                                        .get(side / 2 - n)
                                                        .text())
                                        .toList())
                                + " Without any one of them the rest could hold.");
            }
            case UNBOUNDED -> unbounded(model, simplex.x(), simplex.ray());
            case CUT_OFF, FAILED -> Step.finished("Rounding has stopped the simplex method.");
        };
    }

    static Step unbounded(Model model, double[] from, double[] ray) {
        return Step.end(
                Status.UNBOUNDED,
                "The objective has no bound: from (" + model.describe(from, 7)
                        + ") it improves for ever along the ray ("
                        + model.describe(Vectors.add(scale(1 / maxNorm(ray), ray), new double[ray.length]), 7)
                        + "). Check its sign, or add the missing bounds or constraints.");
    }

    @Override
    public List<Detail> summary() {
        return findings;
    }
}
