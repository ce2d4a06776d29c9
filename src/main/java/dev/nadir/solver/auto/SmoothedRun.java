package dev.nadir.solver.auto;

import dev.nadir.annotation.Internal;
import dev.nadir.convergence.Judge;
import dev.nadir.convergence.Sizes;
import dev.nadir.convergence.Tolerance;
import dev.nadir.graph.Epigraph;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Driver;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Runs the default on a model's {@link Epigraph}, and tells of it in the model's own variables. */
@Internal
public final class SmoothedRun {
    private SmoothedRun() {}

    /** The model's epigraph, if it has one that is defined at the start, and that the default can take. */
    public static Optional<Epigraph> epigraph(Model model, double[] from) {
        return Epigraph.of(model)
                .filter(found -> Vectors.finite(
                        found.lift(model.withSimpleBounds().bounds().project(from))))
                .filter(found -> DefaultMethod.USUAL
                        .refusal(DefaultMethod.USUAL.prepare(found.model()))
                        .isEmpty());
    }

    /** The result's details hold the run on the epigraph, from which a verdict is drawn. */
    public static Result solve(Method method, Model model, Epigraph epigraph, double[] from, Settings settings) {
        int n = model.dimension();
        UnaryOperator<Iterate> own = iterate -> {
            double[] x = iterate.hasX() ? Arrays.copyOf(iterate.x(), n) : null;
            return x == null ? iterate : iterate.at(x, model.objective().value(x), model.violation(x));
        };
        double[] start = epigraph.lift(model.withSimpleBounds().bounds().project(from));
        Result smooth = Driver.solve(method, epigraph.model(), start, settings.observing(own));
        double[] z = smooth.converged() && model.integers().isEmpty()
                ? onCorners(epigraph, smooth, n, settings)
                : smooth.x();
        double[] x = Arrays.copyOf(z, n);
        int added = z.length - n;
        List<Detail> details = new ArrayList<>(List.of(
                new Detail.Remark(
                        "Nadir replaced abs, max and min by " + added + (added == 1 ? " variable" : " variables")
                                + " with inequalities, which makes the problem smooth."),
                new Detail.Reformulated(smooth.at(z))));
        smooth.details().stream()
                .filter(detail -> !(detail instanceof Detail.Multipliers))
                .forEach(details::add);
        return new Result(
                smooth.method(),
                model,
                smooth.status(),
                smooth.message(),
                x,
                model.objective().value(x),
                model.violation(x),
                smooth.iterations(),
                smooth.evaluations(),
                smooth.seconds(),
                smooth.trace().stream().map(own).toList(),
                details);
    }

    /** The solution with each variable that has all but reached a kink put on it, if it still passes the test. */
    private static double[] onCorners(Epigraph epigraph, Result smooth, int n, Settings settings) {
        double[] x = Arrays.copyOf(smooth.x(), n);
        Iterate first = smooth.trace().get(0);
        double[] sizes = new Sizes(first.x()).forErrors(smooth.x());
        for (Epigraph.Corner corner : epigraph.corners()) {
            int j = corner.variable();
            x[j] = Math.abs(x[j] - corner.value()) <= Tolerance.STRICT.step() * sizes[j] ? corner.value() : x[j];
        }
        double[] z = epigraph.lift(x);
        Judge judge = new Judge(smooth.model(), first.x(), first.value(), any -> Optional.empty());
        boolean moved = !Arrays.equals(z, smooth.x()) && smooth.model().bounds().violation(z) == 0;
        return moved
                        && judge.judge(smooth.withMultipliers(Run.look(smooth.model(), settings.differences(), z)))
                                .optimal()
                ? z
                : smooth.x();
    }
}
