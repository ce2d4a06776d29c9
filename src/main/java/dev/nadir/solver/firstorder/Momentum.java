package dev.nadir.solver.firstorder;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;

/** The heavy ball (Polyak, 1964): x⁺ = x − αg + β(x − x⁻), with x⁻ = x at first. */
public final class Momentum extends Method {
    private final double alpha;
    private final double beta;

    /** Use {@code momentum(α, β)}. */
    @Internal
    public Momentum(double alpha, double beta) {
        this.alpha = Require.positive("momentum's step", alpha);
        this.beta = Require.that(beta >= 0 && beta < 1, "momentum's β", beta, "at least 0 and below 1");
    }

    @Override
    public String name() {
        return "momentum(" + Numbers.text(alpha, 12) + ", " + Numbers.text(beta, 12) + ")";
    }

    @Override
    public Stepper start(Run run) {
        return new Recurrence(run) {
            private double[] earlier = run.start().x();

            @Override
            double[] after(Point at, int k) {
                double[] x = along(at.x(), -alpha, at.gradient());
                accumulate(x, beta, subtract(at.x(), earlier));
                earlier = at.x();
                return x;
            }

            @Override
            double length(int k) {
                return alpha;
            }
        };
    }
}
