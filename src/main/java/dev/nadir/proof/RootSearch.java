package dev.nadir.proof;

import dev.nadir.annotation.Internal;
import dev.nadir.interval.Interval;
import dev.nadir.model.Constraint;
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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds all roots, stationary points or Kuhn–Tucker points of a model in a box, by branch and prune. */
@Internal
public final class RootSearch {
    /** How far out a side without a bound is searched at first, and at most. */
    private static final double FIRST_REACH = 1e4;

    private static final double LAST_REACH = 1e256;

    /** The boxes that a step outwards may take, if the first search took fewer. More suggest roots without end. */
    private static final long BOXES_A_STEP = 10_000;

    /** A root is located once each side is below this share of its size. */
    private static final double LOCATED = 1e-6;

    /** A side is not cut below this share of its size. */
    private static final double FINEST = 1e-10;

    /** A point, which is {@code certified} if exactly one solution is proved to lie within rounding of it. */
    public record Found(double[] x, boolean certified) {}

    /**
     * What a search found.
     *
     * @param region what was searched, or proved to hold no solution
     * @param whole whether that is all that the model's bounds allow
     * @param undecided boxes around all in the region that was neither excluded nor certified
     * @param limit why the search stopped early, as a clause; empty if it did not
     */
    public record Outcome(
            List<Found> points,
            Interval[] region,
            boolean whole,
            List<Interval[]> undecided,
            long boxes,
            String limit) {
        public boolean complete() {
            return whole && undecided.isEmpty();
        }
    }

    record Piece(RootSystems.Case of, Interval[] box) {}

    private record Root(Interval[] isolating, Piece tight) {}

    private final int n;
    private final Interval[] given;
    private final List<Constraint> strict;
    private final double mostBoxes;
    private final double seconds;
    private final long started = System.nanoTime();

    /** The systems that may still have a root outside the region. */
    private final Deque<RootSystems.Case> unfinished;

    private final Deque<Piece> waiting = new ArrayDeque<>();
    private final List<Piece> undecided = new ArrayList<>();
    private final List<Root> roots = new ArrayList<>();

    private Interval[] region;
    private long boxes;
    private String limit = "";

    private RootSearch(Model model, double mostBoxes, double seconds) {
        this.mostBoxes = mostBoxes;
        this.seconds = seconds;
        n = model.dimension();
        given = Boxes.of(model.bounds());
        strict = model.constraints().stream().filter(Constraint::strict).toList();
        region = given;
        unfinished = new ArrayDeque<>(new RootSystems(model).cases());
    }

    /** Throws {@code FlatGraph.Unenclosable} if a function has no graph. */
    public static Outcome of(Model model, double mostBoxes, double seconds) {
        RootSearch search = new RootSearch(model, mostBoxes, seconds);
        search.outwards();
        return search.outcome();
    }

    private static Interval[] extended(Interval[] box, RootSystems.Case of) {
        return Stream.concat(Arrays.stream(box), of.multipliers().stream()).toArray(Interval[]::new);
    }

    /** The given box, with each side that has no bound cut off at the reach. */
    private Interval[] within(double reach) {
        return Arrays.stream(given)
                .map(side -> side.bounded() ? side : side.meet(new Interval(-reach, reach)))
                .toArray(Interval[]::new);
    }

    /** Searches ever further out, until it is proved that no root lies beyond. */
    private void outwards() {
        double reach = Arrays.stream(given)
                .filter(side -> !side.bounded())
                .flatMapToDouble(side -> DoubleStream.of(side.lo(), side.hi()))
                .filter(Double::isFinite)
                .reduce(FIRST_REACH, (most, end) -> Math.max(most, 2 * Math.abs(end)));
        region = within(reach);
        enqueue(region);
        search(Long.MAX_VALUE);
        undecided.addAll(waiting);
        long allowance = Math.max(BOXES_A_STEP, boxes);
        int doubts = undecided.size();
        while (limit.isEmpty() && !noneBeyond(reach) && reach < LAST_REACH && undecided.size() == doubts) {
            reach = Math.min(LAST_REACH, reach * reach);
            Interval[] wider = within(reach);
            Boxes.between(region, wider).forEach(this::enqueue);
            search(boxes + allowance);
            if (!waiting.isEmpty()) {
                return;
            }
            region = wider;
        }
        region = unfinished.isEmpty() ? given : region;
    }

    private void enqueue(Interval[] box) {
        unfinished.forEach(each -> waiting.add(new Piece(each, extended(box, each))));
    }

    private boolean noneBeyond(double reach) {
        while (!unfinished.isEmpty() && noneBeyond(unfinished.element(), reach)) {
            unfinished.remove();
        }
        return unfinished.isEmpty();
    }

    private boolean noneBeyond(RootSystems.Case of, double reach) {
        Interval[] box = extended(given, of);
        return Boxes.bounded(box)
                || (roots.stream().anyMatch(root -> root.tight().of().equals(of))
                        && of.system().oneToOne(box))
                || new FarField(of.system(), box, reach).excluded(this::goesOn);
    }

    /** Searches breadth first, so that a curve of roots cannot hide the others. */
    private void search(long lastBox) {
        while (!waiting.isEmpty() && boxes < lastBox && goesOn()) {
            examine(waiting.remove());
        }
    }

    /** Counts one more box, unless a limit has been reached. */
    private boolean goesOn() {
        if (Thread.currentThread().isInterrupted()) {
            limit = "it was interrupted";
        } else if ((double) boxes >= mostBoxes) {
            limit = "the limit of " + boxes + " boxes was reached";
        } else if ((double) (System.nanoTime() - started) > 1e9 * seconds) {
            limit = "the limit of " + Numbers.brief(seconds) + " seconds was reached";
        } else if (waiting.size() + undecided.size() > Boxes.MOST_SIDES / (2 * n + 2)) {
            limit = "the memory for boxes was used up";
        } else {
            boxes++;
        }
        return limit.isEmpty();
    }

    private Outcome outcome() {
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
        points.forEach(point -> Arrays.setAll(point.x(), i -> given[i].clamp(point.x()[i]) + 0.0));
        points.removeIf(point -> !strict.stream().allMatch(c -> c.holdsStrictly(point.x())));
        points.sort(Comparator.comparing(Found::x, Arrays::compare));
        return new Outcome(List.copyOf(points), region, Arrays.equals(region, given), clusters.hulls(), boxes, limit);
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
            Interval[] tight = system.refine(isolating.get());
            if (located(tight)) {
                record(piece.of(), isolating.get(), tight);
                return;
            }
            // Beside a pole the slopes vary so much that refining crawls, and the box is cut like any other.
            Arrays.setAll(box, i -> box[i].meet(tight[i]));
        }
        if (Arrays.stream(box).anyMatch(Interval::empty)) {
            return;
        }
        IntPredicate cuttable = i -> box[i].width()
                > FINEST * Math.max(box[i].magnitude(), 1e-3 * (i < n ? Math.min(1, given[i].width()) : 1));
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

    private boolean located(Interval[] box) {
        return IntStream.range(0, n)
                .allMatch(i -> box[i].width() <= LOCATED * Math.max(box[i].magnitude(), Math.min(1, given[i].width()))
                        || given[i].width() == 0);
    }

    private void record(RootSystems.Case of, Interval[] isolating, Interval[] tight) {
        if (!Boxes.meet(tight, extended(given, of), tight.length)
                || !of.system().admits(tight, 0)) {
            return;
        }
        boolean doubtful = tight.length > n && tight[n].lo() <= 0;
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
