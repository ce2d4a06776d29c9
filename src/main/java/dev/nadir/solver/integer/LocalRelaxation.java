package dev.nadir.solver.integer;

import dev.nadir.graph.Graph;
import dev.nadir.graph.TermCollector;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraints;
import dev.nadir.model.Degree;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Purpose;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.linear.DualSimplex;
import dev.nadir.solver.linear.LinearProgram;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Bounds by a local method, each from the last solution. They hold only if the problem is convex. */
final class LocalRelaxation implements Relaxation {
    private static final int MOST_ITERATIONS = 100;
    private static final double TIGHT = 1e-7;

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

    private Finding minimum(Model model, double[] from) {
        Finding found = attempt(
                run.methodFor(Purpose.NODE, model), model, model.bounds().project(from));
        if (found.attained() || found.bound() == Double.POSITIVE_INFINITY) {
            return found;
        }
        // The last solution may be on an edge where a function is undefined, or have drifted along a level direction.
        double[] start = model.bounds().project(run.start().x());
        double[] inside = Vectors.of(
                start.length,
                j -> (model.bounds().clamp(j, start[j] - 1) + model.bounds().clamp(j, start[j] + 1)) / 2);
        Finding second = attempt(new InteriorPoint(), model, inside);
        return second.attained() || second.bound() >= found.bound() ? second : found;
    }

    /** Where a run stalls, the tangents at its end may still give a bound, or show that nothing is feasible. */
    private Finding attempt(Method method, Model model, double[] from) {
        Result found = run.inner(method, model, from, Stop.iterations(MOST_ITERATIONS));
        if (found.converged()) {
            return new Finding(found.value(), found.x(), true);
        }
        Point end = Run.look(model, Differences.CENTRAL, found.x());
        if (found.status() == Status.INFEASIBLE && breaksACurve(end)) {
            return Finding.INFEASIBLE;
        }
        if (!Smoothness.differentiable(end)) {
            return Finding.unknown(found.x());
        }
        DualSimplex tangents = new DualSimplex(LinearProgram.tangent(end), new int[0], run::poll);
        return switch (tangents.solve(Double.POSITIVE_INFINITY)) {
            case INFEASIBLE -> Finding.INFEASIBLE;
            case OPTIMAL -> new Finding(tangents.objective(), found.x(), false);
            case UNBOUNDED, CUT_OFF, FAILED -> Finding.unknown(found.x());
        };
    }

    /** The linear constraints are known to be feasible, so a run that breaks only them may just have failed, as beside a huge coefficient. */
    private static boolean breaksACurve(Point end) {
        Constraints constraints = end.model().constraints();
        return IntStream.range(0, constraints.size())
                .filter(i -> !constraints.get(i).function().degree().atMost(Degree.LINEAR))
                .anyMatch(i -> !(constraints.get(i).violation(end.constraints()[i]) <= TIGHT));
    }

    @Override
    public Finding solve(double[] lower, double[] upper, double cutoff) {
        if (linear.solve(lower, upper, Double.POSITIVE_INFINITY).bound() == Double.POSITIVE_INFINITY) {
            return Finding.INFEASIBLE;
        }
        Finding found = minimum(real.over(Bounds.of(lower.clone(), upper.clone()), real.constraints()), last);
        last = Double.isFinite(found.bound()) ? found.x() : last;
        return found;
    }

    @Override
    public Optional<double[]> complete(double[] x) {
        return real.dimension() == run.model().integers().cardinality()
                        || linear.complete(x).isEmpty()
                ? Optional.empty()
                : Optional.of(minimum(run.model().withIntegersAt(x), x).x()).filter(y -> y.length > 0);
    }
}
