package dev.nadir.solver.leastsquares;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.Arrays;

/** The iterations of {@link LevenbergMarquardt}, from any point of a run. */
final class DampedStepper implements Stepper {
    /** The least share of its predicted decrease that a step must achieve. */
    private static final double ACCEPTABLE = 1e-4;

    /** The radius shrinks after a step that achieves less than the first share, and grows beyond the second. */
    private static final double POOR = 0.25;

    private static final double GOOD = 0.75;

    /** A correction longer than this share of its step is no second-order term. */
    private static final double MOST_BEND = 0.5;

    /** A start near zero says nothing of the distance to go, so the first step may always change r by this share. */
    private static final double LEAST_FIRST_RADIUS = 1e-2;

    /** Scales only grow, which keeps a fading variable from running off; but once f is this share lower they are stale. */
    private static final double STALE = 1e-8;

    /** Where f is flat to rounding, a step must cut the predicted decrease to this share. */
    private static final double CONTRACTION = 0.9;

    private final Run run;
    private final Bounds bounds;
    private final boolean scaled;
    private final boolean accelerated;
    private final double firstRadius;
    private final double[] scale;
    private Linearisation here;
    private DampedSystem system;
    private double radius;
    private double scaledAt;

    DampedStepper(Run run, Point from, double firstRadius, boolean scaled, boolean accelerated) {
        this.accelerated = accelerated;
        this.run = run;
        this.bounds = run.model().bounds();
        this.scaled = scaled;
        scale = new double[run.dimension()];
        here = new Linearisation(run, from);
        this.firstRadius = firstRadius;
        system = freshScale();
    }

    private DampedSystem freshScale() {
        Arrays.fill(scale, 0);
        scaledAt = here.at.value();
        DampedSystem fresh = rescale();
        radius = firstRadius * Math.max(length(here.at.x()), scaled ? LEAST_FIRST_RADIUS * Math.sqrt(scaledAt) : 1);
        return fresh;
    }

    @Override
    public boolean ready() {
        return here.settled();
    }

    @Override
    public Step next() {
        if (!here.finite()) {
            return Step.finished("The Jacobian is not finite.");
        }
        double[] x = here.at.x();
        DampedSystem inside = awayFromBounds();
        double lambda = inside.damping(radius);
        double[] s = inside.step(lambda);
        double[] y = withinBounds(s);
        if (Arrays.equals(x, y) || !Vectors.finite(y)) {
            return Step.finished("The step has shrunk to rounding.");
        }
        Point straight = run.withResiduals(y);
        double predicted = here.triangle.decrease(Vectors.subtract(y, x));
        boolean disappoints = predicted > here.noise() && here.at.value() - straight.value() < GOOD * predicted;
        Point trial = accelerated && disappoints ? bend(straight, inside, lambda) : straight;
        double actual = here.at.value() - trial.value();
        double rho = actual / predicted;
        boolean blind = predicted <= here.noise() && Math.abs(actual) <= here.noise();
        Linearisation there = blind || (predicted > 0 && rho > ACCEPTABLE) ? here.movedTo(run, trial) : here;
        boolean accepted = !there.equals(here) && there.finite();
        if (blind && !(accepted && nearer(there))) {
            return Step.finished("No step lowers the sum of squares by more than rounding.");
        }
        Detail region = new Detail.Region(x, radius, axes(), y);
        double used = radius;
        if (!accepted || (!blind && rho < POOR)) {
            radius = (actual > -here.at.value() ? 0.5 : 0.1) * Math.min(radius, length(Vectors.subtract(y, x)));
        } else if (blind || rho > GOOD) {
            radius = Math.max(radius, 2 * length(s));
        }
        if (accepted) {
            here = there;
            boolean stale = scaled && here.at.value() < STALE * scaledAt;
            system = stale ? freshScale() : rescale();
            radius = stale ? Math.max(radius, Math.min(length(s), length(here.at.x()))) : radius;
        }
        return Step.to(here.at)
                .gradientNorm(here.gradientNorm())
                .figure("λ", lambda)
                .figure("radius", used)
                .figure("ρ", rho)
                .detail(region)
                .note(accepted ? "" : "rejected");
    }

    /** Solves the same system for what the linear model missed, r(x + s) − r − Js. Gives the lower point. */
    private Point bend(Point straight, DampedSystem inside, double lambda) {
        double[] s = Vectors.subtract(straight.x(), here.at.x());
        double[] correction = inside.answer(here.pullOfError(s, straight.residuals()), lambda);
        if (!(length(correction) <= MOST_BEND * length(s))) {
            return straight;
        }
        Point bent = run.withResiduals(bounds.project(Vectors.add(straight.x(), correction)));
        return bent.value() < straight.value() ? bent : straight;
    }

    /** Compares two points that f cannot tell apart. Q′r keeps its digits long after ‖r‖² has lost them. */
    private boolean nearer(Linearisation there) {
        return there.undamped().gain() < CONTRACTION * here.undamped().gain();
    }

    private DampedSystem rescale() {
        Arrays.setAll(scale, j -> scaled ? Math.max(here.columnNorms[j], scale[j]) : 1);
        return here.system(here.finite() ? here.free : new int[0], scale);
    }

    private double length(double[] s) {
        return Vectors.norm(Vectors.times(scale, s));
    }

    private double[] axes() {
        return Arrays.stream(scale).map(d -> d > 0 ? 1 / d : 0).toArray();
    }

    /** The system without the variables that sit on a bound which their step would cross. */
    private DampedSystem awayFromBounds() {
        DampedSystem inside = system;
        int[] moving = here.free;
        while (bounds.any()) {
            double[] s = inside.step(inside.damping(radius));
            int[] rest = Arrays.stream(moving)
                    .filter(j -> s[j] == 0 || !bounds.blocks(j, here.at.x()[j], -s[j]))
                    .toArray();
            if (rest.length == moving.length) {
                break;
            }
            moving = rest;
            inside = here.system(moving, scale);
        }
        return inside;
    }

    /** x + s; or, if that leaves the box, the better of its projection and the point where it meets the first bound. */
    private double[] withinBounds(double[] s) {
        double[] x = here.at.x();
        double[] whole = Vectors.add(x, s);
        double[] projected = bounds.project(whole);
        int first = -1;
        double share = Double.POSITIVE_INFINITY;
        for (int j = 0; j < x.length; j++) {
            if (projected[j] != whole[j] && (projected[j] - x[j]) / s[j] < share) {
                first = j;
                share = (projected[j] - x[j]) / s[j];
            }
        }
        if (first < 0) {
            return projected;
        }
        double[] cut = bounds.project(Vectors.along(x, share, s));
        cut[first] = projected[first];
        return here.triangle.decrease(Vectors.subtract(cut, x)) > here.triangle.decrease(Vectors.subtract(projected, x))
                ? cut
                : projected;
    }
}
