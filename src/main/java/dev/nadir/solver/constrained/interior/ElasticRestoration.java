package dev.nadir.solver.constrained.interior;

import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.constrained.qp.Restoration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Restores feasibility at any size, by the interior-point method itself on an {@link ElasticModel}. */
final class ElasticRestoration extends Method implements InteriorPath.Recovery {
    private static final int MOST_ITERATIONS = 300;
    /** Below this a violation may be rounding, and proves no conflict. */
    private static final double CLEARLY_BROKEN = 1e-6;
    /** The pull back to the centre fades in so many rounds, so that it is not what keeps a constraint broken. */
    private static final int ROUNDS = 3;

    private final Run outer;
    private final double[] weights;
    private final double enough;
    private Point reached;
    private double mu;
    private double[] multipliers = {};
    private boolean restored;
    private boolean stationary;

    /** Goes on until the violation has fallen by a third or so, or can fall no further. */
    ElasticRestoration(Run run, BarrierProblem problem, Point from, double firstMu) {
        outer = run;

        reached = from;
        weights = IntStream.range(0, problem.constraints())
                .mapToDouble(problem::scale)
                .toArray();
        enough = 0.7 * violations(from).sum();
        ElasticModel elastic = new ElasticModel(run.model(), weights);
        for (int round = 0; round < ROUNDS && !restored && (round == 0 || stationary); round++) {
            double worst = violations(reached).max().orElse(0);
            mu = Math.max(firstMu, worst) / 10;
            stationary = false;
            run.inner(
                    this,
                    elastic.around(reached.x(), Math.sqrt(firstMu) / 10 * StrictMath.pow(1e-4, round)),
                    elastic.lift(reached, mu),
                    Stop.iterations(MOST_ITERATIONS));
        }
    }

    private DoubleStream violations(Point at) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * at.model().constraints().get(i).violation(at.constraints()[i]));
    }

    @Override
    public Optional<Point> next() {
        return restored ? Optional.of(reached) : Optional.empty();
    }

    @Override
    public boolean restored() {
        return restored;
    }

    @Override
    public String name() {
        return "restoration";
    }

    @Override
    public Optional<String> refusal(Model model) {
        return Optional.empty();
    }

    @Override
    public Stepper start(Run run) {
        InteriorStepper steps = InteriorStepper.restoring(run, mu);
        return new Stepper() {
            @Override
            public boolean ready() {
                return false;
            }

            @Override
            public Step next() {
                Step step = steps.next();
                step.point().ifPresent(at -> {
                    reached = outer.withGradient(Arrays.copyOf(at.x(), outer.dimension()));
                    multipliers = at.multipliers().orElse(multipliers);
                    restored = Smoothness.differentiable(reached)
                            && violations(reached).sum() <= enough;
                });
                stationary = steps.near();

                return restored || stationary || step.point().isEmpty() ? Step.end(Status.STALLED, "") : step;
            }
        };
    }

    @Override
    public Step failure(double leastViolation) {
        if (!stationary || Math.min(leastViolation, reached.violation()) <= CLEARLY_BROKEN) {
            return Step.finished("The violation of the constraints could not be lowered any further.");
        }
        List<String> names = IntStream.range(0, multipliers.length)
                .filter(i -> Math.abs(multipliers[i]) > 1e-4 * ElasticModel.PRICE)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(multipliers[i])))
                .map(i -> outer.model().constraints().get(i).text())
                .toList();
        return Restoration.infeasible(Math.min(leastViolation, reached.violation()), names);
    }
}
