package dev.nadir.solver.constrained.penalty;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Derivatives;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The function that an inner run minimises. Its argument z starts with x. Its derivatives are put together from those
 * of f and the constraints, since differences of the whole would lose every digit to a small μ.
 */
@Internal
public abstract class Merit implements ScalarFunction {
    final Run run;
    private @Nullable Point last;

    Merit(Run run) {
        this.run = run;
    }

    abstract double value(Point at, double[] z);

    abstract double[] gradient(Point at, double[] z);

    /** The multipliers that a minimum at z implies. */
    public abstract double[] multipliers(Point at, double[] z);

    /** Whether f may be evaluated at x. */
    boolean admits(double[] x) {
        return true;
    }

    @Override
    public int dimension() {
        return run.dimension();
    }

    @Override
    public Derivatives derivatives() {
        return Derivatives.SUPPLIED;
    }

    /** The inner run has counted this evaluation already. */
    @Override
    public double value(double[] z) {
        double[] x = Arrays.copyOf(z, run.dimension());
        if (!admits(x)) {
            return Double.POSITIVE_INFINITY;
        }
        last = run.known(x, run.model().objective().value(x));
        return last.defined() ? value(last, z) : Double.NaN;
    }

    @Override
    public double valueAndGradient(double[] z, double[] gradient) {
        if (!admits(Arrays.copyOf(z, run.dimension())) || !point(z).defined()) {
            Arrays.fill(gradient, Double.NaN);
            return Double.NaN;
        }
        System.arraycopy(gradient(point(z), z), 0, gradient, 0, z.length);
        return value(point(z), z);
    }

    /** The model at z, evaluated anew unless it was the last one. */
    Point point(double[] z) {
        double[] x = Arrays.copyOf(z, run.dimension());
        if (last == null || !Arrays.equals(last.x(), x)) {
            last = run.at(x);
        }
        return last;
    }
}
