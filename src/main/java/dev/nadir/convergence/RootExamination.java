package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Rows;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Rounding;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Whether a point solves equations, each in its own units. A mere minimum of ‖F‖ does not. */
final class RootExamination {
    /** An equation that is not zero to rounding is tried this far along its own gradient, the worst first. */
    private static final int MOST_TRIED = 8;

    private final Judge judge;
    private final Point at;
    private final Rows jacobian;
    private final double[] rounding;

    /** For each equation, Σ|∂r/∂xⱼ||xⱼ|: its change over the variables' own magnitudes. */
    private final double[] reach;

    RootExamination(Judge judge, Point at) {
        this.judge = judge;
        this.at = at;
        int n = at.x().length;
        double[] r = at.residuals();
        reach = new double[r.length];
        jacobian = (at.model().form().large()
                        ? at.sparse().jacobian(at.x()).map(Rows.class::cast)
                        : Optional.<Rows>empty())
                .orElseGet(() -> Rows.of(Vectors.rows(at.jacobian(), n)));
        IntStream.range(0, r.length)
                .forEach(i -> jacobian.visit(i, (j, slope) -> {
                    double term = Math.abs(slope * at.x()[j]);
                    reach[i] += Double.isFinite(term) ? term : 0;
                }));
        double[] known = Objects.requireNonNull(at.model().residuals())
                .rounding(at.x())
                .map(Rounding::entries)
                .orElseGet(() -> scale(EPSILON, reach));
        rounding = Arrays.stream(known)
                .map(bound -> Double.isFinite(bound) ? Noise.MARGIN * bound : 0)
                .toArray();
    }

    ConvergenceCriterion.Finding finding(Tolerance tolerance) {
        int[] open = open(tolerance);
        RootExamination last = this;
        // Setting one variable to zero may show another to be bound for zero too.
        for (int round = 0; round < MOST_TRIED && open.length > 0; round++) {
            double[] y = last.zeroed(open, tolerance);
            if (Arrays.equals(y, last.at.x())) {
                break;
            }
            last = new RootExamination(judge, at.neighbour(y));
            open = last.open(tolerance);
        }
        String greatest = "the greatest residual is " + Numbers.brief(maxNorm(at.residuals()));
        if (open.length > 0 || at.violation() > tolerance.violation()) {
            return new ConvergenceCriterion.Finding(
                    false,
                    "The point is no root: " + greatest
                            + ", which is more than rounding explains. The equations may have none; try another start.");
        }
        return last.faded()
                .map(
                        why -> new ConvergenceCriterion.Finding(
                                false,
                                "The point is no root: a residual only fades away, until rounding hides it. Try another start."))
                .orElse(new ConvergenceCriterion.Finding(
                        true,
                        "The equations hold: " + greatest
                                + ", and each is zero to within its own rounding, or a change of x by "
                                + Numbers.brief(Tolerance.STRICT.step()) + " of its size."));
    }

    /** The equations that do not hold. */
    private int[] open(Tolerance tolerance) {
        double[] r = at.residuals();
        int[] open = IntStream.range(0, r.length)
                .filter(i -> !(Math.abs(r[i]) <= rounding[i]))
                .toArray();
        boolean near = !tolerance.strict()
                && Arrays.stream(open)
                        .allMatch(i ->
                                Math.abs(r[i]) <= Math.min(tolerance.violation(), Tolerance.STRICT.step() * reach[i]));
        return near
                        && Arrays.stream(open)
                                .boxed()
                                .sorted(Comparator.comparingDouble(i -> -Math.abs(r[i]) / reach[i]))
                                .limit(MOST_TRIED)
                                .allMatch(this::yields)
                ? new int[0]
                : open;
    }

    /** Whether Newton's step for one equation halves it, as it does not at a minimum that misses zero by a hair. */
    private boolean yields(int i) {
        double[] y = at.x().clone();
        jacobian.visit(i, (j, slope) -> y[j] -= at.residuals()[i] / reach[i] * Math.signum(slope) * Math.abs(y[j]));
        return Math.abs(at.neighbour(judge.box.project(y)).residuals()[i])
                <= Math.abs(at.residuals()[i]) / 2 + rounding[i];
    }

    private double[] zeroed(int[] open, Tolerance tolerance) {
        double[] y = at.x().clone();
        double[] sizes = judge.sizes.forErrors(y);
        Arrays.stream(open)
                .forEach(i -> jacobian.visit(
                        i,
                        (j, slope) -> y[j] = slope != 0
                                        && Math.abs(y[j]) <= tolerance.step() * sizes[j]
                                        && judge.box.clamp(j, 0) == 0
                                ? 0
                                : y[j]));
        return y;
    }

    /** Where rounding, and not the slope, is what holds an equation at zero, the ground may be level for ever. */
    private Optional<String> faded() {
        boolean blurred =
                IntStream.range(0, reach.length).anyMatch(i -> rounding[i] > Tolerance.LOOSE.step() * reach[i]);
        return blurred ? judge.examine(at, Tolerance.TYPED).levelGround() : Optional.empty();
    }
}
