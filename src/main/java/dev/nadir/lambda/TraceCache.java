package dev.nadir.lambda;

import org.jspecify.annotations.Nullable;

/** Keeps a lambda's trace from one run to the next. Only one without branches on x is kept: any point would give the same. */
final class TraceCache {
    private volatile @Nullable LambdaTrace kept;

    void keep(@Nullable LambdaTrace trace) {
        kept = trace;
    }

    /** The trace, if nothing that it rests on has changed. */
    @Nullable
    LambdaTrace take(int dimension) {
        LambdaTrace trace = kept;
        boolean valid = trace != null
                && trace.scalar().dimension() == dimension
                && trace.snapshot().filter(Snapshot::holds).isPresent();
        return valid ? trace : null;
    }
}
