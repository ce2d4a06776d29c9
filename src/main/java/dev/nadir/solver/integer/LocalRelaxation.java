package dev.nadir.solver.integer;

import dev.nadir.graph.Graph;
import dev.nadir.graph.TermCollector;
import dev.nadir.model.Bounds;
import dev.nadir.model.Degree;
import dev.nadir.model.Model;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.Sqp;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Bounds by a local method, each from the last solution. They hold only if the problem is convex. */
final class LocalRelaxation implements Relaxation {
    private static final int MOST_ITERATIONS = 300;

    private final Run run;
    private final Model real;
    /** The linear constraints alone, which show most infeasible boxes at little cost. */
    private final Relaxation linear;

    private double[] last;

    LocalRelaxation(Run run) {
        this.run = run;
        real = run.model().withIntegers(new BitSet());
        last = run.start().x();
        Model flat = Model.of(
                new TermCollector(new Graph()).total(run.dimension(), x -> Optional.empty()),
                run.model().bounds());
        linear = new LinearRelaxation(
                run,
                flat.over(
                                flat.bounds(),
                                real.constraints().stream()
                                        .filter(c -> c.function().degree().atMost(Degree.LINEAR))
                                        .toList())
                        .withIntegers(run.model().integers()),
                false);
    }

    private Result minimum(Model model, double[] from) {
        Result found = run.inner(
                model.large() ? new InteriorPoint() : new Sqp(),
                model,
                model.bounds().project(from),
                Stop.iterations(MOST_ITERATIONS));
        if (found.converged() || found.status() == Status.INFEASIBLE) {
            return found;
        }
        // The last solution may be on an edge of this box where a function is undefined.
        double[] inside = IntStream.range(0, from.length)
                .mapToDouble(j ->
                        (model.bounds().clamp(j, from[j] - 1) + model.bounds().clamp(j, from[j] + 1)) / 2)
                .toArray();
        return run.inner(new InteriorPoint(), model, inside, Stop.iterations(MOST_ITERATIONS));
    }

    @Override
    public Finding solve(double[] lower, double[] upper, double cutoff) {
        if (linear.solve(lower, upper, Double.POSITIVE_INFINITY).bound() == Double.POSITIVE_INFINITY) {
            return Finding.INFEASIBLE;
        }
        Result found = minimum(real.over(Bounds.of(lower.clone(), upper.clone()), real.constraints()), last);
        last = found.converged() ? found.x() : last;
        return found.status() == Status.INFEASIBLE
                ? Finding.INFEASIBLE
                : new Finding(found.converged() ? found.value() : Double.NEGATIVE_INFINITY, found.x());
    }

    @Override
    public Optional<double[]> complete(double[] x) {
        return real.dimension() == run.model().integers().cardinality()
                        || linear.complete(x).isEmpty()
                ? Optional.empty()
                : Optional.of(minimum(run.model().withIntegersAt(x), x).x());
    }
}
