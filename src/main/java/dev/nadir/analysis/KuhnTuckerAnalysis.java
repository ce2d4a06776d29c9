package dev.nadir.analysis;

import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.analysis.KuhnTucker.Conclusion;
import dev.nadir.analysis.KuhnTucker.Findings;
import dev.nadir.analysis.KuhnTucker.Row;
import dev.nadir.convergence.Examination;
import dev.nadir.convergence.MultiplierEstimate.Aim;
import dev.nadir.model.Constraint;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Draws the Kuhn–Tucker table and its conclusion from the judge's examination of a point. */
final class KuhnTuckerAnalysis {
    private KuhnTuckerAnalysis() {}

    /** The examination is for a minimum, and {@code again} repeats it for other signs of the multipliers. */
    static KuhnTucker of(Point at, Examination low, Function<Aim, Examination> again) {
        if (low.stationary() && (low.minimum() || low.kink())) {
            return stationary(
                    at,
                    low,
                    1,
                    low.kink() ? KuhnTuckerWording.onAKink(Classifier.atAKink(low)) : extremum(low, PointKind.MINIMUM));
        }
        if (low.feasible() && !low.overruled()) {
            Examination high = again.apply(Aim.MAXIMUM);
            boolean descends = low.stationary() && low.curvature().negative();
            if (high.stationary() && high.minimum() && (descends || !low.stationary())) {
                return stationary(at, descends ? low : high, descends ? 1 : -1, extremum(high, PointKind.MAXIMUM));
            }
            if (low.stationary()) {
                boolean saddle = descends
                        && (low.curvature().positive()
                                || !high.stationary()
                                || high.curvature().negative());
                return stationary(
                        at, low, 1, saddle ? KuhnTuckerWording.saddle() : KuhnTuckerWording.undecided(descends));
            }
        }
        Examination free = again.apply(Aim.EITHER);
        List<Row> rows = KuhnTuckerTable.of(at, free);
        List<Constraint> constraints = at.model().constraints();
        IntPredicate equality =
                i -> i < constraints.size() && constraints.get(i).equality();
        Optional<Row> broken = IntStream.range(0, rows.size())
                .filter(i ->
                        !low.feasible() && (equality.test(i) || !(rows.get(i).value() <= 0)))
                .mapToObj(rows::get)
                .max(Comparator.comparingDouble(row -> Math.abs(row.value())));
        Optional<Row> pulling = IntStream.range(0, rows.size())
                .filter(i ->
                        free.stationary() && !equality.test(i) && rows.get(i).multiplier() < 0)
                .mapToObj(rows::get)
                .min(Comparator.comparingDouble(Row::multiplier));
        Conclusion conclusion = broken.map(KuhnTuckerWording::infeasible)
                .or(() -> pulling.map(KuhnTuckerWording::wrongSign))
                .orElseGet(() -> new Conclusion(PointKind.NOT_STATIONARY, low.text()));
        return new KuhnTucker(
                rows,
                constraints,
                new Findings(conclusion, low.feasible(), KuhnTuckerTable.regular(at, free), false, new double[0]));
    }

    private static Conclusion extremum(Examination found, PointKind kind) {
        return KuhnTuckerWording.extremum(kind, found.curvature().definite());
    }

    private static KuhnTucker stationary(Point at, Examination found, double sign, Conclusion conclusion) {
        double[] eigenvalues = scale(sign, found.curvature().eigenvalues());
        Arrays.sort(eigenvalues);
        return new KuhnTucker(
                KuhnTuckerTable.of(at, found),
                at.model().constraints(),
                new Findings(
                        conclusion,
                        true,
                        KuhnTuckerTable.regular(at, found),
                        found.curvature().strictlyComplementary(),
                        eigenvalues));
    }
}
