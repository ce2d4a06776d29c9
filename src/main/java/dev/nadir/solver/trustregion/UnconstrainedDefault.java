package dev.nadir.solver.trustregion;

import static dev.nadir.model.Vectors.maxNorm;

import dev.nadir.solver.Detail;
import dev.nadir.solver.Idleness;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.descent.Lbfgs;
import dev.nadir.solver.descent.QuasiNewton;
import dev.nadir.solver.direct.NelderMead;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What Nadir uses without constraints: Newton's method in a trust region, with the exact subproblem while the problem is
 * small and with Hessian products beyond. It leaves saddles, and hands over to other methods where it stalls.
 */
public final class UnconstrainedDefault extends Method {
    /** Up to here an eigenvalue decomposition takes milliseconds. */
    static final int MOST_DENSE = 200;

    /** A Hessian by differences of values costs 4n² of them. */
    private static final int MOST_DIFFERENCED = 6;

    /** Beyond this a simplex is too slow to rescue anything. */
    private static final int MOST_SIMPLEX = 20;

    private static final int MOST_HANDOVERS = 12;
    private static final int MOST_ESCAPES = 100;

    /** A method that can take over at any point. */
    private record Stage(String name, Function<Point, Stepper> start) {}

    /** The default has no options. */
    public UnconstrainedDefault() {}

    @Override
    public String name() {
        return "default";
    }

    @Override
    public Stepper start(Run run) {
        return new Relay(run);
    }

    private static final class Relay implements Stepper {
        private final Run run;
        private final List<Stage> stages = new ArrayList<>();
        private final String choice;
        private Point current;
        private Stepper active;
        private int handovers;
        private int escapes;
        private int idleStages;
        private double stageValue;

        Relay(Run run) {
            this.run = run;
            int n = run.dimension();
            current = run.start();
            stageValue = current.value();
            Stage quasiNewton = n > MOST_DENSE
                    ? new Stage("lbfgs()", from -> new Lbfgs().resume(run, from))
                    : new Stage("bfgs()", from -> QuasiNewton.bfgs().resume(run, from));
            Stage newton = n > MOST_DENSE
                    ? new Stage(
                            "steihaug()",
                            from -> TrustRegion.steihaug().radius(radius(from)).resume(run, from))
                    : new Stage(
                            "trustRegion()",
                            from -> TrustRegion.exact().radius(radius(from)).resume(run, from));
            boolean costly = current.estimated() && n > MOST_DIFFERENCED;
            stages.addAll(costly ? List.of(quasiNewton, newton) : List.of(newton, quasiNewton));
            if (n <= MOST_SIMPLEX) {
                stages.add(new Stage("nelderMead()", from -> new NelderMead().resume(run, from)));
            }
            choice = "Nadir chose " + stages.get(0).name + ", because "
                    + (costly
                            ? "the derivatives are differences, which make a Hessian costly."
                            : n > MOST_DENSE
                                    ? "with " + n + " variables it is best to need no matrix."
                                    : "the problem is small enough for second derivatives, and has no constraints.");
            active = stages.get(0).start.apply(current);
        }

        private static double radius(Point from) {
            return Math.max(1, 0.1 * maxNorm(from.x()));
        }

        @Override
        public Step next() {
            Step step = active.next();
            while (step.point().isEmpty()) {
                if (run.settled(current)) {
                    return escape().orElse(step);
                }
                idleStages = Idleness.level(stageValue, current.value()) ? idleStages + 1 : 0;
                if (idleStages == stages.size() || handovers == MOST_HANDOVERS) {
                    return step;
                }
                Stage stage = stages.get(++handovers % stages.size());
                stageValue = current.value();
                active = stage.start.apply(current);
                step = active.next().note("switched to " + stage.name);
            }
            current = step.point().orElseThrow();
            return step;
        }

        @Override
        public boolean ready() {
            return active.ready();
        }

        @Override
        public Optional<Step> escape() {
            return (escapes++ < MOST_ESCAPES ? Escape.from(run, current) : Optional.<Point>empty()).map(lower -> {
                current = lower;
                active = stages.get(0).start.apply(lower);
                return Step.to(lower).note("left a stationary point that is no minimum");
            });
        }

        @Override
        public List<Detail> summary() {
            return List.of(new Detail.Remark(choice));
        }
    }
}
