package dev.nadir.solver.direct;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.combine;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Require;
import java.util.Arrays;

/**
 * Rosenbrock's (1960) method. A step along each of n orthogonal directions triples after a success, and halves and turns
 * after a failure. Once each has had both, Gram–Schmidt rotates the directions so that the first is the stage's move.
 */
public final class RotatingDirections extends DirectMethod {
    private static final double SUCCESS = 3;
    private static final double FAILURE = -0.5;

    /** A direction that fails this often in a stage has a step far below rounding. */
    private static final int MOST_ROUNDS = 60;

    private final double size;

    /** With first steps of a tenth of each variable. */
    public RotatingDirections() {
        this(Double.NaN);
    }

    private RotatingDirections(double size) {
        this.size = size;
    }

    /** Sets the first step along every direction. */
    public RotatingDirections size(double step) {
        return new RotatingDirections(Require.positive("size", step));
    }

    @Override
    public String name() {
        return new MethodName("rotatingDirections()")
                .option("size", size, Double.NaN)
                .toString();
    }

    @Override
    protected boolean dense() {
        return true;
    }

    @Override
    public Stepper start(Run run) {
        int n = run.dimension();
        double[] moves = firstMoves(run.start().x(), size);
        double[] steps = moves.clone();
        return new Stepper() {
            private double[][] directions = Vectors.identity(n);
            private Point current = run.start();
            private boolean fine;

            @Override
            public Step next() {
                Point from = current;
                double[] net = stage();
                if (maxNorm(net) == 0) {
                    return Step.finished("No direction leads lower.");
                }
                directions = rotate(directions, net);
                // A direction that never succeeded has shrunk its step to nothing, and it points elsewhere now.
                Arrays.setAll(steps, i -> Math.max(Math.abs(steps[i]), norm(net) / 100));
                fine = within(RESOLUTION, subtract(current.x(), from.x()), current.x(), moves);
                return Step.to(current).figure("distance", norm(net));
            }

            private double[] stage() {
                double[] net = new double[n];
                boolean[] done = new boolean[n];
                int open = n;
                for (int round = 0; open > 0 && round < MOST_ROUNDS; round++) {
                    for (int i = 0; i < n; i++) {
                        Point trial = run.at(along(current.x(), steps[i], directions[i]));
                        boolean lower = rank(trial) < rank(current);
                        if (lower) {
                            current = trial;
                            net[i] += steps[i];
                        } else if (net[i] != 0 && !done[i]) {
                            done[i] = true;
                            open--;
                        }
                        steps[i] *= lower ? SUCCESS : FAILURE;
                    }
                }
                return net;
            }

            @Override
            public boolean ready() {
                return fine;
            }
        };
    }

    /** Gram–Schmidt on uⱼ = Σ_{i≥j} αᵢξᵢ, in Palmer's (1969) closed form, which survives an α of zero. */
    static double[][] rotate(double[][] directions, double[] alpha) {
        int n = alpha.length;
        double[][] rotated = new double[n][];
        double[] u = scale(alpha[n - 1], directions[n - 1]);
        for (int j = n - 1; j > 0; j--) {
            double length = norm(u);
            double[] w = length == 0 ? directions[j] : combine(alpha[j - 1] / length, u, -length, directions[j - 1]);
            rotated[j] = scale(1 / norm(w), w);
            u = along(u, alpha[j - 1], directions[j - 1]);
        }
        rotated[0] = scale(1 / norm(u), u);
        return rotated;
    }
}
