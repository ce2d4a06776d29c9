package dev.nadir.solver.constrained;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.add;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.qp.FaceStep;
import dev.nadir.solver.constrained.qp.Restoration;
import dev.nadir.solver.constrained.sqp.ActiveSetStepper;
import java.util.Arrays;
import java.util.Optional;

/**
 * The null-space method for a quadratic with linear equalities Ax = b. One step reaches the nearest feasible point x₀.
 * Every feasible point is x₀ + Zw, where the columns of Z span the null space of A, and a second step solves (Z′QZ)w =
 * −Z′∇f(x₀).
 */
public final class NullSpace extends DenseMethod {
    /** Each further round wins back the digits that a far start has cost. */
    private static final int MOST_ROUNDS = 3;

    /** Use {@code nullSpace()}. */
    @Internal
    public NullSpace() {}

    @Override
    public String name() {
        return "nullSpace()";
    }

    @Override
    public Optional<String> refusal(Model model) {
        boolean equalities =
                !model.bounds().any() && model.constraints().stream().allMatch(Constraint::equality);
        return ActiveSet.notQuadratic(model)
                .or(() -> equalities
                        ? super.refusal(model)
                        : Optional.of("takes only equalities. For inequalities or bounds use activeSet()."));
    }

    @Override
    public Stepper start(Run run) {
        return new Rounds(run);
    }

    private static final class Rounds implements Stepper {
        private final Run run;
        private final UpdatedQr face;
        private Point current;
        private int steps;

        Rounds(Run run) {
            this.run = run;
            current = run.start();
            face = new UpdatedQr(run.dimension(), false);
            for (int i = 0; i < current.normals().length; i++) {
                face.add(i, current.normals()[i]);
            }
        }

        /** A stationary point may still be a saddle, from which the second step would find no bound. */
        @Override
        public boolean ready() {
            return steps >= 2;
        }

        @Override
        public Step next() {
            if (steps >= 2 * MOST_ROUNDS) {
                return Step.finished("Rounding keeps the null-space step from gaining any more.");
            }
            Optional<Step> step = steps++ % 2 == 0 ? toFeasible() : toMinimum();
            step.flatMap(Step::point).ifPresent(point -> current = point);
            return step.orElseGet(this::next);
        }

        private Optional<Step> toFeasible() {
            double[] x =
                    add(current.x(), face.shortest(scale(-1, Matrices.select(current.constraints(), face.labels()))));
            return Arrays.equals(x, current.x())
                    ? Optional.empty()
                    : Optional.of(Step.to(run.withGradient(x)).length(1).note("to the nearest feasible point"));
        }

        private Optional<Step> toMinimum() {
            if (current.violation() > ConvergenceCriterion.FEASIBLE) {
                Step verdict = Restoration.exhaust(run, current).failure(current.violation());
                if (verdict.status().orElseThrow() == Status.INFEASIBLE) {
                    return Optional.of(verdict);
                }
            }
            double[] noise = Matrices.magnitudes(current.hessian(), current.x());
            Arrays.setAll(noise, j -> 16 * EPSILON * (noise[j] + Math.abs(current.gradient()[j])));
            FaceStep way = FaceStep.on(face, current.hessian(), current.gradient(), noise);
            if (way.kind() != FaceStep.Kind.TO_MINIMUM) {
                return Optional.of(ActiveSetStepper.unbounded(way.direction()));
            }
            if (maxNorm(way.direction()) == 0) {
                return steps == 2 && run.settled(current)
                        ? Optional.of(Step.finished("The reduced gradient is zero."))
                        : Optional.empty();
            }
            return Optional.of(Step.to(run.withGradient(along(current.x(), 1, way.direction())))
                    .length(1)
                    .figure("null space", face.tangents().length)
                    .figure(
                            "condition",
                            Spectrum.of(face.restrict(current.hessian())).condition())
                    .note("to the minimum in the null space"));
        }
    }
}
