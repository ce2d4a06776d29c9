package dev.nadir.linalg.sparse;

import org.jspecify.annotations.Nullable;

/**
 * A poll for work on several threads. What it throws is kept until all of them have stopped, since the caller may go on to
 * use their matrices.
 */
final class SharedPoll {
    private final Runnable poll;
    private volatile @Nullable RuntimeException thrown;

    SharedPoll(Runnable poll) {
        this.poll = poll;
    }

    /** Whether the work is to be dropped. */
    boolean stops() {
        try {
            poll.run();
        } catch (RuntimeException halt) {
            thrown = halt;
        }
        return stopped();
    }

    /** The same, without asking again. */
    boolean stopped() {
        return thrown != null;
    }

    void throwIfStopped() {
        RuntimeException halt = thrown;
        if (halt != null) {
            throw halt;
        }
    }
}
