package dev.nadir.solver.global;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.LocalMinima;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.solver.global.search.UnitCube;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The two phases of {@link Tunneling}. */
final class TunnelingPhases implements SearchStrategy {
    /** A tunnel starts this share of the box from the minimum, and a movable pole is put this far behind it. */
    private static final double OFFSET = 1e-2;

    private static final int MOST_STEPS = 40;
    private static final int MOST_HALVINGS = 4;
    private static final int MOST_MOVABLE_POLES = 5;

    /** No step is longer than this share of the box; where T is nearly level, Newton's would leave it. */
    private static final double LONGEST_STEP = 0.25;

    /** Newton's step reaches a zero only in the limit, so it is lengthened a little in order to cross it. */
    private static final double OVERSHOOT = 1.5;

    /** T has vanished once f − f* is this share of the greatest rise on the way. */
    private static final double VANISHED = 1e-6;

    private final Search search;
    private final double lambda;
    private final int attempts;

    /** The minima found at the present level, each of which is a pole. */
    private final List<double[]> poles = new ArrayList<>();

    private Sample level = new Sample(new double[0], Double.NaN);
    private double @Nullable [] exit;
    private int failures;

    TunnelingPhases(Search search, double lambda, int attempts) {
        this.search = search;
        this.lambda = lambda;
        this.attempts = attempts;
        exit = search.start().u();
    }

    @Override
    public Step advance() {
        if (exit != null) {
            minimise(exit);
            exit = null;
            return search.step("minimisation");
        }
        failures++;
        int n = search.dimension();
        // Tunnels start beside the latest minimum and, every other time, anywhere.
        double[] from = poles.isEmpty() || failures % 2 == 0
                ? search.dice.uniform(n)
                : UnitCube.fold(Vectors.along(poles.get(poles.size() - 1), OFFSET, search.dice.direction(n)));
        exit = tunnel(from).orElse(null);
        return search.step("tunneling").note(exit == null ? "no exit" : "exit found");
    }

    private void minimise(double[] from) {
        Sample minimum = search.descend(from, GlobalMethod.patience(search));
        boolean known = poles.stream().anyMatch(pole -> LocalMinima.same(pole, minimum.u()));
        if (minimum.clearlyBelow(level) && !known) {
            poles.clear();
            failures = 0;
        }
        if (minimum.finite() && !known) {
            poles.add(minimum.u());
        }
        level = level.orLower(minimum);
    }

    /** Damped Newton steps towards T = 0. Where they stick in a minimum of T, a further pole pushes them on. */
    private Optional<double[]> tunnel(double[] from) {
        List<double[]> all = new ArrayList<>(poles);
        Point at = search.withGradient(from);
        double greatestRise = 0;
        for (int k = 0; k < MOST_STEPS && at.finite() && all.size() <= poles.size() + MOST_MOVABLE_POLES; k++) {
            double[] u = search.box.unit(at.x());
            double rise = at.value() - level.value();
            greatestRise = Math.max(greatestRise, rise);
            if (rise < VANISHED * greatestRise) {
                return Optional.of(u);
            }
            double[] step = newtonStep(at, all);
            if (!Vectors.finite(step)) {
                break;
            }
            Optional<Point> lower = backtrack(at, step, all);
            if (lower.isEmpty()) {
                all.add(Vectors.along(u, OFFSET, search.dice.direction(u.length)));
            }
            at = lower.orElse(at);
        }
        return at.value() < level.value() ? Optional.of(search.box.unit(at.x())) : Optional.empty();
    }

    /** −T∇T/‖∇T‖², from ∇T/T = ∇f/(f − f*) − 2λ Σ (x − p)/‖x − p‖². */
    private double[] newtonStep(Point at, List<double[]> all) {
        double[] u = search.box.unit(at.x());
        double[] v = Vectors.scale(1 / (at.value() - level.value()), search.box.gradient(at.gradient()));
        for (double[] pole : all) {
            double[] away = Vectors.subtract(u, pole);
            Vectors.accumulate(v, -2 * lambda / Vectors.dot(away, away), away);
        }
        double length = Vectors.norm(v);
        return Vectors.scale(-Math.min(OVERSHOOT / length, LONGEST_STEP) / length, v);
    }

    private Optional<Point> backtrack(Point at, double[] step, List<double[]> all) {
        double[] u = search.box.unit(at.x());
        double height = logT(at, all);
        for (int k = 0; k <= MOST_HALVINGS; k++) {
            Point trial = search.withGradient(UnitCube.clamp(Vectors.along(u, Math.scalb(1.0, -k), step)));
            if (trial.value() < level.value() || logT(trial, all) < height) {
                return Optional.of(trial);
            }
        }
        return Optional.empty();
    }

    /** The logarithm keeps a product of many poles within range. */
    private double logT(Point at, List<double[]> all) {
        double[] u = search.box.unit(at.x());
        double sum = StrictMath.log(at.value() - level.value());
        for (double[] pole : all) {
            sum -= 2 * lambda * StrictMath.log(Vectors.distance(u, pole));
        }
        return sum;
    }

    @Override
    public Optional<String> done() {
        return exit != null || failures < attempts
                ? Optional.empty()
                : Optional.of("The last " + attempts + " tunnels led to nothing better.");
    }
}
