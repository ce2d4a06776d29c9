package dev.nadir.solver.auto;

import dev.nadir.model.Bounds;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.Sqp;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.common.Smoothness;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Second opinions for {@link ConstrainedDefault}. Each other method runs once from the start. If the methods end at
 * different minima, or none finds a solution, the start evidently matters, and a few more are tried around it.
 */
final class FallbackRuns {
    private static final int MOST_ITERATIONS = 800;
    private static final int MOST_ITERATIONS_NEARBY = 80;

    private static final double SQP_WORK = 2e6;

    /** With few variables a run is cheap, and the starts are many; with many they are few. */
    private static final int MOST_STARTS = 24;

    private static final int LEAST_STARTS = 4;
    private static final int STARTS_TIMES_VARIABLES = 240;

    private final Run run;
    private final List<Method> others;
    private final boolean thorough;
    private final List<Detail> remarks = new ArrayList<>();
    private Point best;
    private boolean solved;
    private boolean disagree;
    private boolean scattered;
    private String source = "";

    /** Only a thorough run tries other starts. */
    FallbackRuns(Run run, List<Method> others, boolean thorough) {
        this.run = run;
        this.others = new ArrayList<>(others);
        this.thorough = thorough;
        best = run.start();
    }

    /** The step to a better point than the run has reached, which is a solution if {@code settled}. */
    Optional<Step> improve(Point reached, boolean settled) {
        best = reached;
        solved = settled;
        source = "";
        List<String> tried = new ArrayList<>();
        // A rescue is handed back at once, so that no limit can fall between finding and recording it.
        while (!others.isEmpty() && (settled || !solved) && run.canSpare()) {
            Method other = others.remove(0);
            tried.add(other.name());
            consider(attempt(other, run.start().x(), MOST_ITERATIONS), other.name());
        }
        if (!tried.isEmpty()) {
            remark(
                    settled ? "Since there may be other local solutions" : "For want of progress",
                    String.join(", then ", tried) + " from the start");
        }
        if (thorough && !scattered && (settled ? disagree : !solved)) {
            scattered = true;
            scatter();
        }
        return source.isEmpty()
                ? Optional.empty()
                : Optional.of(Step.to(best).note("took the better end of " + source));
    }

    private void scatter() {
        String reason =
                solved ? "Since the methods ended at different solutions" : "Since none of them found a solution";
        String earlier = source;
        source = "";
        int starts = Math.max(LEAST_STARTS, Math.min(MOST_STARTS, STARTS_TIMES_VARIABLES / run.dimension()));
        starts = solved ? starts : LEAST_STARTS;
        Scales scales = new Scales(run.start(), run.start());
        Bounds bounds = run.model().bounds();
        int k = 0;
        for (; k < starts && run.canSpare(); k++) {
            double[] x = (solved ? best : run.start()).x().clone();
            double[] units = scales.units(x);
            // Every other start moves only a few variables, and so keeps what the rest have gained.
            double chance = solved && k % 2 == 1 ? Math.max(0.25, 1.0 / x.length) : 1;
            for (int j = 0; j < x.length; j++) {
                double low = bounds.clamp(j, x[j] - units[j]);
                double high = bounds.clamp(j, x[j] + units[j]);
                x[j] = run.random().nextDouble() < chance
                        ? bounds.clamp(j, low + (high - low) * run.random().nextDouble())
                        : x[j];
            }
            Method method = solved || k % 2 == 1 ? new Sqp() : new InteriorPoint();
            consider(attempt(method, x, MOST_ITERATIONS_NEARBY), "a run from another start");
        }
        if (k > 0) {
            remark(reason, k + " more starts nearby");
        }
        source = source.isEmpty() ? earlier : source;
    }

    /** Evaluations bound the work of restorations too; but where they are differences they measure nothing. */
    private Result attempt(Method method, double[] from, int iterations) {
        double n = run.dimension();
        // An iteration of SQP takes many factorisations, and one of the others at most a few.
        int most = method instanceof Sqp && thorough
                ? (int) Math.max(iterations / 4.0, Math.min(iterations, SQP_WORK / (n * n * n)))
                : iterations;
        return thorough
                ? run.inner(method, run.model(), from, Stop.iterations(most), Stop.evaluations(3L * most))
                : run.inner(method, run.model(), from, Stop.iterations(most));
    }

    private void remark(String reason, String what) {
        remarks.add(new Detail.Remark(reason + ", it also tried " + what
                + (source.isEmpty() ? ", and found nothing better." : ", and went on from the best end.")));
    }

    private void consider(Result result, String name) {
        Point end = run.known(result.x(), result.value());
        if (!Smoothness.differentiable(end)) {
            return;
        }
        boolean feasible = best.violation() <= ConvergenceCriterion.FEASIBLE;
        boolean lower = SaddleEscape.lower(run, end, best);
        boolean higher = SaddleEscape.lower(run, best, end);
        disagree |= solved && result.converged() && (lower || higher);
        boolean better;
        if (solved) {
            better = result.converged() && lower;
        } else if (result.converged()) {
            better = !feasible || !higher;
        } else {
            better = (end.violation() <= ConvergenceCriterion.FEASIBLE || result.status() == Status.UNBOUNDED)
                    && (lower || !feasible);
        }
        if (better) {
            best = end;
            solved = result.converged();
            source = name;
        }
    }

    List<Detail> remarks() {
        return remarks;
    }
}
