package dev.nadir.analysis;

import dev.nadir.annotation.Internal;
import dev.nadir.convergence.Examination;
import dev.nadir.convergence.Judge;
import dev.nadir.convergence.Tolerance;
import dev.nadir.linalg.Spectrum;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the optimality conditions say of a point. It speaks of the objective as written: {@code maximize} seeks a MAXIMUM. */
public final class Verdict {
    private final PointKind kind;
    private final String phrase;
    private final String explanation;
    private final double[][] hessian;
    private final @Nullable Definiteness definiteness;
    private final @Nullable KuhnTucker conditions;

    Verdict(
            PointKind kind,
            String phrase,
            String explanation,
            double[][] hessian,
            @Nullable Definiteness definiteness,
            @Nullable KuhnTucker conditions) {
        this.definiteness = definiteness;
        this.kind = kind;
        this.phrase = phrase;
        this.explanation = explanation;
        this.hessian = hessian;
        this.conditions = conditions;
    }

    /**
     * Examines a point.
     *
     * @param tolerances tried in turn, until the point passes
     * @param maximize whether the model's objective is the negative of the user's
     */
    @Internal
    public static Verdict of(Point at, Judge judge, List<Tolerance> tolerances, boolean maximize) {
        if (!at.finite()) {
            return new Verdict(
                    PointKind.NOT_STATIONARY,
                    "undefined",
                    "The objective is not finite at this point.",
                    new double[0][],
                    null,
                    null);
        }
        if (judge.farOff(at)) {
            return Classifier.notStationary(Classifier.slope(at), new double[0][]);
        }
        Iterator<Tolerance> looser = tolerances.iterator();
        Examination found = judge.examine(at, looser.next());
        while (!found.stationary() && looser.hasNext()) {
            found = judge.examine(at, looser.next());
        }
        if (!at.model().restricted()) {
            return new Classifier(found, maximize ? -1 : 1).verdict();
        }
        KuhnTucker conditions =
                KuhnTuckerAnalysis.of(at, found, aim -> judge.examine(at, tolerances.get(tolerances.size() - 1), aim));
        PointKind kind = switch (conditions.kind()) {
            case MINIMUM -> maximize ? PointKind.MAXIMUM : PointKind.MINIMUM;
            case MAXIMUM -> maximize ? PointKind.MINIMUM : PointKind.MAXIMUM;
            default -> conditions.kind();
        };
        return new Verdict(
                kind,
                conditions.feasible() ? phrase(kind) : "not feasible",
                conditions.explanation(maximize),
                new double[0][],
                null,
                conditions);
    }

    /** This verdict on an epigraph, as one on the model that the epigraph stood for. */
    @Internal
    public Verdict restated(Model model) {
        KuhnTucker own = conditions == null || !model.restricted()
                ? null
                : conditions.restated(model.constraints().size());
        String words = kind == PointKind.NOT_STATIONARY || conditions == null
                ? explanation
                : Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1)
                        + ", by the Kuhn–Tucker conditions and the second-order test with abs, max and min written as inequalities.";
        return new Verdict(kind, phrase, words, new double[0][], null, own);
    }

    static String phrase(PointKind kind) {
        return switch (kind) {
            case MINIMUM -> "a local minimum";
            case MAXIMUM -> "a local maximum";
            case SADDLE -> "a saddle point";
            case INCONCLUSIVE -> "a stationary point of undecided kind";
            case NOT_STATIONARY -> "not stationary";
        };
    }

    /** The kind of the point. */
    public PointKind kind() {
        return kind;
    }

    /** The kind in a few words, such as "a strict local minimum". */
    public String phrase() {
        return phrase;
    }

    /** The Hessian's eigenvalues, ascending; with constraints, the reduced Hessian's. Empty for a large problem. */
    public double[] eigenvalues() {
        return conditions != null
                ? conditions.eigenvalues()
                : Spectrum.of(hessian).values();
    }

    /** The greatest eigenvalue over the least, in magnitude; NaN where there are none. */
    public double conditionNumber() {
        return new Spectrum(eigenvalues(), new double[0][]).condition();
    }

    /** The Hessian's leading principal minors, for up to ten variables and no constraints. */
    public double[] leadingMinors() {
        return Minors.leading(small());
    }

    /** The Hessian's definiteness, for up to ten variables and no constraints. An eigenvalue that tends to zero as the point nears the stationary one counts as zero. */
    public Definiteness definiteness() {
        double[][] matrix = small();
        return definiteness != null ? definiteness : Minors.definiteness(matrix);
    }

    private double[][] small() {
        if (hessian.length == 0 || hessian.length > Minors.MOST_VARIABLES) {
            throw new IllegalStateException(
                    "Minors are for a finite Hessian of up to ten variables, without constraints. Use eigenvalues().");
        }
        return hessian;
    }

    /** The Kuhn–Tucker analysis, for a problem with constraints or bounds. */
    public Optional<KuhnTucker> kuhnTucker() {
        return Optional.ofNullable(conditions);
    }

    /** The finding and its reasons, in plain words. */
    @Override
    public String toString() {
        return explanation;
    }
}
