package dev.nadir.solver.global;

import dev.nadir.interval.Interval;
import dev.nadir.proof.BoxBounds;
import dev.nadir.proof.Gap;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Detail;
import dev.nadir.solver.KnownFigure;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Purpose;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** One run of {@link IntervalSearch}: the boxes that wait, lowest bound first, and the best point so far. */
final class BoxQueue implements Stepper {
    private static final int MOST_DRAWN = 1500;

    /** A row of the trace stands for this share of the boxes so far. */
    private static final double GROWTH = 0.05;

    /** An unbounded side that starts beyond this, and still has no bound on f, is given up. */
    private static final double FAR = 1e9;

    private record Waiting(Interval[] box, double bound, long order) {}

    private final Run run;
    private final Gap gap;
    private final BoxBounds bounds;
    private final PriorityQueue<Waiting> queue =
            new PriorityQueue<>(Comparator.comparingDouble(Waiting::bound).thenComparingLong(Waiting::order));
    private final List<double[]> drawn = new ArrayList<>();
    private Point best;
    private double ceiling = Double.POSITIVE_INFINITY;

    /** Only values below this are still sought. */
    private double cutoff = Double.POSITIVE_INFINITY;

    /** The least bound of a box that could not be divided. */
    private double undivided = Double.POSITIVE_INFINITY;

    private long examined;
    private long made;
    private double nextLocal;

    BoxQueue(Run run, double share) {
        this.run = run;
        gap = new Gap(run.model(), share);
        bounds = new BoxBounds(run.model());
        best = run.start();
        queue.add(new Waiting(bounds.whole(), Double.NEGATIVE_INFINITY, made++));
    }

    private double bound() {
        return Math.min(
                Math.min(cutoff, undivided),
                queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().bound());
    }

    private boolean exhausted() {
        return queue.isEmpty() || queue.element().bound() > cutoff;
    }

    @Override
    public Step next() {
        if (exhausted()) {
            return end();
        }
        if (queue.size() > bounds.capacity()) {
            return Step.end(
                    Status.LIMIT_REACHED,
                    "The limit of " + bounds.capacity()
                            + " waiting boxes was reached. Shrink the box, or widen gap(…).");
        }
        Waiting lowest = queue.element();
        if (lowest.bound() == Double.NEGATIVE_INFINITY
                && Arrays.stream(lowest.box())
                        .anyMatch(side -> !side.bounded() && side.abs().lo() > FAR)) {
            return Step.end(
                    Status.STALLED, "No bound on f was found far from the origin. Give a box with within(lo, hi).");
        }
        double before = ceiling;
        double last = (1 + GROWTH) * (double) examined;
        do {
            examine();
        } while ((double) examined < last && ceiling == before && !exhausted() && queue.size() <= bounds.capacity());
        return Step.to(best)
                .figure(KnownFigure.LOWER_BOUND.heading(), bound())
                .figure("gap", Double.isFinite(ceiling) ? ceiling - bound() : Double.NaN)
                .figure("boxes", (double) examined)
                .figure("waiting", queue.size());
    }

    /** The box stays in the queue while anything is evaluated, so that a limit cannot lose its bound. */
    private void examine() {
        Waiting next = queue.element();
        Interval[] box = next.box().clone();
        if (examined++ == 0) {
            search(best.x());
        }
        if (examined == Gap.PATIENCE && Double.isFinite(ceiling)) {
            lowerCutoff();
        }
        if (box.length == 2 && drawn.size() < MOST_DRAWN) {
            drawn.add(new double[] {box[0].lo(), box[0].hi(), box[1].lo(), box[1].hi()});
        }
        run.poll();
        double bound = Math.max(next.bound(), bounds.narrow(box, cutoff));
        List<Interval[]> halves = List.of();
        if (bound < Double.POSITIVE_INFINITY) {
            halves = bounds.split(box);
            undivided = halves.isEmpty() ? Math.min(undivided, bound) : undivided;
            search(bounds.guess(box));
        }
        queue.remove();
        halves.forEach(half -> queue.add(new Waiting(half, bound, made++)));
    }

    private void search(double[] x) {
        double before = cutoff;
        offer(run.at(x));
        if (ceiling < before || (double) examined >= nextLocal) {
            nextLocal = 2 * (double) examined;
            Method local = run.methodFor(Purpose.LOCAL_SEARCH, run.model());
            if (local.refusal(local.prepare(run.model())).isEmpty()) {
                Result found = run.inner(local, run.model(), x, Stop.evaluations(100 + 20L * x.length));
                offer(run.known(found.x(), found.value()));
            }
        }
    }

    private void offer(Point point) {
        if (point.finite() && point.value() < ceiling && point.violation() <= ConvergenceCriterion.FEASIBLE) {
            double upper = bounds.ceiling(run.model().bounds().project(point.x()), ConvergenceCriterion.FEASIBLE);
            if (upper < ceiling) {
                ceiling = upper;
                best = point;
                lowerCutoff();
            }
        }
    }

    private void lowerCutoff() {
        cutoff = Math.min(
                cutoff, ceiling - gap.at(best.x(), ceiling, examined >= Gap.PATIENCE, Double.NEGATIVE_INFINITY));
    }

    private boolean closed() {
        return exhausted() && undivided >= cutoff;
    }

    private Step end() {
        String work = examined + (examined == 1 ? " box" : " boxes");
        if (bound() == Double.POSITIVE_INFINITY) {
            return Step.end(
                    Status.INFEASIBLE,
                    "It is proved, with " + work + ", that no point meets the constraints and has a value.");
        }
        return closed()
                ? Step.end(
                        Status.CONVERGED,
                        "It is proved, with " + work + ", that no feasible point is better by more than "
                                + Numbers.brief(ceiling - bound()) + ".")
                : Step.end(
                        Status.STALLED,
                        "The gap stays open on boxes too small to divide: f has a pole or a jump there, or rounding hides its value. Keep away from them, or widen gap(…).");
    }

    @Override
    public List<Detail> summary() {
        return List.of(new Detail.Proof(bound(), closed(), List.copyOf(drawn)));
    }
}
