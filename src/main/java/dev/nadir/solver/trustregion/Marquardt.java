package dev.nadir.solver.trustregion;

import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.linalg.Matrices;
import dev.nadir.solver.Method;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Require;
import java.util.Arrays;

/**
 * Marquardt's (1963) compromise between steepest descent and Newton: s = −(H + λI)⁻¹g. A step that lowers f is taken and
 * λ halves; otherwise λ doubles.
 */
public final class Marquardt extends Method {
    private static final double USUAL_LAMBDA = 1e4;
    private static final int PATIENCE = 100;

    private final double firstLambda;
    private final double factor;

    /** From λ = 10⁴. */
    public Marquardt() {
        this(USUAL_LAMBDA, 2);
    }

    private Marquardt(double firstLambda, double factor) {
        this.firstLambda = firstLambda;
        this.factor = factor;
    }

    /** Sets the first λ; 10⁴ unless set. */
    public Marquardt lambda(double first) {
        return new Marquardt(Require.positive("lambda", first), factor);
    }

    /** Sets the factor by which λ falls or rises; 2 unless set. */
    public Marquardt factor(double change) {
        return new Marquardt(firstLambda, Require.between("factor", change, 1, Double.POSITIVE_INFINITY));
    }

    @Override
    public String name() {
        return new MethodName("marquardt()")
                .option("lambda", firstLambda, USUAL_LAMBDA)
                .option("factor", factor, 2)
                .toString();
    }

    @Override
    protected boolean dense() {
        return true;
    }

    @Override
    public Stepper start(Run run) {
        return new Stepper() {
            private final StallDetector stall = new StallDetector(PATIENCE);
            private Point current = run.start();
            private double lambda = firstLambda;

            @Override
            public Step next() {
                double[] x = Matrices.solve(Matrices.shifted(current.hessian(), lambda), current.gradient())
                        .map(s -> subtract(current.x(), s))
                        .orElse(null);
                if (Arrays.equals(x, current.x()) || !Double.isFinite(lambda) || stall.exhausted(current)) {
                    return Step.finished("No value of λ lowers f.");
                }
                Point to = x == null ? current : run.at(x);
                boolean lower = TrustRegionStepper.decrease(current, to) > 0;
                current = lower ? to : current;
                Step step = Step.to(current).figure("λ", lambda).note(lower ? "" : "rejected");
                lambda = lower ? Math.max(lambda / factor, Double.MIN_NORMAL) : lambda * factor;
                return step;
            }
        };
    }
}
