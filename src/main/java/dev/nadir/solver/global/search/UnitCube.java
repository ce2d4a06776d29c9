package dev.nadir.solver.global.search;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Maps the unit cube onto a finite box. The methods work in the cube, which has no axis for a fixed variable. */
@Internal
public final class UnitCube {
    private final Bounds bounds;
    private final int[] free;

    UnitCube(Bounds bounds) {
        this.bounds = bounds;
        free = IntStream.range(0, bounds.dimension())
                .filter(i -> bounds.lower(i) < bounds.upper(i))
                .toArray();
    }

    int dimension() {
        return free.length;
    }

    /** The lengths of the sides that the cube's axes stand for. */
    public double[] widths() {
        return Arrays.stream(free).mapToDouble(this::width).toArray();
    }

    private double width(int i) {
        return bounds.upper(i) - bounds.lower(i);
    }

    /** The point of the box for the nearest point of the cube. */
    public double[] point(double[] u) {
        double[] x = new double[bounds.dimension()];
        Arrays.setAll(x, bounds::lower);
        for (int k = 0; k < free.length; k++) {
            int i = free[k];
            x[i] = u[k] >= 1 ? bounds.upper(i) : bounds.clamp(i, x[i] + u[k] * width(i));
        }
        return x;
    }

    public double[] unit(double[] x) {
        return Arrays.stream(free)
                .mapToDouble(i -> (x[i] - bounds.lower(i)) / width(i))
                .toArray();
    }

    /** A gradient with respect to the cube's coordinates. */
    public double[] gradient(double[] g) {
        return Arrays.stream(free).mapToDouble(i -> g[i] * width(i)).toArray();
    }

    /** A Hessian with respect to the cube's coordinates. */
    public double[][] hessian(double[][] h) {
        return Arrays.stream(free)
                .mapToObj(i -> Vectors.scale(width(i), gradient(h[i])))
                .toArray(double[][]::new);
    }

    public static boolean contains(double[] u) {
        return Arrays.stream(u).allMatch(v -> v >= 0 && v <= 1);
    }

    /** The nearest point of the cube. */
    public static double[] clamp(double[] u) {
        return Arrays.stream(u).map(v -> Math.max(0, Math.min(1, v))).toArray();
    }

    /** The point reflected in the faces until it is inside. Unlike clamping, this makes no flat region. */
    public static double[] fold(double[] u) {
        double[] inside = new double[u.length];
        for (int k = 0; k < u.length; k++) {
            inside[k] = Math.abs(u[k] - 2 * Math.rint(u[k] / 2));
        }
        return inside;
    }
}
