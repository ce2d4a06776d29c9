package dev.nadir.solver.leastsquares;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.sparse.SaddlePointSystem;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gauss–Newton steps for many variables, damped as Levenberg's are when halving them fails. They come from the augmented
 * system, since J′J would square the condition number.
 */
@Internal
public final class SparseGaussNewton implements Stepper {
    /** The weight of the residuals' block. It changes no step, and being small it makes the pivots J's own (Björck, 1967). */
    private static final double BLOCK = 1e-8;

    private static final double LEAST_DAMPING = 1e-12;
    private static final double GREATEST_DAMPING = 1e12;
    private static final int MOST_HALVINGS = 6;
    private static final double ARMIJO = 1e-4;

    private final Run run;
    private final SparseMatrix none;
    private final StallDetector stall = new StallDetector(3);
    private Point current;
    private double damping;
    private boolean negligible;

    public SparseGaussNewton(Run run, Point from) {
        this.run = run;
        current = from;
        none = SparseMatrix.zero(run.dimension());
    }

    @Override
    public Step next() {
        SparseMatrix jacobian = current.sparse().jacobian(current.x()).orElse(null);
        while (jacobian != null && !negligible && damping < GREATEST_DAMPING && current.value() > 0) {
            double[] step = step(jacobian);
            double slope = dot(current.gradient(), step);
            for (int k = 0; k < MOST_HALVINGS && slope < 0; k++) {
                double alpha = Math.scalb(1.0, -k);
                Point trial = run.withResiduals(along(current.x(), alpha, step));
                negligible = damping == 0 && maxNorm(step) <= 1e-12 * maxNorm(current.x());
                if (trial.value() <= current.value() + ARMIJO * alpha * slope || (negligible && trial.finite())) {
                    Step row = Step.to(trial).length(alpha).figure("λ", damping);
                    damping = k > 1
                            ? Math.max(LEAST_DAMPING, 10 * damping)
                            : k > 0 ? damping : damping > LEAST_DAMPING ? damping / 100 : 0;
                    current = trial;
                    negligible |= trial.smooth() && stall.exhausted(trial);
                    return row;
                }
            }
            damping = Math.max(LEAST_DAMPING, 100 * damping);
        }
        return Step.finished("The sum of squares falls no further.");
    }

    private double[] step(SparseMatrix jacobian) {
        int n = run.dimension();
        int m = jacobian.height();
        double[] squares = new double[n];
        IntStream.range(0, m).forEach(i -> jacobian.visit(i, (j, value) -> squares[j] += value * value));
        double[] units = new double[n + m];
        double[] added = new double[n + m];
        double[] right = new double[n + m];
        for (int k = 0; k < units.length; k++) {
            units[k] = k >= n ? 1 : squares[k] > 0 ? 1 / Math.sqrt(squares[k]) : 0;
            added[k] = k >= n ? -BLOCK : damping / BLOCK;
            right[k] = k >= n ? -current.residuals()[k - n] : 0;
        }
        SaddlePointSystem system = current.sparse().system(none, jacobian);
        system.set(none, 0, jacobian, units);
        return system.factorise(added, 0) && system.convex()
                ? times(Arrays.copyOf(system.solve(right), n), units)
                : new double[n];
    }
}
