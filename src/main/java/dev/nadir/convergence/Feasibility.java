package dev.nadir.convergence;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Constraints;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import java.util.List;
import java.util.stream.IntStream;

/** Whether a point meets the constraints, each in its own units. */
final class Feasibility {
    private Feasibility() {}

    /** Whether each constraint and bound holds, within a margin of the variables' sizes. */
    static boolean holds(Point at, List<ActiveConstraint> contacts, Tolerance tolerance) {
        return contacts.isEmpty()
                || contacts.stream()
                        .allMatch(contact -> contact.holds(tolerance.feasible())
                                || (!tolerance.strict()
                                        && rounded(at.model(), contact.index(), at.x(), contact.value())));
    }

    private static boolean rounded(Model model, int index, double[] x, double value) {
        return index < model.constraints().size()
                && model.constraints()
                        .get(index)
                        .function()
                        .rounding(x)
                        .filter(known -> Math.abs(value) <= known.value())
                        .isPresent();
    }

    /**
     * The constraints that do not hold at the end of Newton's step, beside the variables' own magnitudes. Sizes that come
     * from the start can hide a conflict among variables that have become far smaller.
     */
    static int[] brokenAtTheLimit(Point at, double[] step, double[] blur, Tolerance tolerance) {
        if (at.model().constraints().isEmpty()) {
            return new int[0];
        }
        double[] y = at.model().bounds().project(Vectors.add(at.x(), step));
        Constraints constraints = at.model().constraints();
        double[] values = constraints.values(y);
        double[] resolutions = Noise.resolutions(at);
        return IntStream.range(0, constraints.size())
                .filter(i -> {
                    double violation = constraints.get(i).violation(values[i]);
                    double[] reach = {0};
                    if (violation > 0) {
                        at.normalRows()
                                .visit(
                                        i,
                                        (j, slope) -> reach[0] += Double.isFinite(slope)
                                                ? Math.abs(slope)
                                                        * (tolerance.step() * Math.max(resolutions[j], Math.abs(y[j]))
                                                                + blur[j])
                                                : 0);
                    }
                    return violation > reach[0] && Double.isFinite(violation) && !rounded(at.model(), i, y, violation);
                })
                .toArray();
    }
}
