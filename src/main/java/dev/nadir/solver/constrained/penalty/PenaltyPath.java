package dev.nadir.solver.constrained.penalty;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The minimisers x(μ) of the quadratic penalty or the barrier function, which near μ = 0 lie almost on a line. */
@Internal
public final class PenaltyPath implements MeritSequence {
    private final Run run;
    private final @Nullable Method entry;
    private final boolean extrapolates;
    private double[] last = {};
    private double[] tangent = {};
    private double lastMu;

    /** A barrier has an {@code entry}: the method that finds it a start strictly inside the inequalities. */
    public PenaltyPath(Run run, @Nullable Method entry, boolean extrapolates) {
        this.run = run;
        this.entry = entry;
        this.extrapolates = extrapolates;
    }

    @Override
    public Optional<Step> opening() {
        return entry == null || merit(1).admits(run.start().x())
                ? Optional.empty()
                : Optional.of(StrictlyFeasibleStart.find(run, entry));
    }

    @Override
    public Merit merit(double mu) {
        return PenaltySum.plain(run, mu, entry != null);
    }

    @Override
    public double[] from(Point current, double mu) {
        if (!extrapolates || tangent.length == 0) {
            return current.x();
        }
        double[] guess = along(last, mu - lastMu, tangent);
        return merit(mu).admits(guess) && run.at(guess).defined() ? guess : current.x();
    }

    @Override
    public double[] learn(Merit merit, Point reached, double[] z, double mu) {
        if (last.length > 0 && mu != lastMu) {
            tangent = scale(1 / (mu - lastMu), subtract(z, last));
        }
        last = z;
        lastMu = mu;
        return merit.multipliers(reached, z);
    }
}
