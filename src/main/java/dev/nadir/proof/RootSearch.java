package dev.nadir.proof;

import dev.nadir.annotation.Internal;
import dev.nadir.interval.Interval;
import dev.nadir.model.Model;
import dev.nadir.text.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds all roots, stationary points or Kuhn–Tucker points of a model in a box, by branch and prune. */
@Internal
public final class RootSearch {
    /** How far out a side without a bound is searched. */
    private static final double REACH = 1e4;

    /** A side is not cut below this share of its size. */
    private static final double FINEST = 1e-10;

    /** A point, which is {@code certified} if exactly one solution is proved to lie within rounding of it. */
    public record Found(double[] x, boolean certified) {}

    /**
     * What a search found.
     *
     * @param undecided boxes around all that was neither excluded nor certified
     * @param limit why the search stopped early, as a clause; empty if it did not
     */
    public record Outcome(
            List<Found> points, Interval[] region, List<Interval[]> undecided, long boxes, String limit) {}

    record Piece(RootSystems.Case of, Interval[] box) {}

    private record Root(Interval[] isolating, Piece tight) {}

    private final int n;
    private final Interval[] region;
    private final Deque<Piece> waiting = new ArrayDeque<>();
    private final List<Piece> undecided = new ArrayList<>();
    private final List<Root> roots = new ArrayList<>();

    /** Throws {@code FlatGraph.Unenclosable} if a function has no graph. */
    public RootSearch(Model model) {
        n = model.dimension();
        Interval[] given = Boxes.of(model.bounds());
        region = Arrays.stream(given).map(RootSearch::clipped).toArray(Interval[]::new);
        List<RootSystems.Case> cases = new RootSystems(model).cases();
        for (RootSystems.Case each : cases) {
            Interval[] box = extended(given, each);
            if (each.system().propagate(box)) {
                Arrays.setAll(region, i -> region[i].hull(clipped(box[i])));
            }
        }
        cases.forEach(each -> waiting.add(new Piece(each, extended(region, each))));
    }

    private static Interval[] extended(Interval[] box, RootSystems.Case of) {
        return Stream.concat(Arrays.stream(box), of.multipliers().stream()).toArray(Interval[]::new);
    }

    private static Interval clipped(Interval side) {
        return new Interval(
                Double.isFinite(side.lo()) ? side.lo() : Math.min(-REACH, 2 * side.hi()),
                Double.isFinite(side.hi()) ? side.hi() : Math.max(REACH, 2 * side.lo()));
    }

    /** Searches breadth first, so that a curve of roots cannot hide the others. */
    public Outcome run(double mostBoxes, double seconds) {
        long started = System.nanoTime();
        long boxes = 0;
        String limit = "";
        while (!waiting.isEmpty() && limit.isEmpty()) {
            if (Thread.currentThread().isInterrupted()) {
                limit = "it was interrupted";
            } else if ((double) boxes >= mostBoxes) {
                limit = "the limit of " + boxes + " boxes was reached";
            } else if ((double) (System.nanoTime() - started) > 1e9 * seconds) {
                limit = "the limit of " + Numbers.brief(seconds) + " seconds was reached";
            } else if (waiting.size() + undecided.size() > Boxes.MOST_SIDES / (2 * n + 2)) {
                limit = "the memory for boxes was used up";
            } else {
                examine(waiting.remove());
                boxes++;
            }
        }
        undecided.addAll(waiting);
        List<Found> points = new ArrayList<>();
        List<Interval[]> listed = new ArrayList<>();
        for (Root root : roots) {
            Interval[] box = root.tight().box();
            // A point whose multiplier is 0 is a root with that constraint active, and without.
            if (listed.stream().noneMatch(other -> Boxes.meet(box, other, n))) {
                points.add(new Found(Arrays.copyOf(Clusters.plainest(box), n), true));
                listed.add(box);
            }
        }
        Clusters clusters = new Clusters(undecided, region);
        clusters.points(listed).forEach(x -> points.add(new Found(x, false)));
        points.forEach(point -> Arrays.setAll(point.x(), i -> region[i].clamp(point.x()[i]) + 0.0));
        points.sort(Comparator.comparing(Found::x, Arrays::compare));
        return new Outcome(List.copyOf(points), region, clusters.hulls(), boxes, limit);
    }

    private void examine(Piece piece) {
        EquationSystem system = piece.of().system();
        Interval[] box = piece.box();
        Interval[] before = box.clone();
        if (!system.propagate(box) || !system.relax(box)) {
            return;
        }
        Optional<Interval[]> isolating = system.isolate(box);
        if (isolating.isPresent()) {
            record(piece.of(), isolating.get());
            return;
        }
        if (Arrays.stream(box).anyMatch(Interval::empty)) {
            return;
        }
        IntPredicate cuttable = i -> box[i].width()
                > FINEST * Math.max(box[i].magnitude(), 1e-3 * (i < n ? Math.min(1, region[i].width()) : 1));
        if (IntStream.range(0, box.length)
                .anyMatch(i -> cuttable.test(i) && box[i].width() < 0.3 * before[i].width())) {
            waiting.addFirst(piece);
            return;
        }
        EquationSystem.Prospect prospect = system.prospect(box);
        if (prospect == EquationSystem.Prospect.NO_ROOT) {
            return;
        }
        int side = prospect == EquationSystem.Prospect.BLURRED ? -1 : system.sideToCut(box, cuttable);
        if (side < 0) {
            undecided.add(piece);
        } else {
            Boxes.halves(box, side, cut(box[side])).forEach(half -> waiting.add(new Piece(piece.of(), half)));
        }
    }

    /** Off the middle, where roots like to lie; and nearer to zero in a side that spans many decades. */
    private static double cut(Interval side) {
        double near = Math.max(1, side.abs().lo());
        double far = side.magnitude();
        return far > 1000 * near
                ? Math.copySign(Math.sqrt(near) * Math.sqrt(far), side.mid())
                : side.clamp(0.5137 * side.lo() + 0.4863 * side.hi());
    }

    private void record(RootSystems.Case of, Interval[] isolating) {
        Interval[] tight = of.system().refine(isolating);
        if (!Boxes.meet(tight, extended(region, of), tight.length)
                || !of.system().admits(tight, 0)) {
            return;
        }
        boolean doubtful = (tight.length > n && tight[n].lo() <= 0)
                || IntStream.range(0, n).anyMatch(i -> tight[i].width() > 1e-6 * Math.max(1, tight[i].magnitude()));
        for (Root known : roots) {
            if (known.tight().of().equals(of) && Boxes.meet(known.tight().box(), tight, tight.length)) {
                if (Boxes.contains(known.isolating(), tight)
                        || Boxes.contains(isolating, known.tight().box())
                        || sameRoot(of, tight, known.tight().box())) {
                    return;
                }
                doubtful = true;
            }
        }
        if (doubtful) {
            undecided.add(new Piece(of, tight));
        } else {
            roots.add(new Root(isolating, new Piece(of, tight)));
        }
    }

    private static boolean sameRoot(RootSystems.Case of, Interval[] a, Interval[] b) {
        return of.system()
                .isolate(IntStream.range(0, a.length)
                        .mapToObj(i -> a[i].hull(b[i]))
                        .toArray(Interval[]::new))
                .isPresent();
    }
}
