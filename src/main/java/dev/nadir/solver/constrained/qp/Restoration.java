package dev.nadir.solver.constrained.qp;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.model.Constraint;
import dev.nadir.model.Degree;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.solver.Purpose;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.common.Lagrangian;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.constrained.qp.QpSubproblem.Proposal;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Feasibility restoration: a trust-region method that forgets f and lowers θ, the weighted sum of the violations. Where
 * it can do no more, its multipliers name the constraints in conflict.
 */
@Internal
public final class Restoration {
    private static final double LEAST_RATIO = 1e-2;
    private static final double GOOD_RATIO = 0.5;
    private static final double LEAST_RADIUS = 1e-14;
    private static final double GREATEST_RADIUS = 10;

    /** A predicted fall below this part of θ means that θ is stationary. */
    private static final double NO_FALL = 1e-11;

    /** A search that has gained less than a tenth in this many steps is creeping. */
    private static final int PATIENCE = 10;

    /** Below this a violation may be rounding, and proves no conflict. */
    private static final double CLEARLY_BROKEN = 1e-6;

    private static final int MOST_SQUARINGS = 2;
    private static final int SQUARING_STEPS = 200;
    private static final int MOST_NAMED = 10;

    private final Run run;
    private final Scales scales;
    private Point current;
    private double radius;
    private double[] multipliers;
    private double milestone = Double.POSITIVE_INFINITY;
    private int idle;
    private int squarings;

    public Restoration(Run run, Point from, Scales scales, double radius) {
        this.run = run;
        this.scales = scales;
        this.radius = radius;
        current = from;
        List<Constraint> constraints = run.model().constraints();
        multipliers = new double[constraints.size()];
        for (int i = 0; i < multipliers.length; i++) {
            double c = from.constraints()[i];
            multipliers[i] = constraints.get(i).violation(c) > 0 ? Math.copySign(scales.weight(i), c) : 0;
        }
    }

    /** A restoration that has gone on until the constraints are met, or θ can fall no further. */
    public static Restoration exhaust(Run run, Point from) {
        Scales scales = new Scales(run.start(), from);
        Restoration phase = new Restoration(run, from, scales, GREATEST_RADIUS);
        boolean falling = true;
        while (falling && phase.infeasibility() > scales.noise(phase.current)) {
            falling = phase.next().isPresent();
        }
        return phase;
    }

    public Point point() {
        return current;
    }

    public double radius() {
        return radius;
    }

    /** θ at the latest point. */
    public double infeasibility() {
        return scales.infeasibility(current);
    }

    /** A less infeasible point; empty at a local minimum of θ. */
    public Optional<Point> next() {
        double theta = scales.infeasibility(current);
        idle = theta < 0.9 * milestone ? 0 : idle + 1;
        milestone = idle == 0 ? theta : milestone;
        Optional<Point> found = idle == PATIENCE ? bySquares(theta) : Optional.empty();
        if (found.isEmpty() && idle < 10 * PATIENCE) {
            found = descend(theta).or(() -> bySquares(theta));
        }
        found.ifPresent(point -> current = point);
        return found;
    }

    private Optional<Point> descend(double theta) {
        boolean refreshed = false;
        while (radius > LEAST_RADIUS) {
            QpSubproblem subproblem = new QpSubproblem(run, current, scales, radius);
            double[][] hessian = QuadraticProgram.LINEAR;
            Proposal proposal = subproblem.leastInfeasible(hessian);
            // If the linearised constraints can be met, that is Newton's step, and needs no curvature.
            if (proposal.infeasibility() > NO_FALL * theta) {
                hessian = Lagrangian.hessian(current, 0, multipliers);
                proposal = subproblem.leastInfeasible(hessian);
            }
            double predicted = theta - proposal.infeasibility() - proposal.change();
            if (!(predicted > NO_FALL * theta) || Arrays.equals(proposal.x(), current.x())) {
                multipliers = proposal.multipliers();
                if (refreshed) {
                    break;
                }
                refreshed = true;
                continue;
            }
            Point trial = Smoothness.approach(run, current, proposal.x());
            if (trial.defined() && theta - scales.infeasibility(trial) < GOOD_RATIO * predicted) {
                double[] x =
                        subproblem.correctedBy(trial).leastInfeasible(hessian).x();
                trial = Arrays.equals(x, trial.x()) ? trial : lower(trial, Smoothness.approach(run, current, x));
            }
            double ratio = (theta - scales.infeasibility(trial)) / predicted;
            if (ratio >= LEAST_RATIO && Smoothness.differentiable(trial)) {
                radius = ratio < GOOD_RATIO
                        ? radius
                        : Math.min(GREATEST_RADIUS, Math.max(radius, 2 * proposal.length()));
                multipliers = proposal.multipliers();
                return Optional.of(trial);
            }
            radius = Math.min(radius, proposal.length()) / 3;
        }
        return Optional.empty();
    }

    private Point lower(Point a, Point b) {
        return b.defined() && scales.infeasibility(b) < scales.infeasibility(a) ? b : a;
    }

    /** Minimises the squared violations: weighted and from here, or else in the user's units and from the start. */
    private Optional<Point> bySquares(double theta) {
        while (squarings < MOST_SQUARINGS && broken()) {
            boolean weighted = squarings++ % 2 == 0;
            double[] weights = new double[current.constraints().length];
            Arrays.setAll(weights, i -> weighted ? scales.weight(i) : 1);
            Model squares = Model.of(
                    new SquaredViolation(run.model(), weights), run.model().bounds());
            double[] from = (weighted ? current : run.start()).x();
            Point trial = run.at(run.inner(
                            run.methodFor(Purpose.LOCAL_SEARCH, squares),
                            squares,
                            from,
                            Stop.iterations(SQUARING_STEPS))
                    .x());
            if (scales.infeasibility(trial) < 0.99 * theta && Smoothness.differentiable(trial)) {
                radius = 1;
                return Optional.of(trial);
            }
        }
        return Optional.empty();
    }

    private boolean broken() {
        double theta = scales.infeasibility(current);
        return theta > CLEARLY_BROKEN || (current.violation() > CLEARLY_BROKEN && theta > 1e3 * scales.noise(current));
    }

    /**
     * Whether a linear constraint is clearly broken beside variables that have become far smaller than their units, and stays
     * so if those that may be mere rounding are set to zero.
     */
    private boolean brokenInMiniature() {
        double[] units = scales.units(current.x());
        double[] y = new double[units.length];
        Arrays.setAll(
                y,
                j -> Math.abs(current.x()[j]) < NO_FALL * units[j]
                        ? run.model().bounds().clamp(j, 0)
                        : current.x()[j]);
        double[] terms = Matrices.magnitudes(current.normals(), current.x());
        return IntStream.range(0, terms.length).anyMatch(i -> {
            Constraint c = run.model().constraints().get(i);
            return c.function().degree().atMost(Degree.LINEAR)
                    && Math.min(
                                    c.violation(current.constraints()[i]),
                                    c.violation(c.function().value(y)))
                            > CLEARLY_BROKEN * terms[i];
        });
    }

    /** The end of a run whose restoration has failed, and whose least violation so far is given. */
    public Step failure(double leastViolation) {
        if (!(broken() || brokenInMiniature())
                || leastViolation <= 1e-2 * CLEARLY_BROKEN * Math.min(1, current.violation())) {
            return Step.finished("The violation of the constraints could not be lowered any further.");
        }
        return infeasible(leastViolation, conflict());
    }

    /** The end of a run that found no feasible point, with the constraints and bounds in conflict. */
    public static Step infeasible(double leastViolation, List<String> names) {
        return Step.end(
                Status.INFEASIBLE,
                "No feasible point was found: the least violation reached is " + Numbers.brief(leastViolation) + ". "
                        + listed(names) + " The finding is local: check those constraints, or try another start.");
    }

    private List<String> conflict() {
        Model model = run.model();
        int m = model.constraints().size();
        double[] units = scales.units(current.x());
        double[] forces = new double[multipliers.length];
        Arrays.setAll(forces, i -> multipliers[i] * (i < m ? 1 / scales.weight(i) : units[(i - m) / 2]));
        List<String> names = new ArrayList<>();
        for (int i = 0; i < forces.length; i++) {
            int j = (i - m) / 2;
            boolean upper = (i - m) % 2 == 1;
            boolean bears = Math.abs(forces[i]) > 1e-6 * maxNorm(forces);
            if (i < m && bears) {
                names.add(model.constraints().get(i).text());
            } else if (bears
                    && current.x()[j]
                            == (upper ? model.bounds().upper(j) : model.bounds().lower(j))) {
                names.add(KuhnTucker.boundText(model, j, upper));
            }
        }
        return names;
    }

    /** A sentence on constraints that cannot hold together. */
    public static String listed(List<String> names) {
        String more = names.size() > MOST_NAMED ? "; and " + (names.size() - MOST_NAMED) + " more" : "";
        return (names.size() == 1 ? "This cannot be met: " : "These are in conflict: ")
                + String.join("; ", names.subList(0, Math.min(MOST_NAMED, names.size()))) + more + ".";
    }
}
