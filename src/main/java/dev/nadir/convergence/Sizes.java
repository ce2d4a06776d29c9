package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The size of each variable: its magnitude; or, near zero, the magnitude that its start suggests. */
@Internal
public final class Sizes {
    /** A variable that starts at zero is no larger than so many times its own Newton step. */
    private static final double OVERSHOOT = 10;

    /** Zero where nothing is known. */
    private final double[] typical;

    /** From the start alone. */
    public Sizes(double[] start) {
        typical = start;
    }

    /**
     * From the start and the derivatives there, so that the sizes follow any change of units. A variable that starts at
     * zero gets the least move that changes f or a constraint by as much as the others can.
     */
    public static Sizes inferred(Point start) {
        double[] known = Arrays.stream(start.x()).map(Math::abs).toArray();
        if (Arrays.stream(known).allMatch(size -> size > 0)) {
            return new Sizes(known);
        }
        int n = known.length;
        double[] least = new double[n];
        Arrays.setAll(
                least,
                j -> start.model().bounds().upper(j) - start.model().bounds().lower(j));
        if (n <= Judge.MOST_DENSE && start.model().objective().hasHessian()) {
            double[] curvatures = IntStream.range(0, n)
                    .mapToDouble(j -> start.hessian()[j][j])
                    .toArray();
            narrow(least, known, start.value(), start.gradient(), curvatures);
        }
        for (int i = 0; i < start.constraints().length; i++) {
            narrow(least, known, start.constraints()[i], start.normals()[i], new double[n]);
        }
        Arrays.setAll(least, j -> known[j] > 0 ? known[j] : Double.isFinite(least[j]) ? least[j] : 0);
        return new Sizes(least);
    }

    private static void narrow(double[] least, double[] known, double value, double[] slopes, double[] curvatures) {
        double change = 0;
        for (int j = 0; j < known.length; j++) {
            change = Math.max(change, (Math.abs(slopes[j]) + Math.abs(curvatures[j]) * known[j]) * known[j]);
        }
        change = change > 0 ? change : Math.abs(value);
        for (int j = 0; j < known.length; j++) {
            double move = Math.min(change / Math.abs(slopes[j]), Math.sqrt(change / Math.abs(curvatures[j])));
            // One huge term of f must not make every other variable seem huge: each has its own way to go.
            double own = OVERSHOOT * Math.abs(slopes[j] / curvatures[j]);
            move = own > Tolerance.STRICT.step() * Math.min(1, move) ? Math.min(move, own) : move;
            least[j] = move > 0 ? Math.min(least[j], move) : least[j];
        }
    }

    /** The sizes at x, as the units of a step. */
    public double[] forSteps(double[] x) {
        return at(x, Double.POSITIVE_INFINITY);
    }

    /** The sizes at x, as the measure of an error. A start far from zero must not excuse a coarse answer near it. */
    public double[] forErrors(double[] x) {
        return at(x, 1);
    }

    private double[] at(double[] x, double most) {
        double any = Math.min(1, Math.max(maxNorm(typical), maxNorm(x)));
        return Vectors.of(x.length, j -> {
            double size = Math.max(Math.abs(x[j]), typical[j] != 0 ? Math.min(most, Math.abs(typical[j])) : any);
            return size > Double.MIN_NORMAL ? size : 1;
        });
    }

    /** The greatest entry of a step, as a part of its variable's size. */
    public static double relative(double[] step, double[] sizes) {
        double largest = 0;
        for (int j = 0; j < step.length; j++) {
            largest = Math.max(largest, Math.abs(step[j]) / sizes[j]);
        }
        return largest;
    }
}
