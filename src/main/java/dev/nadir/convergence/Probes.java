package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks at f itself where its derivatives say nothing: along level directions, and around a kink. */
final class Probes {
    /** Distances, as parts of the variables' sizes. A kink shows at once; curvature of high order only further out. */
    private static final double NEAREST = 0x1p-28;

    /** A little less than a power of two, so that no probe lands on zero itself, where poles are. */
    private static final double NEAR = 0x0.fffffp-12;

    /** From here on the distance only doubles, so that no well is stepped over. */
    private static final double FAR = 0x1p8 * NEAR;

    private static final double FARTHEST = 0x1p13;

    /** A minimum is lopsided, but not by this factor. */
    private static final double LOPSIDED = 128;

    /** A slope whose rounding is smaller than this has not cancelled, but underflowed. */
    private static final double UNDERFLOW = 1e-200;

    private static final int SLIDING_STEPS = 30;

    enum Change {
        RISES,
        FALLS,
        LEVEL,
        BLOCKED
    }

    /** The first change of f that rounding cannot explain, going one way. */
    private record Walk(Change change, double distance, Point end) {}

    /** What is wrong with a point. */
    enum Fault {
        KINK,
        PLATEAU,
        TAIL,
        SLOPE
    }

    record Finding(Fault fault, double[] direction) {}

    private final Point at;
    private final Bounds box;
    private final LocalModel model;
    private final double[] sizes;
    private final double[] multipliers;
    private final double[] noise;
    private final double magnitude;
    private final double threshold;
    private @Nullable Point lower;
    private boolean jumped;

    Probes(Point at, Bounds box, LocalModel model, double[] sizes, NewtonStep newton) {
        this.at = at;
        this.box = box;
        this.model = model;
        this.sizes = sizes;
        multipliers = model.multipliers();
        noise = newton.noise();
        magnitude = newton.magnitude();
        boolean near = Sizes.relative(newton.step(), sizes) < FAR;
        threshold = (near ? 4 * (newton.decrease() + model.complementarity()) : 0) + new Noise(at).value(magnitude);
    }

    /** A change of f up to this is no news: rounding, or what is left of the way to the stationary point. */
    double threshold() {
        return threshold;
    }

    /** A lower feasible point, if a probe has met one. */
    Optional<Point> lower() {
        return Optional.ofNullable(lower);
    }

    /** Whether the slope was seen to jump at the point. */
    boolean jumped() {
        return jumped;
    }

    /** Whether a level direction is that of a valley or a degenerate point, and if not, what it is. */
    Optional<Finding> along(NewtonStep.Level level) {
        double[] v = unit(level.direction());
        Walk ahead = walk(v, NEAR, FARTHEST, true);
        Walk behind = walk(scale(-1, v), NEAR, FARTHEST, true);
        Walk first = ahead.distance <= behind.distance ? ahead : behind;
        Walk second = ahead.distance <= behind.distance ? behind : ahead;
        double doubt = level.doubt() / Sizes.relative(level.direction(), sizes);
        boolean blurred = level.doubt() > 0;
        Fault fault = null;
        if (first.change == Change.FALLS || second.change == Change.FALLS) {
            Walk down = first.change == Change.FALLS ? first : second;
            // A steeper fall than the hidden slope can give is one of higher order, as from 0 on x³.
            boolean sloping = merit(at) - merit(down.end) <= 2 * doubt * down.distance;
            fault = down.distance > FAR ? Fault.PLATEAU : sloping ? Fault.SLOPE : null;
        } else if (blurred
                && first.change == Change.RISES
                && second.change != Change.BLOCKED
                && second.distance > Math.max(1, LOPSIDED * first.distance)
                && !exactlyLevel(second.end, v)) {
            fault = Fault.TAIL;
        } else if (blurred && doubt < UNDERFLOW && second.change == Change.LEVEL) {
            fault = Fault.PLATEAU;
        }
        return Optional.ofNullable(fault).map(found -> new Finding(found, v));
    }

    /** Whether the slope is a true zero, as on the floor of max(0, x)², and not one that rounding has made. */
    private static boolean exactlyLevel(Point y, double[] v) {
        return Vectors.absDot(y.gradient(), v) == 0
                && y.model()
                        .objective()
                        .rounding(y.x())
                        .filter(bounds -> Vectors.absDot(bounds.entries(), v) == 0)
                        .isPresent()
                && y.constraints().length == 0;
    }

    /** The variables whose slopes do not change as the Hessian says. That of log(1 + eˣ) − x comes out as 1 once e²ˣ
     * overflows, and a supplied one may be anything.
     */
    List<NewtonStep.Level> uncurved() {
        double[] y = box.project(Vectors.along(at.x(), NEAR, anyDirection()));
        Optional<Point> near = at.model().objective().hasHessian() ? evaluate(y) : Optional.empty();
        if (near.isEmpty()) {
            return List.of();
        }
        double[] said = at.hessianProduct(subtract(y, at.x()));
        double[] found = subtract(near.get().gradient(), at.gradient());
        int[] unlike = Vectors.indices(
                y.length,
                j -> y[j] != at.x()[j]
                        && Math.abs(said[j] - found[j]) > Math.abs(found[j]) / 2 + Noise.MARGIN * noise[j]);
        return unlike.length == 0
                ? List.of()
                : Arrays.stream(unlike)
                        .limit(NewtonStep.MOST_SINGLE)
                        .mapToObj(j -> new NewtonStep.Level(Vectors.unit(y.length, j), noise[j]))
                        .toList();
    }

    private double[] anyDirection() {
        SplittableRandom random = new SplittableRandom(0);
        double[] u = new double[sizes.length];
        Arrays.setAll(u, j -> sizes[j] * random.nextDouble(-1, 1));
        return u;
    }

    /** The part of the way that the run has come which lies among the level directions: a tail may be any mixture of them. */
    NewtonStep.Level travelled(List<NewtonStep.Level> level, double[] start) {
        double[] inverse = Arrays.stream(sizes).map(size -> 1 / size).toArray();
        double[] way = times(subtract(at.x(), start), inverse);
        List<double[]> basis = new ArrayList<>();
        double[] part = new double[way.length];
        double doubt = 0;
        for (NewtonStep.Level each : level) {
            double[] q = times(unit(each.direction()), inverse);
            basis.forEach(earlier -> accumulate(q, -dot(q, earlier), earlier));
            if (norm(q) > NEAREST) {
                double[] next = scale(1 / norm(q), q);
                basis.add(next);
                accumulate(part, dot(way, next), next);
                doubt += Math.abs(dot(way, next)) * each.doubt() / Sizes.relative(each.direction(), sizes);
            }
        }
        return new NewtonStep.Level(times(part, sizes), doubt);
    }

    /** The first change of f in a direction that rounding cannot explain. */
    Change firstChange(double[] direction) {
        return walk(unit(direction), NEAR, FARTHEST, true).change;
    }

    /** Follows a direction both ways, for a lower point. */
    void descend(double[] direction) {
        if (walk(unit(direction), NEAR, 1, true).change != Change.FALLS) {
            walk(scale(-1, unit(direction)), NEAR, 1, true);
        }
    }

    /** Whether f falls from the point at first order, although its derivatives say that it does not. */
    Optional<Finding> aroundKink(List<double[]> open) {
        List<double[]> directions = new ArrayList<>();
        double[] u = anyDirection();
        jumped = !at.estimated() && jumps(u);
        if (jumped) {
            directions.addAll(List.of(slide(u), slide(scale(-1, u))));
        }
        open.forEach(direction -> directions.addAll(List.of(direction, scale(-1, direction))));
        for (double[] direction : directions) {
            double[] v = unit(direction);
            Walk walk = walk(v, NEAREST, NEAR, false);
            if (walk.change == Change.FALLS) {
                // Over four times the way, a slope gains four times as much, and a curvature sixteen times.
                double gain = merit(at) - merit(walk.end);
                if (!(evaluate(v, 4 * walk.distance, false)
                                .map(y -> merit(at) - merit(y))
                                .orElse(0.0)
                        > 12 * gain)) {
                    return Optional.of(new Finding(Fault.KINK, v));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether some slope differs on the two sides by much the same amount at twice the distance, as no curvature makes it. */
    private boolean jumps(double[] u) {
        double[] near = subtract(slopes(u, NEAREST), slopes(u, -NEAREST));
        double[] far = subtract(slopes(u, 2 * NEAREST), slopes(u, -2 * NEAREST));
        return IntStream.range(0, u.length)
                .anyMatch(j -> Math.abs(near[j]) > Noise.MARGIN * noise[j]
                        && Math.abs(far[j] - near[j]) < Math.abs(near[j]) / 2);
    }

    private double[] slopes(double[] u, double t) {
        return evaluate(Vectors.along(at.x(), t, u))
                .map(y -> y.lagrangianGradient(multipliers))
                .orElseGet(() -> new double[u.length]);
    }

    /** Turns a direction downhill by the signs of the slopes beside the point, which settles it on to any crease (Rprop). */
    private double[] slide(double[] from) {
        double[] u = from.clone();
        double[] moves = scale(0.25, sizes);
        double[] last = new double[u.length];
        for (int k = 0; k < SLIDING_STEPS; k++) {
            double[] g = slopes(u, NEAREST);
            for (int j = 0; j < u.length; j++) {
                moves[j] *= g[j] * last[j] < 0 ? 0.5 : 1;
                double moved = Double.isNaN(g[j]) ? u[j] : u[j] - Math.signum(g[j]) * moves[j];
                u[j] = box.blocks(j, at.x()[j], -moved) ? 0 : moved;
            }
            last = g;
        }
        return u;
    }

    private double[] unit(double[] direction) {
        double length = Sizes.relative(direction, sizes);
        return length > 0
                ? Arrays.stream(direction).map(entry -> entry / length).toArray()
                : direction;
    }

    private Walk walk(double[] v, double from, double to, boolean tangent) {
        double base = merit(at);
        Point last = at;
        for (double t = from; t <= to; t *= t < FAR ? 16 : 2) {
            Optional<Point> trial = evaluate(v, t, tangent);
            if (trial.isEmpty()
                    || Arrays.equals(trial.get().x(), last.x())
                    || Arrays.equals(trial.get().x(), at.x())) {
                // Overflow is no wall: for all that is known, f stays level beyond it.
                return new Walk(trial.isEmpty() ? Change.LEVEL : Change.BLOCKED, Double.MAX_VALUE, last);
            }
            last = trial.get();
            double change = merit(last) - base;
            if (Math.abs(change) > threshold && Math.abs(change) > threshold + new Noise(last).value(magnitude)) {
                lower = change < 0 && lower == null ? lowest(v, t, last, tangent) : lower;
                return new Walk(change < 0 ? Change.FALLS : Change.RISES, t, last);
            }
        }
        return new Walk(Change.LEVEL, Double.POSITIVE_INFINITY, last);
    }

    /** Goes on for as long as f falls, within the variables' sizes. */
    private Point lowest(double[] v, double from, Point reached, boolean tangent) {
        Optional<Point> next = from < FAR ? evaluate(v, 16 * from, tangent) : Optional.empty();
        return next.isPresent() && merit(next.get()) < merit(reached)
                ? lowest(v, 16 * from, next.get(), tangent)
                : reached;
    }

    /** The feasible point in that direction, which is this one if the way is barred; empty where f is not finite. */
    private Optional<Point> evaluate(double[] v, double t, boolean tangent) {
        double[] y = model.restore(box.project(Vectors.along(at.x(), t, v)), tangent);
        double allowed = 2 * at.violation() + ConvergenceCriterion.FEASIBLE * Math.min(1, t);
        return Vectors.finite(y) && at.model().violation(y) <= allowed ? evaluate(y) : Optional.of(at);
    }

    private Optional<Point> evaluate(double[] y) {
        try {
            return Optional.of(at.neighbour(box.project(y))).filter(Point::finite);
        } catch (IllegalArgumentException outsideTheLambdasDomain) {
            return Optional.empty();
        }
    }

    /** f, less what the violations have bought. */
    private double merit(Point y) {
        double sum = y.value();
        for (int i = 0; i < multipliers.length; i++) {
            if (multipliers[i] != 0
                    && (y.constraints()[i] > 0
                            || at.model().constraints().get(i).equality())) {
                sum += multipliers[i] * y.constraints()[i];
            }
        }
        return sum;
    }
}
