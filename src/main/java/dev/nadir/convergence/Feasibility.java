package dev.nadir.convergence;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Constraints;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Whether a point meets the constraints, each in its own units. */
final class Feasibility {
    private Feasibility() {}

    /** The constraint or bound that is broken most, beyond a margin of the variables' sizes. */
    static Optional<ActiveConstraint> broken(Point at, List<ActiveConstraint> contacts, Tolerance tolerance) {
        return contacts.stream()
                .filter(contact -> !contact.holds(tolerance.feasible())
                        && (tolerance.strict() || !rounded(at.model(), contact.index(), at.x(), contact.value())))
                .max(Comparator.comparingDouble(contact -> Math.abs(contact.value())));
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
    static int[] brokenAtTheLimit(Point at, double[] step, Tolerance tolerance) {
        double[] y = at.model().bounds().project(Vectors.add(at.x(), step));
        Constraints constraints = at.model().constraints();
        double[] values = constraints.values(y);
        return IntStream.range(0, constraints.size())
                .filter(i -> {
                    double violation = constraints.get(i).violation(values[i]);
                    double reach = 0;
                    for (int j = 0; violation > 0 && j < y.length; j++) {
                        double slope = Math.abs(at.normals()[i][j]);
                        reach += Double.isFinite(slope) ? slope * Math.max(Noise.resolution(at, j), Math.abs(y[j])) : 0;
                    }
                    return violation > tolerance.step() * reach
                            && Double.isFinite(violation)
                            && !rounded(at.model(), i, y, violation);
                })
                .toArray();
    }
}
