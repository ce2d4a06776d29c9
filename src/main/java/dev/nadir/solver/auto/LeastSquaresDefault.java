package dev.nadir.solver.auto;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.solver.leastsquares.ResidualMethod;
import java.util.List;
import java.util.Optional;

/**
 * What Nadir uses for a sum of squares, with or without bounds: Levenberg–Marquardt, helped by second derivatives where
 * large residuals slow it, and by other starts where it is stuck. A problem with many variables goes to the general
 * default, which needs no Jacobian.
 */
@Internal
public final class LeastSquaresDefault extends ResidualMethod {
    /** Beyond this a decomposition of the Jacobian takes seconds. */
    private static final int MOST_DENSE = 300;

    /** A fit that needs more than this is crawling along a valley without end. */
    private static final int MOST_ITERATIONS = 5000;

    /** The default has no options. */
    public LeastSquaresDefault() {}

    @Override
    public String name() {
        return "default";
    }

    @Override
    public boolean isDefault() {
        return true;
    }

    /** The default for the sum of squares as a plain function. */
    static Method general(Model model) {
        return model.bounds().any() ? ConstrainedDefault.frugal() : new UnconstrainedDefault();
    }

    private boolean dense(Model model) {
        return model.dimension() <= MOST_DENSE && super.refusal(model).isEmpty();
    }

    @Override
    public Optional<String> refusal(Model model) {
        return dense(model) ? Optional.empty() : general(model).refusal(model);
    }

    @Override
    public List<Stop> limits(Model model) {
        return dense(model)
                ? List.of(Stop.iterations(MOST_ITERATIONS))
                : general(model).limits(model);
    }

    /** Overflow says that the start has the wrong size, and all zeros are no choice of the user's: both are left. */
    @Override
    public boolean startsAt(Point start) {
        if (super.startsAt(start) || !dense(start.model()) || start.model().roots()) {
            return super.startsAt(start);
        }
        return start.value() == Double.POSITIVE_INFINITY || Vectors.maxNorm(start.x()) == 0;
    }

    @Override
    public Stepper start(Run run) {
        return dense(run.model())
                ? new LeastSquaresRelay(run)
                : general(run.model()).start(run);
    }
}
