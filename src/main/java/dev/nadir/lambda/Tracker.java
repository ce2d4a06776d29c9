package dev.nadir.lambda;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.FunctionTraits;
import dev.nadir.model.Rounding;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a lambda's traces true to it. The lambda itself runs at every evaluation, and once a graph cannot be had or
 * disagrees with it, the derivatives are finite differences for good.
 *
 * <p>A run sees the graph's value, which uses StrictMath and so is the same on every machine. It sees the lambda's own
 * where that is as good, and where the lambda branches so often that tracing each point would cost too much.
 */
final class Tracker {
    private static final int KEPT_TRACES = 8;

    /** The steps of tracing, about half a second, after which values alone are no reason to trace again. */
    private static final long PATIENCE = 10_000_000;

    /** What a trace costs apart from its steps. */
    private static final long OVERHEAD = 2_000;

    /** A relative difference this small is rounding, without a second look. */
    private static final double PLAIN_ROUNDING = 1e-12;

    /** Beyond this share of the largest intermediate result, a difference is not rounding, whatever cancels. */
    private static final double WORST_ROUNDING = 1e-8;

    final UserLambda subject;
    final int dimension;
    /** The first trace, if it holds everywhere. */
    private final @Nullable LambdaTrace universal;
    /** The most recently used first. */
    private final List<LambdaTrace> recent = new ArrayList<>();

    private volatile long spent;
    private volatile @Nullable String reason;
    private volatile boolean effects;
    /** A difference that a second look has shown to be within the noise of a cancellation. */
    private volatile double noise;

    Tracker(UserLambda subject, double[] at, TraceCache cache) {
        this.subject = subject;
        dimension = at.length;
        LambdaTrace kept = cache.take(dimension);
        LambdaTrace first = kept != null ? kept : traceAt(at);
        universal = first != null && first.guard() == null ? first : null;
        cache.keep(universal);
    }

    /** The result that a run sees. */
    double[] values(double[] x) {
        double[] own = subject.call(x);
        if (reason != null || (prefersOwn() && (universal == null || Vectors.finite(own)))) {
            return own;
        }
        LambdaTrace trace;
        try {
            trace = find(x);
        } catch (Untraceable e) {
            // No derivative is asked for here, so this point alone need not cost the run its exact ones.
            return own;
        }
        return settle(trace, x, trace.values(x), own);
    }

    private boolean prefersOwn() {
        return universal != null ? universal.portable() : spent > PATIENCE;
    }

    /** A trace that holds at {@code x}, or null once the derivatives are differences. */
    @Nullable
    LambdaTrace traceAt(double[] x) {
        if (reason != null) {
            return null;
        }
        try {
            LambdaTrace trace = find(x);
            return reason == null ? trace : null;
        } catch (Untraceable e) {
            giveUp(e.reason, x);
            return null;
        }
    }

    /** What the trace at {@code x} knows of the rounding of one of its functions. Any branch may hide a kink. */
    Optional<Rounding> rounding(double[] x, Function<LambdaTrace, FunctionTraits> part) {
        LambdaTrace trace;
        try {
            trace = reason == null ? find(x) : null;
        } catch (Untraceable e) {
            trace = null;
        }
        return Optional.ofNullable(trace)
                .flatMap(found -> part.apply(found).rounding(x))
                .map(known -> universal != null ? known : new Branching(known));
    }

    private record Branching(Rounding branch) implements Rounding {
        @Override
        public double value() {
            return branch.value();
        }

        @Override
        public double[] entries() {
            return branch.entries();
        }

        @Override
        public boolean kink() {
            return true;
        }
    }

    /** The trace that holds everywhere, if there is one. */
    Optional<LambdaTrace> universal() {
        return Optional.ofNullable(reason == null ? universal : null);
    }

    private LambdaTrace find(double[] x) {
        return universal != null ? universal : findAmongBranches(x);
    }

    private synchronized LambdaTrace findAmongBranches(double[] x) {
        for (int i = 0; i < recent.size(); i++) {
            if (recent.get(i).holdsAt(x)) {
                recent.add(0, recent.remove(i));
                return recent.get(0);
            }
        }
        long before = spent;
        // A trace that fails may have cost anything.
        spent = before + PATIENCE / 10;
        LambdaTrace trace = LambdaTrace.of(subject, x);
        spent = before + trace.steps() + OVERHEAD;
        effects = effects || trace.writes();
        if (!trace.writes()) {
            settle(trace, x, trace.values(x), subject.call(x));
        }
        recent.add(0, trace);
        recent.subList(Math.min(recent.size(), spent > PATIENCE ? 2 : KEPT_TRACES), recent.size())
                .clear();
        return trace;
    }

    /** Checks a graph's result against the lambda's own, and returns the one that a run sees. */
    double[] settle(LambdaTrace trace, double[] x, double[] traced, double[] own) {
        if (!Vectors.finite(own) && Vectors.finite(traced) && traced.length == own.length) {
            // The graph goes on where an exponential inside a logarithm or a quotient overflows.
            return traced;
        }
        double gap = gap(traced, own);
        if (gap > 0 && gap > noise && !(gap <= PLAIN_ROUNDING * Vectors.maxNorm(traced) && Double.isFinite(gap))) {
            investigate(trace, x, gap);
        }
        return reason != null || prefersOwn() ? own : traced;
    }

    /** The greatest difference. Any two results that are not finite agree. */
    private static double gap(double[] a, double[] b) {
        double gap = a.length == b.length ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < Math.min(a.length, b.length); i++) {
            if (Double.isFinite(a[i]) != Double.isFinite(b[i])) {
                return Double.POSITIVE_INFINITY;
            }
            gap = Double.isFinite(a[i]) ? Math.max(gap, Math.abs(a[i] - b[i])) : gap;
        }
        return gap;
    }

    /** Cancellation can magnify rounding without limit, so a new trace decides whether anything has changed. */
    private void investigate(LambdaTrace trace, double[] x, double gap) {
        try {
            LambdaTrace again = LambdaTrace.of(subject, x);
            if (gap(again.values(x), trace.values(x)) > 0) {
                giveUp("something that it reads has changed since the run began", x);
            } else if (gap <= WORST_ROUNDING * again.peak()) {
                noise = 16 * gap;
            } else {
                giveUp("its own value differs from the traced one at " + Numbers.point(x), x);
            }
        } catch (Untraceable e) {
            giveUp(e.reason, x);
        }
    }

    private void giveUp(String why, double[] x) {
        try {
            effects = effects || subject.interpret(x, false).machine().heap.wroteOutside();
        } catch (Untraceable e) {
            effects = true;
        }
        reason = why;
    }

    /** Why the derivatives are differences, if they are. */
    Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    /** Whether the lambda writes outside itself, or does something unknown that might. */
    boolean hasEffects() {
        return effects;
    }
}
