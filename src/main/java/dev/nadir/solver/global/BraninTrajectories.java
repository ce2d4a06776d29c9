package dev.nadir.solver.global;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.LocalMinima;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.solver.global.search.UnitCube;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows the trajectories of {@link Branin}. On each, ∇f = τe for a fixed unit vector e. Stepping by arc length, and
 * not by time, passes through a singular Hessian, where ẋ = ±H⁻¹∇f is infinite.
 */
final class BraninTrajectories implements SearchStrategy {
    private static final int MOST_STEPS = 400;
    private static final int MOST_NEWTON_STEPS = 12;

    /** A trajectory is given up when its step falls to this share of the box; a Newton step this short has arrived. */
    private static final double SHORTEST = 1e-7;

    /** A step is halved if the curve turns by more than about 35° in it. */
    private static final double LEAST_COSINE = 0.8;

    private final Search search;
    private final double perturbation;
    private final double escapeTime;
    private final double longest;
    private final int patience;
    private final List<double[]> stationary = new ArrayList<>();
    private final List<Detail> reached = new ArrayList<>();
    private double @Nullable [] latest;
    private int followed;
    private int failures;

    BraninTrajectories(Search search, double perturbation, double escapeTime, double longest, int patience) {
        this.search = search;
        this.perturbation = perturbation;
        this.escapeTime = escapeTime;
        this.longest = longest;
        this.patience = patience;
    }

    @Override
    public Step advance() {
        int n = search.dimension();
        // After a dead end, leave another known point; or, since not all are joined, start afresh.
        double[] origin = latest != null || stationary.isEmpty() || failures % 2 == 0
                ? latest
                : stationary.get(search.dice.below(stationary.size()));
        double[] from = origin != null
                ? UnitCube.fold(Vectors.along(origin, perturbation, search.dice.direction(n)))
                : followed == 0 ? search.start().u() : search.dice.uniform(n);
        followed++;
        failures++;
        latest = null;
        String event = follow(search.withGradient(from), origin == null ? -1 : 1)
                .flatMap(this::settle)
                .map(this::arrive)
                .orElse("dead end");
        return search.step(origin == null ? "approach" : "escape")
                .figure("stationary points", stationary.size())
                .note(event);
    }

    /** Follows the curve, with τ first growing (sign 1) or shrinking (−1), to a point just past τ = 0. */
    private Optional<Point> follow(Point start, int sign) {
        if (!start.smooth()) {
            return Optional.empty();
        }
        double first = norm(gradient(start));
        if (first == 0) {
            return Optional.of(start);
        }
        double[] e = scale(1 / first, gradient(start));
        double[] tangent = Matrices.solve(hessian(start), e)
                .map(d -> scale(sign / norm(d), d))
                .orElse(e);
        double ceiling = first * StrictMath.exp(escapeTime);
        double h = sign > 0 ? Math.min(perturbation, longest) : longest / 4;
        Point at = start;
        for (int k = 0; k < MOST_STEPS && h > SHORTEST; k++) {
            double[] s = arcStep(at, e, tangent, h).orElse(scale(h, tangent));
            double[] u = Vectors.add(search.box.unit(at.x()), s);
            if (norm(s) * LEAST_COSINE > h && h > 16 * SHORTEST) {
                // Off the curve, halving alone would never shorten the correction.
                s = scale(h / LEAST_COSINE / norm(s), s);
                u = Vectors.add(search.box.unit(at.x()), s);
                h /= 2;
            } else {
                h = Math.min(longest, 1.5 * h);
            }
            at = search.withGradient(UnitCube.clamp(u));
            if (!UnitCube.contains(u) || !at.smooth()) {
                break;
            }
            double tau = dot(gradient(at), e);
            if (tau <= 0) {
                return Optional.of(at);
            }
            tangent = scale((tau > ceiling ? -1 : 1) / norm(s), s);
            ceiling = tau > ceiling ? Double.POSITIVE_INFINITY : ceiling;
        }
        return Optional.empty();
    }

    /** Solves g + Hs = τe with tangent′s = h: a step of h along the curve that also corrects the drift from it. */
    private Optional<double[]> arcStep(Point at, double[] e, double[] tangent, double h) {
        int n = e.length;
        double[][] hessian = hessian(at);
        double[][] bordered = new double[n + 1][];
        for (int i = 0; i < n; i++) {
            bordered[i] = Arrays.copyOf(hessian[i], n + 1);
            bordered[i][n] = -e[i];
        }
        bordered[n] = Arrays.copyOf(tangent, n + 1);
        double[] right = Arrays.copyOf(scale(-1, gradient(at)), n + 1);
        right[n] = h;
        return Matrices.solve(bordered, right).map(s -> Arrays.copyOf(s, n));
    }

    /** The limit of d∇f/dt = −∇f from a point near it, by Newton's steps. */
    private Optional<Point> settle(Point near) {
        Point at = near;
        for (int k = 0; k < MOST_NEWTON_STEPS && at.smooth(); k++) {
            Optional<double[]> step = Matrices.solve(hessian(at), gradient(at));
            if (step.isEmpty()) {
                break;
            }
            double length = norm(step.get());
            if (length < SHORTEST) {
                return Optional.of(at);
            }
            at = search.withGradient(
                    UnitCube.clamp(Vectors.along(search.box.unit(at.x()), -Math.min(1, longest / length), step.get())));
        }
        return Optional.empty();
    }

    private String arrive(Point at) {
        double[] u = search.box.unit(at.x());
        Spectrum curvature = Spectrum.of(hessian(at));
        int sign = curvature.least() > 0 ? 1 : curvature.greatest() < 0 ? -1 : 0;
        if (sign > 0) {
            search.minima.add(at.x(), at.value());
        }
        if (stationary.stream().noneMatch(known -> LocalMinima.same(known, u))) {
            stationary.add(u);
            reached.add(new Detail.Stationary(at.x(), at.value(), sign));
            latest = u;
            failures = 0;
        }
        return Detail.Stationary.kind(sign);
    }

    @Override
    public List<Detail> summary() {
        return reached;
    }

    private double[] gradient(Point at) {
        return search.box.gradient(at.gradient());
    }

    private double[][] hessian(Point at) {
        return search.box.hessian(at.hessian());
    }

    @Override
    public Optional<String> done() {
        return failures < patience
                ? Optional.empty()
                : Optional.of("The trajectories joined " + stationary.size() + " stationary points, and the last "
                        + patience + " reached no new one.");
    }
}
