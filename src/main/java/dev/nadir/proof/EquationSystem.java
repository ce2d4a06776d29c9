package dev.nadir.proof;

import dev.nadir.graph.FlatGraph;
import dev.nadir.graph.IntervalTape;
import dev.nadir.graph.Node;
import dev.nadir.interval.Interval;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Equations with side conditions, and the tests that interval arithmetic can make of a box for their roots. */
final class EquationSystem {
    private static final int MOST_INFLATIONS = 4;
    private static final int MOST_REFINEMENTS = 60;

    private static final double UNDERFLOW = 1e-280;

    private final int m;
    private final int n;
    private final Interval[] demands;
    private final IntervalTape values;
    private final IntervalTape jacobian;
    private final McCormickRelaxation relaxation;
    private final Slicing slicing;

    /** The first m functions are to be 0, and each has its range among the demands. */
    EquationSystem(FlatGraph flat, List<Node> functions, List<Interval> demands, int m, int n) {
        this.m = m;
        this.n = n;
        this.demands = demands.toArray(Interval[]::new);
        values = flat.tape(functions);
        jacobian = flat.tape(flat.jacobian(functions.subList(0, m), n));
        slicing = new Slicing(values, this.demands, n);
        relaxation = new McCormickRelaxation(flat, values, functions.size(), n);
    }

    /** Narrows the box by propagation; false if it holds no root. */
    boolean propagate(Interval[] box) {
        return Boxes.propagate(values, demands, box);
    }

    /** Whether a function misses its demand all over an unbounded box, by propagation or by the sign of its leading terms. */
    boolean outgrows(Interval[] box, Interval[] direction, double reach) {
        if (!propagate(box) || !values.refresh()) {
            return true;
        }
        Growth growth = new Growth(values.over(box), direction, reach);
        return IntStream.range(0, demands.length)
                .anyMatch(
                        k -> growth.coefficient(values.step(k)).meet(demands[k]).empty());
    }

    /** Narrows the box by slices and linear programs, which pay from three variables on. */
    boolean relax(Interval[] box) {
        return n < 3
                || (slicing.contract(box) < Double.POSITIVE_INFINITY
                        && propagate(box)
                        && relaxation.tighten(box, demands, List.of()) < Double.POSITIVE_INFINITY);
    }

    /** Krawczyk's (1969) operator. It holds every root in the box; if it lies inside the box, there is exactly one. */
    Optional<Interval[]> krawczyk(Interval[] box) {
        return Boxes.bounded(box)
                ? preconditioner(box).map(inverse -> krawczyk(box, inverse)).filter(Boxes::bounded)
                : Optional.empty();
    }

    private Interval[] krawczyk(Interval[] box, DMatrixRMaj inverse) {
        Interval[] centre = Interval.of(Interval.middle(box));
        values.over(centre);
        Interval[] image = new Interval[n];
        for (int i = 0; i < n; i++) {
            Interval change = Interval.ZERO;
            for (int j = 0; j < n; j++) {
                change = change.plus(defect(inverse, i, j).times(box[j].minus(centre[j])))
                        .minus(values.output(j).times(inverse.get(i, j)));
            }
            image[i] = centre[i].plus(change);
        }
        return image;
    }

    /** The inverse C of the middle of the Jacobian J over the box, on which it leaves that tape. */
    private Optional<DMatrixRMaj> preconditioner(Interval[] box) {
        if (m != n || !values.over(box).regular()) {
            return Optional.empty();
        }
        jacobian.over(box);
        DMatrixRMaj inverse = new DMatrixRMaj(n, n);
        for (int k = 0; k < n * n; k++) {
            inverse.set(k, jacobian.output(k).bounded() ? jacobian.output(k).mid() : Double.NaN);
        }
        return Vectors.finite(inverse.data) && CommonOps_DDRM.invert(inverse) && Vectors.finite(inverse.data)
                ? Optional.of(inverse)
                : Optional.empty();
    }

    /** An entry of I − CJ. */
    private Interval defect(DMatrixRMaj inverse, int i, int j) {
        Interval entry = i == j ? Interval.ONE : Interval.ZERO;
        for (int k = 0; k < n; k++) {
            Interval slope = jacobian.output(k * n + j);
            entry = slope.isZero() ? entry : entry.minus(slope.times(inverse.get(i, k)));
        }
        return entry;
    }

    /** Whether ‖I − CJ‖ &lt; 1 over the box, which then holds one root at most, however large it is. */
    boolean oneToOne(Interval[] box) {
        return preconditioner(box)
                .filter(inverse -> IntStream.range(0, n)
                        .allMatch(i -> IntStream.range(0, n)
                                        .mapToObj(j -> defect(inverse, i, j).abs())
                                        .reduce(Interval.ZERO, Interval::plus)
                                        .hi()
                                < 1))
                .isPresent();
    }

    /** A box around this one with exactly one root, by Rump's inflation. The box is narrowed on the way, perhaps to nothing. */
    Optional<Interval[]> isolate(Interval[] box) {
        Interval[] trial = box;
        for (int round = 0; round < MOST_INFLATIONS; round++) {
            Interval[] wider = Arrays.stream(trial)
                    .map(side -> side.widened(0.05 * side.width() + 4 * Math.ulp(side.magnitude()) + 1e-200))
                    .toArray(Interval[]::new);
            Optional<Interval[]> found = krawczyk(wider);
            if (found.isEmpty()) {
                break;
            }
            Interval[] image = found.get();
            if (IntStream.range(0, n).allMatch(i -> wider[i].lo() < image[i].lo() && image[i].hi() < wider[i].hi())) {
                return Optional.of(wider);
            }
            Arrays.setAll(box, i -> box[i].meet(image[i]));
            if (Arrays.stream(box).anyMatch(Interval::empty)
                    || Arrays.stream(image).anyMatch(side -> side.width() > 1e-4 * Math.max(1, side.magnitude()))) {
                break;
            }
            trial = IntStream.range(0, n)
                    .mapToObj(i -> image[i].hull(box[i]).widened(image[i].width()))
                    .toArray(Interval[]::new);
        }
        return Optional.empty();
    }

    /** The tightest enclosure of the one root in a box. */
    Interval[] refine(Interval[] isolating) {
        Interval[] box = isolating.clone();
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            Interval[] before = box.clone();
            krawczyk(box).ifPresent(image -> Arrays.setAll(box, i -> box[i].meet(image[i])));
            if (!Boxes.shrank(before, box, 0.999)) {
                break;
            }
        }
        return box;
    }

    /** Whether every function may meet its demand on the box, within a tolerance. */
    boolean admits(Interval[] box, double tolerance) {
        values.over(box);
        return IntStream.range(0, demands.length)
                .noneMatch(k ->
                        values.output(k).meet(demands[k].widened(tolerance)).empty());
    }

    /** Whether the equations are within rounding of zero at a point, and not on a jump or a pole. */
    boolean vanishes(double[] x) {
        return admits(Interval.of(x), 1e-14)
                && IntStream.range(0, m).allMatch(k -> values.output(k).magnitude() < 1e-6);
    }

    /** What the mean value form shows of a box. */
    enum Prospect {
        NO_ROOT,
        /** The equations vary by little more than their rounding at one point, so cutting the box is vain. */
        BLURRED,
        OPEN
    }

    Prospect prospect(Interval[] box) {
        boolean regular = values.over(box).regular();
        Interval[] ranges = IntStream.range(0, m).mapToObj(values::output).toArray(Interval[]::new);
        Interval[] centre = Interval.of(Interval.middle(box));
        values.over(centre);
        jacobian.over(box);
        boolean blurred = true;
        for (int k = 0; k < m; k++) {
            Interval range = values.output(k);
            for (int j = 0; j < n; j++) {
                range = range.plus(jacobian.output(k * n + j).times(box[j].minus(centre[j])));
            }
            range = regular && !range.empty() ? range.meet(ranges[k]) : ranges[k];
            if (!range.contains(0)) {
                return Prospect.NO_ROOT;
            }
            blurred &= values.output(k).bounded()
                    && range.width() <= 4 * values.output(k).width() + UNDERFLOW;
        }
        return blurred ? Prospect.BLURRED : Prospect.OPEN;
    }

    int sideToCut(Interval[] box, IntPredicate cuttable) {
        return Boxes.smeared(jacobian.over(box), IntStream.range(0, m).toArray(), box, cuttable);
    }
}
