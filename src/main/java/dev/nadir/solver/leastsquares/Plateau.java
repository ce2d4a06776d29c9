package dev.nadir.solver.leastsquares;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds variables that have lost their effect, as b has in exp(−bt) once bt is large. The gradient vanishes on such a
 * plateau, though it is no minimum. A variable that has no effect anywhere is merely undetermined.
 */
@Internal
public final class Plateau {
    /** A change of r, or of f, by less than this share is no effect. */
    private static final double FAINT = 1e-8;

    /** How much more than its slope promises a variable must do elsewhere. */
    private static final double AWAKE = 1e3;

    private static final double[] FACTORS = {1e-1, 1e1, 1e-3, 1e3, -1, 1e-6, 1e6, 1e-12, 1e12};

    private Plateau() {}

    /** The variables whose columns are so small that they may be on a plateau. It costs no evaluation. */
    public static int[] suspects(Linearisation here) {
        if (!here.finite() || here.exact() || here.loose.length < movable(here)) {
            return new int[0];
        }
        double[] x = here.at.x();
        return Arrays.stream(here.loose)
                .filter(j -> here.columnNorms[j] * Math.max(1, Math.abs(x[j])) <= FAINT * Math.sqrt(here.at.value()))
                .toArray();
    }

    // An amplitude that a bound holds at zero takes the effect from its rate, at a true minimum.
    private static long movable(Linearisation here) {
        Bounds bounds = here.at.model().bounds();
        return IntStream.range(0, bounds.dimension())
                .filter(j -> bounds.lower(j) < bounds.upper(j))
                .count();
    }

    /** The end of a run that has stopped on a plateau. */
    public static Optional<Step> end(Run run, Linearisation here) {
        int[] flat =
                Arrays.stream(suspects(here)).filter(j -> flat(run, here.at, j)).toArray();
        if (flat.length == 0 || !wakes(run, here, flat)) {
            return Optional.empty();
        }
        List<String> names =
                Arrays.stream(flat).mapToObj(run.model().variables()::get).toList();
        return Optional.of(Step.end(
                Status.STALLED,
                "The run is stuck on a plateau: here the residuals respond to "
                        + String.join(", ", names)
                        + " by less than 1e-8 of their size, though they do respond elsewhere."
                        + " Start where the model comes near the data, with from(…)."));
    }

    /** Whether f fails to rise on one side, near and far. */
    private static boolean flat(Run run, Point at, int j) {
        double size = Math.max(1, Math.abs(at.x()[j]));
        return IntStream.of(1, -1)
                .anyMatch(side -> level(run, at, j, side * 0.1 * size) && level(run, at, j, side * 10 * size));
    }

    private static boolean level(Run run, Point at, int j, double move) {
        double[] y = at.x().clone();
        y[j] = run.model().bounds().clamp(j, y[j] + move);
        return y[j] != at.x()[j] && run.withResiduals(y).value() <= (1 + FAINT) * at.value();
    }

    /** Whether the variables have an effect at another size, together or alone. */
    private static boolean wakes(Run run, Linearisation here, int[] flat) {
        for (double factor : FACTORS) {
            if (responds(run, here, flat, factor)
                    || (flat.length > 1
                            && Arrays.stream(flat).anyMatch(j -> responds(run, here, new int[] {j}, factor)))) {
                return true;
            }
        }
        return false;
    }

    private static boolean responds(Run run, Linearisation here, int[] variables, double factor) {
        double[] x = here.at.x();
        double[] y = x.clone();
        double promised = 0;
        for (int j : variables) {
            y[j] = run.model().bounds().clamp(j, factor * (x[j] == 0 ? 1 : x[j]));
            promised += here.columnNorms[j] * Math.abs(y[j] - x[j]);
        }
        double change = Vectors.distance(run.withResiduals(y).residuals(), here.at.residuals());
        return change > AWAKE * promised + FAINT * Math.sqrt(here.at.value());
    }
}
