package dev.nadir.analysis;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.convergence.Curvature;
import dev.nadir.convergence.Examination;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The first-order, second-order and higher-derivative tests, for a point of a problem without constraints. */
final class Classifier {
    private static final int HIGHEST_DERIVATIVE = 12;
    private static final int MOST_FOR_EIGENVALUES = 300;

    private final Examination found;
    private final double sign;
    private final double[][] hessian;
    private @Nullable Definiteness definiteness;

    /** The sign is −1 when the model's objective is the negative of the user's. */
    Classifier(Examination found, double sign) {
        this.found = found;
        this.sign = sign;
        Point at = found.point();
        boolean dense = at.x().length <= MOST_FOR_EIGENVALUES && Matrices.finite(at.hessian());
        hessian = dense
                ? Arrays.stream(at.hessian())
                        .map(row -> Arrays.stream(row)
                                .map(entry -> sign * entry + 0.0)
                                .toArray())
                        .toArray(double[][]::new)
                : new double[0][];
    }

    Verdict verdict() {
        if (!found.stationary()) {
            return notStationary(found.overruled() ? found.text() : slope(found.point()), hessian);
        }
        if (found.kink()) {
            return verdict(
                    signed(atAKink(found)),
                    "the point is on a kink whose slopes balance, and f improves in no direction that was tried");
        }
        Curvature curvature = found.curvature();
        boolean up = sign > 0 ? curvature.positive() : curvature.negative();
        boolean down = sign > 0 ? curvature.negative() : curvature.positive();
        if (!curvature.complete() && !(up && down)) {
            // A large problem's search ends at the first direction that leads down.
            return curvature.negative()
                    ? verdict(
                            PointKind.INCONCLUSIVE,
                            sign > 0 ? "no minimum" : "no maximum",
                            "the gradient is zero, but f improves along a direction of curvature")
                    : verdict(
                            PointKind.INCONCLUSIVE,
                            "the gradient is zero, but the Hessian is too ill-conditioned for its sign to be found at this size");
        }
        Definiteness signs = Definiteness.of(up, down, curvature.flat());
        definiteness = signs;
        double[] values = Spectrum.of(hessian).values();
        String why = values.length == 1
                ? "f′ is zero and f″ = " + Numbers.text(values[0], 4)
                : "the gradient is zero and the Hessian is " + signs.words()
                        + (values.length == 0 ? "" : ", with eigenvalues " + listed(values));
        return switch (signs) {
            case POSITIVE_DEFINITE -> strict(PointKind.MINIMUM, why);
            case NEGATIVE_DEFINITE -> strict(PointKind.MAXIMUM, why);
            case INDEFINITE -> verdict(PointKind.SADDLE, why);
            default ->
                higher(found.point(), maxNorm(found.newtonStep()))
                        .or(() -> FlatDirections.examine(found.point())
                                .map(flat -> strict(signed(flat.kind()), why + ", and " + flat.why())))
                        .orElseGet(() -> found.quadratic()
                                ? verdict(
                                        down
                                                ? PointKind.MAXIMUM
                                                : up || sign > 0 ? PointKind.MINIMUM : PointKind.MAXIMUM,
                                        why + ". As f is quadratic that decides it, but the optimum is not unique")
                                : verdict(
                                        PointKind.INCONCLUSIVE,
                                        why + Minors.listed(hessian) + ", so the second-order test is inconclusive"));
        };
    }

    static Verdict notStationary(String explanation, double[][] hessian) {
        return new Verdict(PointKind.NOT_STATIONARY, "not stationary", explanation, hessian, null, null);
    }

    static String slope(Point at) {
        return "Not stationary: "
                + (at.smooth()
                        ? "the gradient's norm is " + Numbers.brief(at.gradientNorm())
                        : "f has no finite gradient there")
                + ".";
    }

    /** Probes decide in one variable. In several they prove nothing, so the smooth part must curve upwards too. */
    static PointKind atAKink(Examination found) {
        return found.point().x().length == 1 || found.curvature().definite()
                ? PointKind.MINIMUM
                : PointKind.INCONCLUSIVE;
    }

    private PointKind signed(PointKind kind) {
        return sign > 0
                ? kind
                : kind == PointKind.MINIMUM ? PointKind.MAXIMUM : kind == PointKind.MAXIMUM ? PointKind.MINIMUM : kind;
    }

    private Verdict strict(PointKind kind, String why) {
        return verdict(kind, Verdict.phrase(kind).replace("a local", "a strict local"), why);
    }

    private Verdict verdict(PointKind kind, String why) {
        return verdict(kind, Verdict.phrase(kind), why);
    }

    private Verdict verdict(PointKind kind, String phrase, String why) {
        return new Verdict(
                kind,
                phrase,
                Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1) + ": " + why + ".",
                hessian,
                definiteness,
                null);
    }

    /** In one variable the first derivative that is not zero decides: of odd order no extremum, of even order by its sign. */
    private Optional<Verdict> higher(Point at, double distance) {
        Optional<double[]> known = at.x().length == 1
                ? at.model().objective().higherDerivatives(at.x()[0], HIGHEST_DERIVATIVE)
                : Optional.empty();
        return known.map(all -> scale(sign, all)).filter(Vectors::finite).flatMap(derivatives -> {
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
                            ? verdict(PointKind.SADDLE, "an inflection, and no extremum", why)
                            : strict(derivatives[order] > 0 ? PointKind.MINIMUM : PointKind.MAXIMUM, why));
        });
    }

    private static String listed(double[] values) {
        return values.length > 6
                ? "from " + Numbers.text(values[0], 4) + " to " + Numbers.text(values[values.length - 1], 4)
                : Arrays.stream(values)
                        .mapToObj(value -> Numbers.text(value, 4))
                        .collect(Collectors.joining(", "));
    }
}
