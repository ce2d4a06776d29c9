package dev.nadir.proof;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.FlatGraph;
import dev.nadir.graph.IntervalTape;
import dev.nadir.graph.Node;
import dev.nadir.interval.Interval;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Constraint;
import dev.nadir.model.Degree;
import dev.nadir.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bounds a model's objective from below on a box, and cuts away the parts that cannot hold a global minimiser. */
@Internal
public final class BoxBounds {
    private static final int MOST_ROUNDS = 4;

    private final int n;
    private final BitSet integers;
    private final Interval[] whole;

    /** The range of f, and of each constraint. */
    private final Interval[] demands;

    private final IntervalTape values;
    private final IntervalTape slopes;

    /** The same functions as {@code values}, for runs that must not disturb its ranges. */
    private final IntervalTape probe;

    private final McCormickRelaxation relaxation;
    private final Slicing slicing;
    private int[] open = {0};

    /** Throws {@link FlatGraph.Unenclosable} if a function has no graph. */
    public BoxBounds(Model model) {
        n = model.dimension();
        integers = model.integers();
        whole = Boxes.of(model.bounds());
        FlatGraph flat = new FlatGraph(Boxes.MOST_NODES);
        List<Node> functions = Stream.concat(
                        Stream.of(model.objective()),
                        model.constraints().stream().map(Constraint::function))
                .map(flat::add)
                .toList();
        demands = Stream.concat(
                        Stream.of(Interval.ALL), model.constraints().stream().map(Boxes::demand))
                .toArray(Interval[]::new);
        values = flat.tape(functions);
        probe = flat.tape(functions);
        slopes = flat.tape(flat.jacobian(functions, n));
        slicing = new Slicing(values, demands, n);
        relaxation = new McCormickRelaxation(flat, values, demands.length, n);
    }

    public Interval[] whole() {
        return whole.clone();
    }

    /** How many boxes may wait. */
    public int capacity() {
        return Boxes.MOST_SIDES / (n + 2);
    }

    /**
     * An upper bound on f at a point; +∞ unless each constraint holds there, or would to first order after a move of
     * {@code tolerance} times max(1, |x|).
     */
    public double ceiling(double[] x, double tolerance) {
        Interval[] point = Interval.of(x);
        values.over(point);
        for (int k = 1; k < demands.length; k++) {
            Interval c = values.output(k);
            if (!demands[k].contains(c)) {
                slopes.over(point);
                double reach = 0;
                for (int j = 0; j < n; j++) {
                    reach += slopes.output(k * n + j).magnitude() * Math.max(1, Math.abs(x[j]));
                }
                if (!demands[k]
                        .widened(tolerance * (Double.isFinite(reach) ? reach : 0))
                        .contains(c)) {
                    return Double.POSITIVE_INFINITY;
                }
            }
        }
        return values.output(0).empty()
                ? Double.POSITIVE_INFINITY
                : values.output(0).hi();
    }

    /** Narrows the box in place, and returns a bound on what is left; +∞ if no global minimiser in it is at or below the cutoff. */
    public double narrow(Interval[] box, double cutoff) {
        demands[0] = new Interval(Double.NEGATIVE_INFINITY, cutoff);
        double bound = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && bound <= cutoff; round++) {
            if (!Boxes.propagate(values, demands, box)) {
                return Double.POSITIVE_INFINITY;
            }
            Interval[] before = box.clone();
            bound = Math.max(bound, values.output(0).lo());
            if (demands.length > 1 || values.degree(values.step(0)) == Degree.QUADRATIC) {
                bound = Math.max(bound, relaxation.tighten(box, demands, planes(box)));
            }
            if (bound <= cutoff) {
                bound = Math.max(bound, bySlopes(box));
            }
            if (bound <= cutoff && round == 0) {
                bound = Math.max(bound, slicing.contract(box));
            }
            if (!Boxes.shrank(before, box, 0.6)) {
                break;
            }
        }
        return bound <= cutoff ? bound : Double.POSITIVE_INFINITY;
    }

    /** A promising point of the box that was last narrowed. */
    public double[] guess(Interval[] box) {
        double[] relaxed = relaxation.point();
        double[] x = Interval.middle(box);
        if (relaxed.length == n && Vectors.finite(relaxed)) {
            Arrays.setAll(x, j -> whole[j].clamp(relaxed[j]));
        }
        return x;
    }

    /** Planes under and over each function that is no quadratic, from its slopes at two opposite corners (Araya et al., 2012). */
    private List<AffineForm> planes(Interval[] box) {
        int[] curved = IntStream.range(0, demands.length)
                .filter(k -> values.degree(values.step(k)) == Degree.GENERAL && values.regular(k))
                .toArray();
        List<AffineForm> planes = new ArrayList<>();
        if (curved.length == 0 || !relaxation.usable() || !Boxes.bounded(box)) {
            return planes;
        }

        slopes.over(box);
        for (boolean low : new boolean[] {true, false}) {
            Interval[] corner = Arrays.stream(box)
                    .map(side -> Interval.of(low ? side.lo() : side.hi()))
                    .toArray(Interval[]::new);
            probe.over(corner);
            for (int k : curved) {
                planes.add(plane(k, corner, low).minus(relaxation.output(k)));
                planes.add(relaxation.output(k).minus(plane(k, corner, !low)));
            }
        }
        return planes;
    }

    private AffineForm plane(int k, Interval[] corner, boolean least) {
        Interval[] weights = new Interval[n];
        Interval constant = probe.output(k);
        for (int j = 0; j < n; j++) {
            Interval g = slopes.output(k * n + j);
            weights[j] = g.bounded() ? Interval.of(least ? g.lo() : g.hi()) : Interval.EMPTY;
            constant = constant.minus(weights[j].times(corner[j]));
        }
        return new AffineForm(IntStream.range(0, n).toArray(), weights, constant);
    }

    private double bySlopes(Interval[] box) {
        values.over(box);
        slopes.over(box);
        open = IntStream.range(0, demands.length)
                .filter(k -> k == 0
                        || !(values.regular(k)
                                && demands[k].lo() < 0
                                && values.output(k).hi() < 0))
                .toArray();
        if (!values.regular() || !Boxes.bounded(box)) {
            return Double.NEGATIVE_INFINITY;
        }
        double bound = centred(box);
        return bound <= demands[0].hi() && stationary(box) ? bound : Double.POSITIVE_INFINITY;
    }

    /** The mean value form, about the centre that gives the greatest lower bound (Baumann, 1988). */
    private double centred(Interval[] box) {
        Interval[] centre = new Interval[n];
        Interval change = Interval.ZERO;
        for (int j = 0; j < n; j++) {
            Interval g = slopes.output(j);
            double c = g.lo() >= 0
                    ? box[j].lo()
                    : g.hi() <= 0 ? box[j].hi() : (g.hi() * box[j].lo() - g.lo() * box[j].hi()) / g.width();
            centre[j] = Interval.of(Double.isFinite(c) ? box[j].clamp(c) : box[j].mid());
            change = change.plus(g.times(box[j].minus(centre[j])));
        }
        Interval f = values.over(centre).output(0).plus(change);
        return f.empty() ? Double.NEGATIVE_INFINITY : f.lo();
    }

    /** At a minimiser, f cannot fall along a variable that no constraint holds, unless a bound stops it. */
    private boolean stationary(Interval[] box) {
        Interval[] faces = box.clone();
        boolean[] free = new boolean[n];
        IntStream.range(0, n).forEach(j -> free[j] = !integers.get(j));
        for (int k = 1; k < open.length; k++) {
            for (int j = 0; j < n; j++) {
                free[j] &= slopes.node(slopes.step(open[k] * n + j)).isConstant()
                        && slopes.output(open[k] * n + j).isZero();
            }
        }
        for (int j = 0; j < n; j++) {
            Interval g = slopes.output(j);
            if (!free[j] || g.empty()) {
                continue;
            }
            if (!g.contains(0)) {
                faces[j] = box[j].meet(Interval.of(g.lo() > 0 ? whole[j].lo() : whole[j].hi()));
                if (faces[j].empty()) {
                    return false;
                }
            } else if (slopes.regular(j)) {
                slopes.demand(
                        j,
                        new Interval(
                                box[j].hi() < whole[j].hi() ? 0 : g.lo(), box[j].lo() > whole[j].lo() ? 0 : g.hi()));
            }
        }
        if (!slopes.contract(box)) {
            return false;
        }
        Arrays.setAll(box, j -> box[j].meet(faces[j]));
        return Arrays.stream(box).noneMatch(Interval::empty);
    }

    /** The two halves of the box that was last narrowed; none if doubles cannot divide it. */
    public List<Interval[]> split(Interval[] box) {
        IntPredicate wide = j -> box[j].lo() < box[j].mid() && box[j].mid() < box[j].hi();
        slopes.over(box);
        int side =
                relaxation.point().length == 0 ? -1 : Boxes.smeared(slopes, open, box, wide.and(relaxation::nonlinear));
        side = side >= 0 ? side : Boxes.smeared(slopes, open, box, wide);
        return side < 0 ? List.of() : Boxes.halves(box, side, box[side].mid());
    }
}
