package dev.nadir.lambda;

import dev.nadir.model.Derivatives;
import dev.nadir.model.FunctionTraits;
import java.util.Optional;

/** What the functions made from a lambda tell about themselves, all of which its tracker knows. */
abstract class TrackedTraits implements FunctionTraits {
    final Tracker tracker;

    TrackedTraits(Tracker tracker) {
        this.tracker = tracker;
    }

    @Override
    public int dimension() {
        return tracker.dimension;
    }

    @Override
    public Derivatives derivatives() {
        return tracker.reason().isEmpty() ? Derivatives.EXACT : Derivatives.FINITE_DIFFERENCES;
    }

    /** A branch that has not been traced may do anything. */
    @Override
    public boolean pure() {
        return tracker.universal().isPresent() && !tracker.hasEffects();
    }

    @Override
    public boolean hasEffects() {
        return tracker.hasEffects();
    }

    @Override
    public Optional<String> whyDifferences() {
        return tracker.reason().map(why -> "the lambda cannot be traced: " + why);
    }

    @Override
    public Optional<String> whyUndefined(double[] x) {
        return tracker.subject.whyUndefined(x);
    }
}
