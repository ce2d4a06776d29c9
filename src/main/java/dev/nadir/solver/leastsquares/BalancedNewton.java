package dev.nadir.solver.leastsquares;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.ReducedJacobian;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Damped Newton steps on equations that are each divided by their own size, afresh at every iterate. The plain sum of
 * squares cannot see an equation that is smaller than the rounding of another.
 */
@Internal
public final class BalancedNewton implements Stepper {
    private static final int MOST_HALVINGS = 20;

    private final Run run;
    private Point current;

    public BalancedNewton(Run run, Point from) {
        this.run = run;
        current = from;
    }

    @Override
    public Step next() {
        int n = run.dimension();
        double[] r = current.residuals();
        double[][] rows = Vectors.rows(current.jacobian(), n);
        double[] weights = new double[r.length];
        Arrays.setAll(
                weights,
                i -> 1 / Math.max(Math.abs(r[i]) + Vectors.absDot(rows[i], current.x()), Double.MIN_NORMAL / EPSILON));
        double[] jacobian = new double[r.length * n];
        Arrays.setAll(jacobian, k -> weights[k / n] * rows[k / n][k % n]);
        ReducedJacobian reduced = ReducedJacobian.of(jacobian, times(weights, r), n, run::poll);
        double[] columns = Arrays.stream(reduced.columnNorms())
                .map(norm -> norm >= Double.MIN_NORMAL ? norm : 1)
                .toArray();
        if (!Vectors.finite(jacobian) || !Vectors.finite(columns)) {
            return Step.finished("The Jacobian is not finite.");
        }
        double[] d = new DampedSystem(reduced, IntStream.range(0, n).toArray(), columns, current.estimated()).step(0);
        double alpha = 1;
        for (int k = 0; k < MOST_HALVINGS && Vectors.finite(d); k++, alpha /= 2) {
            Point trial = run.withResiduals(run.model().bounds().project(along(current.x(), alpha, d)));
            if (norm(times(weights, trial.residuals())) < (1 - alpha / 4) * norm(times(weights, r))) {
                current = trial;
                return Step.to(trial).length(alpha);
            }
        }
        return Step.finished("No step brings the equations nearer to zero.");
    }
}
