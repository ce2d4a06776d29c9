package dev.nadir.solver;

import dev.nadir.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Counts evaluations against the limits. An inner run's budget also charges the outer run's. */
final class Budget {
    private final @Nullable Budget outer;
    private final long limit;
    private final double seconds;
    private final long started;
    private final Thread caller;
    private long spent;
    // Every run evaluates its start, so that it has a point to return; the clock and the interrupt count from then.
    private boolean armed;

    private Budget(@Nullable Budget outer, long limit, double seconds, long started, Thread caller) {
        this.outer = outer;
        this.limit = limit;
        this.seconds = seconds;
        this.started = started;
        this.caller = caller;
    }

    static Budget of(@Nullable Budget outer, long limit, double seconds) {
        return new Budget(
                outer, limit, seconds, System.nanoTime(), outer == null ? Thread.currentThread() : outer.caller);
    }

    /** A budget for another thread: it shares the clock and the interrupt, and counts alone. */
    Budget fork(long evaluations) {
        Budget fork = new Budget(null, evaluations, secondsLeft(), System.nanoTime(), caller);
        fork.arm();
        return fork;
    }

    /** A budget that never halts. */
    static Budget free() {
        return of(null, Long.MAX_VALUE, Double.POSITIVE_INFINITY);
    }

    /** Lets a run that has been cut short describe its end. */
    void disarm() {
        armed = false;
    }

    void arm() {
        armed = true;
    }

    private double secondsLeft() {
        return Math.min(seconds - elapsed(), outer == null ? Double.POSITIVE_INFINITY : outer.secondsLeft());
    }

    boolean nested() {
        return outer != null;
    }

    long spent() {
        return spent;
    }

    long remaining() {
        return Math.min(limit - spent, outer == null ? Long.MAX_VALUE : outer.remaining());
    }

    double elapsed() {
        return (System.nanoTime() - started) * 1e-9;
    }

    boolean interrupted() {
        return caller.isInterrupted();
    }

    /** Counts one evaluation that is about to be made, or halts. */
    void charge() {
        if (spent >= limit) {
            throw new Halt(Status.LIMIT_REACHED, "The limit of " + limit + " evaluations was reached.");
        }
        pollAlone();
        if (outer != null) {
            outer.charge();
        }
        spent++;
    }

    void add(long evaluations) {
        spent += evaluations;
        if (outer != null) {
            outer.add(evaluations);
        }
    }

    /** Halts on an interrupt, or when the time is up. */
    void poll() {
        pollAlone();
        if (outer != null) {
            outer.poll();
        }
    }

    private void pollAlone() {
        if (!armed) {
            return;
        }
        if (interrupted()) {
            throw new Halt(Status.INTERRUPTED, "The run was interrupted.");
        }
        if (seconds < Double.POSITIVE_INFINITY && elapsed() > seconds) {
            throw new Halt(Status.LIMIT_REACHED, "The limit of " + Numbers.brief(seconds) + " seconds was reached.");
        }
    }
}
