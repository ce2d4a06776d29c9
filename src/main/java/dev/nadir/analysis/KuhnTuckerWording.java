package dev.nadir.analysis;

import dev.nadir.analysis.KuhnTucker.Conclusion;
import dev.nadir.analysis.KuhnTucker.Row;
import dev.nadir.text.Numbers;

/** The words of the Kuhn–Tucker analysis. Under a maximisation the analysed function is −f, so the names swap. */
final class KuhnTuckerWording {
    private KuhnTuckerWording() {}

    static Conclusion extremum(PointKind kind, boolean strict) {
        boolean sought = kind == PointKind.MINIMUM;
        String conditions = sought
                ? ": the Kuhn–Tucker conditions hold, and "
                : ", the opposite of what is sought: the Kuhn–Tucker conditions hold for it, and ";
        String reason = strict
                ? "so does the second-order test."
                : "with linear constraints and at most a quadratic f the second order is all there is. Points beside"
                        + " it are as good.";
        String start = strict ? "A strict local " : "A local ";
        return new Conclusion(
                kind,
                start + (sought ? "minimum" : "maximum") + conditions + reason,
                start + (sought ? "maximum" : "minimum") + conditions + reason);
    }

    static Conclusion saddle() {
        return new Conclusion(
                PointKind.SADDLE,
                "A saddle: the Kuhn–Tucker conditions hold, but the second-order test fails. The objective rises along"
                        + " some feasible directions and falls along others.");
    }

    static Conclusion undecided(boolean descends) {
        if (!descends) {
            return new Conclusion(
                    PointKind.INCONCLUSIVE,
                    "Inconclusive: the Kuhn–Tucker conditions hold, but the second-order test does not decide.");
        }
        String rest = ": the Kuhn–Tucker conditions hold, but the objective improves along a feasible direction of"
                + " curvature. The second-order test does not decide what else the point is.";
        return new Conclusion(PointKind.INCONCLUSIVE, "No minimum" + rest, "No maximum" + rest);
    }

    static Conclusion infeasible(Row row) {
        return new Conclusion(
                PointKind.NOT_STATIONARY,
                "Not feasible: " + row.text()
                        + (Double.isNaN(row.value())
                                ? " is undefined there."
                                : " is broken by " + Numbers.brief(Math.abs(row.value())) + "."));
    }

    static Conclusion wrongSign(Row row) {
        return new Conclusion(
                PointKind.NOT_STATIONARY,
                "Not a Kuhn–Tucker point: the multiplier of " + row.text() + " is " + Numbers.brief(row.multiplier())
                        + ", below zero, so the objective improves on leaving that constraint.");
    }

    static String caveats(boolean regular, boolean strict) {
        return (regular
                        ? " The point is regular"
                        : " The point is not regular (the gradients of the active constraints are dependent, so the"
                                + " multipliers are not unique)")
                + (strict
                        ? ", and strict complementarity holds."
                        : ", and strict complementarity fails: an active inequality has a zero multiplier.");
    }

    static Conclusion onAKink(PointKind kind) {
        String reason =
                ": the point is on a kink whose slopes balance, and the objective improves in no direction that was tried.";
        return kind == PointKind.MINIMUM
                ? new Conclusion(kind, "A local minimum" + reason, "A local maximum" + reason)
                : new Conclusion(kind, "Inconclusive" + reason);
    }
}
