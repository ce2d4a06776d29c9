package dev.nadir.lambda;

import java.util.concurrent.CancellationException;

/** Bounds the time and memory of one interpretation. It counts rather than times, so every machine gives up alike. */
final class InterpretationLimit {
    /** A few seconds. */
    private static final long MAX_STEPS = 100_000_000;

    /** An element of an interpreted array takes several times the room of a double. */
    static final long MAX_LENGTH = 4_000_000;

    /** A trace shorter than this is finished even after an interrupt, so that a stopped run can still be reported. */
    private static final int POLL = 1 << 18;

    private long steps;
    private long nextPoll = POLL;

    void spend(long count) {
        steps += count;
        if (steps >= nextPoll) {
            nextPoll = steps + POLL;
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Interrupted while tracing a lambda.");
            }
            if (steps > MAX_STEPS) {
                throw new Untraceable("one call takes more than 100 million steps, which is too long to trace");
            }
        }
    }

    void allocate(long length) {
        if (length > MAX_LENGTH) {
            throw new Untraceable("it uses an array of more than 4 million elements, which is too large to trace");
        }
        spend(4 * Math.max(0, length));
    }

    long steps() {
        return steps;
    }
}
