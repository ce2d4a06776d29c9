package dev.nadir.solver.direct;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Svd;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.solver.Run;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** The user's first simplex. */
final class GivenSimplex {
    /** A singular value of the scaled edges below this share of the greatest is rounding. */
    private static final double FLAT = 1e-13;

    private final double[][] vertices;

    GivenSimplex(double[][] given) {
        int n = Require.present("firstSimplex", given).length - 1;

        if (n < 1
                || Arrays.stream(given)
                        .anyMatch(vertex -> vertex == null || vertex.length != n || !Vectors.finite(vertex))) {
            throw new IllegalArgumentException(
                    "firstSimplex takes n + 1 vertices of n finite numbers each, such as three points in the plane.");
        }
        vertices = Vectors.copy(given);
        double[][] edges = new double[n][n];
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                edges[j][i] = vertices[i + 1][j] - vertices[0][j];
            }
            edges[j] = scale(1 / Math.max(maxNorm(edges[j]), Double.MIN_NORMAL), edges[j]);
        }
        if (Svd.of(edges, n).rank(FLAT) < n) {
            throw new IllegalArgumentException(
                    "The first simplex is flat, so its moves cannot reach every point. Move a vertex off the line or plane of the others.");
        }
    }

    Optional<String> refusal(Model model) {
        return vertices.length == model.dimension() + 1
                ? Optional.empty()
                : Optional.of("has " + vertices.length + " vertices, and " + model.dimension() + " variables need "
                        + (model.dimension() + 1) + ".");
    }

    Simplex evaluate(Run run) {
        return new Simplex(run, Vectors.copy(vertices));
    }

    @Override
    public String toString() {
        return Arrays.stream(vertices).map(Numbers::point).collect(Collectors.joining(", "));
    }
}
