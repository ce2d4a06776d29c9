package dev.nadir.analysis;

import static dev.nadir.model.Vectors.norm;

import dev.nadir.model.Bounds;
import dev.nadir.solver.Optimality;
import dev.nadir.solver.Point;
import java.util.Optional;

/** The default test of convergence, for a model that has no constraints but bounds. */
public final class Stationarity implements Optimality {
    /** After a failed test the gradient must fall by a factor between these before the Hessian is formed again. */
    private static final double LEAST_FALL = 0.5;

    private static final double GREATEST_FALL = 1e-3;

    /** A slope this small has come by underflow, down a tail such as that of exp(−x). */
    private static final double UNDERFLOW = 1e-280;

    private final Tolerances tolerances;
    private double nextGradient = Double.POSITIVE_INFINITY;
    private boolean fading;

    public Stationarity(Point start) {
        tolerances = new Tolerances(start.x(), start.value());
    }

    @Override
    public Optional<String> passes(Point at) {
        double length = gradientNorm(at);
        // The norm is at most √n times the greatest entry, so most iterates fail without another pass over x.
        double most = Tolerances.GRADIENT * Math.max(1, Math.abs(at.value())) * Math.sqrt(at.x().length);
        if (!(length <= Math.min(most, nextGradient))) {
            return Optional.empty();
        }
        double gradient = relativeGradient(at);
        if (gradient > Tolerances.GRADIENT || (fading && length < UNDERFLOW)) {
            return Optional.empty();
        }
        NewtonStep newton = NewtonStep.at(at);
        Finding finding = tolerances.strict(newton, at.x(), gradient);
        if (finding.optimal()) {
            return Optional.of(finding.text());
        }
        double distance = tolerances.relative(newton.step(), at.x());
        fading = length < 1e-100 && distance > Tolerances.LOOSE_STEP;
        double fall = Tolerances.STEP / distance;
        nextGradient = length * (fall > GREATEST_FALL ? Math.min(LEAST_FALL, fall) : GREATEST_FALL);
        return Optional.empty();
    }

    @Override
    public Finding judge(Point at) {
        if (!at.finite()) {
            return new Finding(false, "The objective is not finite at any point that was tried. Check its domain.");
        }
        if (fading && gradientNorm(at) < UNDERFLOW) {
            return new Finding(
                    false, "The objective levels out until its slope underflows, and may have no optimum. Add bounds.");
        }
        return tolerances.loose(NewtonStep.at(at), at.x(), at.value(), relativeGradient(at));
    }

    /** The relative gradient, in which a variable counts for no more than the way to its bound would gain. */
    private static double relativeGradient(Point at) {
        double[] g = at.projectedGradient();
        Bounds bounds = at.model().bounds();
        for (int i = 0; bounds.any() && i < g.length; i++) {
            double room = Math.abs((g[i] > 0 ? bounds.lower(i) : bounds.upper(i)) - at.x()[i]);
            g[i] *= room <= Tolerances.STEP * Math.max(1, Math.abs(at.x()[i])) ? Math.min(1, room) : 1;
        }
        return Tolerances.relativeGradient(g, at.x(), at.value());
    }

    @Override
    public double gradientNorm(Point at) {
        return at.model().bounds().any() ? norm(at.projectedGradient()) : at.gradientNorm();
    }
}
