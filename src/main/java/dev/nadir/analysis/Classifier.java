package dev.nadir.analysis;

import dev.nadir.convergence.NewtonStep;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Degree;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** The first-order, second-order and higher-derivative tests, for a point of a problem without constraints. */
final class Classifier {
    private static final int HIGHEST_DERIVATIVE = 12;

    /** Lanczos's estimates resolve no smaller eigenvalue, beside the greatest. */
    private static final double RESOLVED = 1e-8;

    private Classifier() {}

    /** The point's model holds the objective as the user wrote it. */
    static Verdict classify(Point at, boolean stationary) {
        boolean dense = at.x().length <= NewtonStep.MOST_DENSE;
        double[][] hessian = dense && Matrices.finite(at.hessian()) ? at.hessian() : new double[0][];
        if (!stationary) {
            String why = at.smooth()
                    ? "the gradient's norm is " + Numbers.brief(at.gradientNorm())
                    : "f has no finite gradient there";
            return verdict(PointKind.NOT_STATIONARY, "not stationary", why, hessian);
        }
        if (!dense) {
            return large(at);
        }
        if (hessian.length == 0) {
            return verdict(PointKind.INCONCLUSIVE, "the gradient is zero, but the Hessian is not finite", hessian);
        }
        Curvature curvature = Curvature.at(at, at::neighbour);
        Definiteness definiteness =
                Definiteness.of(curvature.count(1) > 0, curvature.count(-1) > 0, curvature.count(0) > 0);
        double[] values = Spectrum.of(hessian).values();
        String why = values.length == 1
                ? "f′ is zero and f″ = " + Numbers.text(values[0], 4)
                : "the gradient is zero and the Hessian is " + definiteness.words() + ", with eigenvalues "
                        + listed(values);
        return switch (definiteness) {
            case POSITIVE_DEFINITE -> strict(PointKind.MINIMUM, why, hessian);
            case NEGATIVE_DEFINITE -> strict(PointKind.MAXIMUM, why, hessian);
            case INDEFINITE -> verdict(PointKind.SADDLE, why, hessian);
            default -> higher(at, curvature.distance()).orElseGet(() -> semidefinite(at, definiteness, why));
        };
    }

    private static Verdict semidefinite(Point at, Definiteness definiteness, String why) {
        boolean convex = definiteness == Definiteness.POSITIVE_SEMIDEFINITE;
        return at.model().objective().degree().atMost(Degree.QUADRATIC)
                ? verdict(
                        convex ? PointKind.MINIMUM : PointKind.MAXIMUM,
                        why + ". As f is quadratic that decides it, but the optimum is not unique",
                        at.hessian())
                : verdict(PointKind.INCONCLUSIVE, why + ", so the second-order test is inconclusive", at.hessian());
    }

    /** In one variable the first derivative that is not zero decides: of odd order no extremum, of even order by its sign. */
    private static Optional<Verdict> higher(Point at, double distance) {
        Optional<double[]> known = at.x().length == 1
                ? at.model().objective().higherDerivatives(at.x()[0], HIGHEST_DERIVATIVE)
                : Optional.empty();
        return known.filter(Vectors::finite).flatMap(derivatives -> {
            // The point is only near the stationary one, so take the Taylor term that rules a little further out.
            double logRadius = StrictMath.log(Math.max(200 * distance, 1e-7 * Math.abs(at.x()[0]) + 1e-30));
            int order = 0;
            double greatest = Double.NEGATIVE_INFINITY;
            double logTerm = logRadius;
            for (int k = 2; k <= HIGHEST_DERIVATIVE; k++) {
                logTerm += logRadius - StrictMath.log(k);
                if (logTerm + StrictMath.log(Math.abs(derivatives[k])) > greatest) {
                    greatest = logTerm + StrictMath.log(Math.abs(derivatives[k]));
                    order = k;
                }
            }
            if (order <= 2 || order == HIGHEST_DERIVATIVE) {
                return Optional.empty();
            }
            String why = "the second-order test is inconclusive, but the first derivative that is not zero has "
                    + (order % 2 == 0 ? "even" : "odd") + " order " + order + " and is "
                    + Numbers.text(derivatives[order], 4);
            return Optional.of(
                    order % 2 == 1
                            ? verdict(PointKind.SADDLE, "an inflection, and no extremum", why, at.hessian())
                            : strict(
                                    derivatives[order] > 0 ? PointKind.MINIMUM : PointKind.MAXIMUM, why, at.hessian()));
        });
    }

    private static Verdict large(Point at) {
        Lanczos lanczos = new Lanczos(at);
        double least = lanczos.least();
        double greatest = lanczos.greatest();
        double zero = RESOLVED * Math.max(-least, greatest);
        PointKind kind = least < -zero && greatest > zero
                ? PointKind.SADDLE
                : least - lanczos.error(true) > zero
                        ? PointKind.MINIMUM
                        : greatest + lanczos.error(false) < -zero ? PointKind.MAXIMUM : PointKind.INCONCLUSIVE;
        return verdict(
                kind,
                "the gradient is zero, and Lanczos's method estimates that the Hessian's eigenvalues run from "
                        + Numbers.brief(least) + " to " + Numbers.brief(greatest),
                new double[0][]);
    }

    private static String listed(double[] values) {
        return values.length > 6
                ? "from " + Numbers.text(values[0], 4) + " to " + Numbers.text(values[values.length - 1], 4)
                : Arrays.stream(values)
                        .mapToObj(value -> Numbers.text(value, 4))
                        .collect(Collectors.joining(", "));
    }

    private static Verdict strict(PointKind kind, String why, double[][] hessian) {
        return verdict(kind, Verdict.phrase(kind).replace("a local", "a strict local"), why, hessian);
    }

    private static Verdict verdict(PointKind kind, String why, double[][] hessian) {
        return verdict(kind, Verdict.phrase(kind), why, hessian);
    }

    private static Verdict verdict(PointKind kind, String phrase, String why, double[][] hessian) {
        return new Verdict(
                kind,
                phrase,
                Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1) + ": " + why + ".",
                hessian,
                null);
    }
}
