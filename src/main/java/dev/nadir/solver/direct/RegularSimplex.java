package dev.nadir.solver.direct;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The simplex method of Spendley, Hext and Himsworth (1962). It mirrors the worst vertex of a regular simplex in the
 * opposite face, or the next worst if that would only undo the last move, and halves a simplex that circles its best.
 */
public final class RegularSimplex extends DirectMethod {
    private final double size;

    /** With edges of a tenth of the largest variable. */
    public RegularSimplex() {
        this(Double.NaN);
    }

    private RegularSimplex(double size) {
        this.size = size;
    }

    /** Sets the length of the first simplex's edges. */
    public RegularSimplex size(double edge) {
        return new RegularSimplex(Require.positive("size", edge));
    }

    @Override
    public String name() {
        return new MethodName("regularSimplex()")
                .option("size", size, Double.NaN)
                .toString();
    }

    @Override
    protected boolean dense() {
        return true;
    }

    /** How many moves one vertex may stay the best before the simplex is taken to circle it. */
    static double patience(int n) {
        return 1.65 * n + 0.05 * n * n;
    }

    @Override
    public Stepper start(Run run) {
        int n = run.dimension();
        double[] moves = firstMoves(run.start().x(), size);
        double edge = maxNorm(moves);
        double across = edge * (Math.sqrt(n + 1.0) - 1) / (n * Math.sqrt(2));
        Simplex simplex = new Simplex(
                run,
                run.start(),
                i -> IntStream.range(0, n)
                        .mapToDouble(j -> across + (i == j ? edge / Math.sqrt(2) : 0))
                        .toArray());
        return new Stepper() {
            private double[] newest = {};
            private int age;

            @Override
            public Step next() {
                if (simplex.collapsed(RESOLUTION / 100, moves)) {
                    return Step.finished("The simplex has collapsed.");
                }
                double[][] before = simplex.corners();
                double best = simplex.value(0);
                int rank = Arrays.equals(before[n], newest) ? n - 1 : n;
                if (age > patience(n) || rank == 0) {
                    simplex.shrink(0.5);
                    age = 0;
                    newest = new double[0];
                    return simplex.step(before, "shrink");
                }
                simplex.pivot(rank);
                Point mirrored = simplex.beyond(1);
                newest = mirrored.x();
                simplex.replace(rank, mirrored);
                age = simplex.value(0) < best ? 0 : age + 1;
                return simplex.step(before, rank == n ? "reflect" : "reflect second worst");
            }

            @Override
            public boolean ready() {
                return false;
            }
        };
    }
}
