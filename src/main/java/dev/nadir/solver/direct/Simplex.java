package dev.nadir.solver.direct;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;

/** The n + 1 vertices of a simplex method, from the best to the worst. */
final class Simplex {
    private final Run run;
    private final Point[] vertices;
    private final double[] centroid;
    private final Bounds bounds;
    private double[] pivot = {};
    private double[][] corners = {};

    /** Evaluates at {@code first} plus each of the n edges. */
    Simplex(Run run, Point first, IntFunction<double[]> edge) {
        this(run);
        vertices[0] = first;
        for (int i = 1; i < vertices.length; i++) {
            vertices[i] = at(Vectors.add(first.x(), edge.apply(i - 1)));
        }
        sort();
    }

    /** Evaluates at each of the n + 1 points. */
    Simplex(Run run, double[][] points) {
        this(run);
        Arrays.setAll(vertices, i -> at(points[i]));
        sort();
    }

    private Simplex(Run run) {
        this.run = run;
        this.bounds = run.model().bounds();
        this.centroid = new double[run.dimension()];
        this.vertices = new Point[run.dimension() + 1];
    }

    /** Evaluates at the nearest point within the bounds. */
    private Point at(double[] x) {
        return run.at(bounds.any() ? bounds.project(x) : x);
    }

    private void sort() {
        Arrays.sort(vertices, Comparator.comparingDouble(DirectMethod::rank));
        noteCorners();
    }

    /** The vertex of this rank; 0 is the best, and n the worst. */
    Point get(int rank) {
        return vertices[rank];
    }

    double value(int rank) {
        return DirectMethod.rank(vertices[rank]);
    }

    /** Chooses the vertex that {@link #beyond} moves, and finds the centroid of the others. */
    void pivot(int rank) {
        pivot = corners[rank];
        Arrays.fill(centroid, 0);
        for (int i = 0; i < corners.length; i++) {
            if (i != rank) {
                accumulate(centroid, 1.0 / centroid.length, corners[i]);
            }
        }
    }

    /** Evaluates at centroid + factor·(centroid − pivot): a factor of 1 is the mirror image. */
    Point beyond(double factor) {
        double[] x = new double[centroid.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = centroid[i] + factor * (centroid[i] - pivot[i]);
        }
        return at(x);
    }

    /** Replaces a vertex. The new one ranks after those of equal value (Lagarias and others, 1998). */
    void replace(int rank, Point point) {
        int last = vertices.length - 1;
        if (rank < last) {
            System.arraycopy(vertices, rank + 1, vertices, rank, last - rank);
        }
        int i = last;
        for (; i > 0 && value(i - 1) > DirectMethod.rank(point); i--) {
            vertices[i] = vertices[i - 1];
        }
        vertices[i] = point;
        noteCorners();
    }

    /** Moves every vertex towards the best. */
    void shrink(double factor) {
        double[] best = vertices[0].x();
        for (int i = 1; i < vertices.length; i++) {
            vertices[i] = at(along(best, factor, subtract(vertices[i].x(), best)));
        }
        sort();
    }

    /** Whether the simplex is too small, or f too level on it, for comparisons to mean anything. */
    boolean collapsed(double resolution, double[] firstMoves) {
        double[] best = vertices[0].x();
        if (value(vertices.length - 1) - value(0) <= 2 * EPSILON * Math.abs(value(0))) {
            return true;
        }
        for (int i = vertices.length - 1; i > 0; i--) {
            for (int j = 0; j < best.length; j++) {
                if (!(Math.abs(corners[i][j] - best[j]) <= resolution * Math.max(Math.abs(best[j]), firstMoves[j]))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The vertices as the latest iteration left them. */
    double[][] corners() {
        return corners;
    }

    private void noteCorners() {
        corners = new double[vertices.length][];
        for (int i = 0; i < corners.length; i++) {
            corners[i] = vertices[i].x();
        }
    }

    /** The iteration that led here from the given corners. */
    Step step(double[][] before, String move) {
        return Step.to(vertices[0])
                .figure("move", move)
                .figure("spread", value(vertices.length - 1) - value(0))
                .detail(new Detail.Simplex(before, corners()));
    }
}
