package dev.nadir.solver.firstorder;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Require;

/**
 * The subgradient method (Shor, 1962): step k, from 0, goes a distance of a/√(k + 1) against a subgradient, and then
 * back into the bounds. The value may rise, and the result is the best iterate.
 */
public final class Subgradient extends BoxMethod {
    private final double first;

    /** Use {@code subgradient()}. */
    @Internal
    public Subgradient() {
        this(1);
    }

    private Subgradient(double first) {
        this.first = first;
    }

    /** Sets a, the length of the first step; 1 unless set. About the distance to the minimum is best. */
    public Subgradient firstStep(double distance) {
        return new Subgradient(Require.positive("firstStep", distance));
    }

    @Override
    public String name() {
        return new MethodName("subgradient()").option("firstStep", first, 1).toString();
    }

    @Override
    public Stepper start(Run run) {
        return new Recurrence(run) {
            @Override
            double[] after(Point at, int k) {
                double[] g = at.projectedGradient();
                double size = norm(g);
                return run.model().bounds().project(size == 0 ? at.x() : along(at.x(), -length(k) / size, g));
            }

            @Override
            double length(int k) {
                return first / Math.sqrt(k + 1.0);
            }
        };
    }
}
