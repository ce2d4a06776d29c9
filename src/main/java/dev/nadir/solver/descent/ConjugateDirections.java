package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Searches in turn along n directions that are conjugate in the Hessian H, and so ends a convex quadratic in n steps
 * (Fox, Huskey and Wilkinson, 1948). Built directions are built again from the Hessian at the start of each round.
 */
public final class ConjugateDirections extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.exact();

    /** A vector that loses all but this part of its length to conjugation depends on those before it. */
    private static final double DEPENDENT = 1e-10;

    private enum Source {
        GIVEN,
        GRAM_SCHMIDT,
        RECURSION
    }

    private final Source source;
    private final double[][] vectors;

    /** By Gram–Schmidt from the coordinate directions, with exact searches. */
    public ConjugateDirections() {
        this(USUAL, Source.GRAM_SCHMIDT, new double[0][]);
    }

    private ConjugateDirections(LineSearch search, Source source, double[][] vectors) {
        super(search);
        this.source = source;
        this.vectors = vectors;
    }

    @Override
    public ConjugateDirections lineSearch(LineSearch lineSearch) {
        return new ConjugateDirections(lineSearch, source, vectors);
    }

    /** Searches along these n directions as they are, conjugate or not. */
    public ConjugateDirections given(double[]... directions) {
        return new ConjugateDirections(search, Source.GIVEN, basis(directions));
    }

    /** Makes these n vectors conjugate: zⱼ = uⱼ − Σ (uⱼ′Hzₖ / zₖ′Hzₖ)·zₖ. */
    public ConjugateDirections gramSchmidt(double[]... independent) {
        return new ConjugateDirections(
                search, Source.GRAM_SCHMIDT, independent.length == 0 ? new double[0][] : basis(independent));
    }

    /** Builds them from z₁ = −g by the recursion zⱼ₊₁ = Hzⱼ − (zⱼ′H²zⱼ / zⱼ′Hzⱼ)·zⱼ − (zⱼ₋₁′H²zⱼ / zⱼ₋₁′Hzⱼ₋₁)·zⱼ₋₁. */
    public ConjugateDirections recursion() {
        return new ConjugateDirections(search, Source.RECURSION, new double[0][]);
    }

    private static double[][] basis(double[][] vectors) {
        int n = vectors.length;
        if (n == 0
                || Arrays.stream(vectors).anyMatch(v -> v.length != n)
                || Matrices.solve(vectors, Vectors.unit(n, 0)).isEmpty()) {
            throw new IllegalArgumentException(
                    "The directions are no basis. Give n independent vectors of n entries each.");
        }
        return Vectors.copy(vectors);
    }

    @Override
    public String name() {
        String listed = Arrays.stream(vectors).map(Numbers::point).collect(Collectors.joining(", "));
        return new MethodName("conjugateDirections()")
                .option(source == Source.GIVEN ? "given" : "gramSchmidt", listed, "")
                .flag("recursion", source == Source.RECURSION)
                .option("lineSearch", search, USUAL)
                .toString();
    }

    @Override
    protected boolean dense() {
        return true;
    }

    @Override
    public Optional<String> refusal(Model model) {
        return vectors.length == 0 || vectors.length == model.dimension()
                ? super.refusal(model)
                : Optional.of("has " + vectors.length + " directions, and the problem " + model.dimension()
                        + " variables. Give one for each.");
    }

    private List<double[]> round(Point at) {
        if (source == Source.GIVEN) {
            return List.of(vectors);
        }
        int n = at.x().length;
        List<double[]> z = new ArrayList<>();
        List<double[]> hz = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            double[] u = source == Source.RECURSION
                    ? (j == 0 ? scale(-1, at.gradient()) : hz.get(j - 1))
                    : (vectors.length == 0 ? Vectors.unit(n, j) : vectors[j]);
            double[] next = u;
            for (int k = source == Source.RECURSION ? Math.max(0, j - 2) : 0; k < j; k++) {
                double curvature = dot(z.get(k), hz.get(k));
                next = curvature == 0 ? next : along(next, -dot(next, hz.get(k)) / curvature, z.get(k));
            }
            if (!(norm(next) > DEPENDENT * norm(u))) {
                break;
            }
            z.add(source == Source.RECURSION ? scale(1 / norm(next), next) : next);
            hz.add(times(at.hessian(), z.get(j)));
        }
        return z;
    }

    @Override
    Direction direction(Run run) {
        return new Direction() {
            private List<double[]> round = List.of();
            private int used;
            private int failures;

            @Override
            public double[] from(Point at) {
                if (used == round.size()) {
                    round = round(at);
                    used = 0;
                }
                double[] z = round.get(used++);
                return dot(z, at.gradient()) > 0 ? scale(-1, z) : z;
            }

            @Override
            public Length length() {
                return Length.ARBITRARY;
            }

            @Override
            public void moved(Point from, Point to, Step step) {
                failures = 0;
                step.figure("direction", used);
            }

            /** A direction along which f is already least is passed over. */
            @Override
            public boolean restart() {
                return ++failures < 2 * run.dimension();
            }
        };
    }
}
