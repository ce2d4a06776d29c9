package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Require;
import java.util.Optional;

/**
 * Goldstein and Price's (1967) method: Newton's direction from the matrix Q with columns (∇f(x + heᵢ) − ∇f(x))/h, where
 * h = γ‖∇f‖ at the iterate before; −g when that is no descent direction. The step is 1, or else meets Goldstein's test.
 */
public final class GoldsteinPrice extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.goldstein().greatestStep(1);
    private static final double USUAL_GAMMA = 1e-6;

    /** About √ε: a shorter difference is mostly rounding. */
    private static final double LEAST_DIFFERENCE = 1e-8;

    private final double gamma;

    /** With δ = ¼ in Goldstein's test. */
    public GoldsteinPrice() {
        this(USUAL, USUAL_GAMMA);
    }

    private GoldsteinPrice(LineSearch search, double gamma) {
        super(search);
        this.gamma = gamma;
    }

    @Override
    public GoldsteinPrice lineSearch(LineSearch lineSearch) {
        return new GoldsteinPrice(lineSearch, gamma);
    }

    /** Sets δ: a step must achieve between δ and 1 − δ of the decrease that the slope predicts. */
    public GoldsteinPrice delta(double delta) {
        return lineSearch(USUAL.sufficientDecrease(Require.between("delta", delta, 0, 0.5))
                .curvature(1 - delta));
    }

    /** Sets γ, the ratio of the difference step to the gradient's norm; 1e-6 unless set. */
    public GoldsteinPrice gamma(double ratio) {
        return new GoldsteinPrice(search, Require.positive("gamma", ratio));
    }

    @Override
    public String name() {
        return new MethodName("goldsteinPrice()")
                .option("gamma", gamma, USUAL_GAMMA)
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
            private double h = Double.NaN;
            private boolean gradientStep;

            @Override
            public double[] from(Point at) {
                double[] antigradient = scale(-1, at.gradient());
                Optional<double[]> d =
                        Double.isNaN(h) ? Optional.empty() : Matrices.solve(differences(at), antigradient);
                d = d.filter(found -> dot(found, antigradient) > 0);
                gradientStep = d.isEmpty();
                return d.orElse(antigradient);
            }

            private double[][] differences(Point at) {
                int n = run.dimension();
                double[][] q = new double[n][n];
                for (int j = 0; j < n; j++) {
                    double[] moved = run.withGradient(along(at.x(), h, Vectors.unit(n, j)))
                            .gradient();
                    for (int i = 0; i < n; i++) {
                        q[i][j] = (moved[i] - at.gradient()[i]) / h;
                    }
                }
                return q;
            }

            @Override
            public void moved(Point from, Point to, Step step) {
                step.figure("h", h).note(gradientStep ? "gradient step" : "");
                h = Math.max(gamma * from.gradientNorm(), LEAST_DIFFERENCE * maxNorm(to.x()));
            }
        };
    }
}
