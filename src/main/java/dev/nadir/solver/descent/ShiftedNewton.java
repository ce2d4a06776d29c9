package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Matrices;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Require;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Newton's method on the nearby positive definite matrix H + τI, with the least τ in 0, τ₀, 2τ₀, … for which Cholesky's
 * factorisation succeeds (Goldfeld, Quandt and Trotter, 1966).
 */
public final class ShiftedNewton extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.armijo();
    private static final double USUAL_SHIFT = 1e-3;

    private final double leastShift;

    /** With Armijo's search. */
    public ShiftedNewton() {
        this(USUAL, USUAL_SHIFT);
    }

    private ShiftedNewton(LineSearch search, double leastShift) {
        super(search);
        this.leastShift = leastShift;
    }

    @Override
    public ShiftedNewton lineSearch(LineSearch lineSearch) {
        return new ShiftedNewton(lineSearch, leastShift);
    }

    /** Sets how far τ₀ lifts the least diagonal entry above zero; 0.001 unless set. */
    public ShiftedNewton leastShift(double shift) {
        return new ShiftedNewton(search, Require.positive("leastShift", shift));
    }

    @Override
    public String name() {
        return new MethodName("shiftedNewton()")
                .option("leastShift", leastShift, USUAL_SHIFT)
                .option("lineSearch", search, USUAL)
                .toString();
    }

    @Override
    protected boolean dense() {
        return true;
    }

    @Override
    Direction direction(Run run) {
        return new Direction() {
            private double tau;

            @Override
            public double[] from(Point at) {
                double[][] h = at.hessian();
                double diagonal = IntStream.range(0, h.length)
                        .mapToDouble(i -> h[i][i])
                        .min()
                        .orElse(0);
                for (tau = 0;
                        Double.isFinite(tau) && Matrices.finite(h);
                        tau = Math.max(2 * tau, leastShift - Math.min(0, diagonal))) {
                    run.poll();
                    Optional<double[]> d = Matrices.solvePositive(Matrices.shifted(h, tau), scale(-1, at.gradient()));
                    if (d.isPresent()) {
                        return d.get();
                    }
                }
                return new double[] {Double.NaN};
            }

            @Override
            public void moved(Point from, Point to, Step step) {
                step.figure("shift", tau);
            }

            @Override
            public String fault() {
                return "The Hessian is not finite.";
            }
        };
    }
}
