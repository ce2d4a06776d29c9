package dev.nadir.kernel.shell;

import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The thread on which users' code runs, one task at a time. Once stopped it is never used again.
 *
 * <p>Tasks are handed over through a monitor, since waiting on one allocates nothing and so works with a full heap.
 */
final class CellThread extends Thread {
    private static final long STACK_BYTES = 16L << 20;

    private final Object monitor = new Object();
    private @Nullable Callable<?> task;
    private @Nullable Object value;
    private @Nullable Throwable thrown;
    private volatile boolean stopped;

    CellThread(ClassLoader loader) {
        super(null, null, "cell", STACK_BYTES);
        setDaemon(true);
        setContextClassLoader(loader);
        setUncaughtExceptionHandler((thread, late) -> {}); // only a forced stop that came after the task ended
    }

    @Override
    public void run() {
        try {
            for (Callable<?> next = take(); next != null; next = take()) {
                perform(next);
            }
        } finally {
            Guard.STOPPING.decrementAndGet();
        }
    }

    private @Nullable Callable<?> take() {
        synchronized (monitor) {
            while (task == null && !stopped) {
                try {
                    monitor.wait();
                } catch (InterruptedException e) {
                    // Either a stop, which the loop tests for, or a flag that the last task left set.
                }
            }
            return task;
        }
    }

    private void perform(Callable<?> next) {
        try {
            if (Thread.interrupted() && stopped) {
                throw new Guard.Stopped();
            }
            value = next.call();
        } catch (InvocationTargetException e) {
            thrown = e.getCause();
        } catch (Throwable e) {
            thrown = e;
        } finally {
            synchronized (monitor) {
                task = null;
                monitor.notifyAll();
            }
        }
    }

    void submit(Callable<?> next) {
        synchronized (monitor) {
            task = next;
            value = null;
            thrown = null;
            monitor.notifyAll();
        }
    }

    /** Whether the task ended within about this time. */
    @SuppressWarnings("WaitNotInLoop") // the caller loops
    boolean await(long millis) throws InterruptedException {
        synchronized (monitor) {
            if (task != null) {
                monitor.wait(millis);
            }
            return task == null;
        }
    }

    /** The task's value, which this thread then forgets. */
    @Nullable
    Object takeValue() {
        Object result = value;
        value = null;
        return result;
    }

    @Nullable
    Throwable thrown() {
        return thrown;
    }

    boolean isStopped() {
        return stopped;
    }

    /** Makes woven checks throw, and wakes sleeps, reads and solvers. */
    void requestStop() {
        if (!stopped) {
            Guard.STOPPING.incrementAndGet();
            stopped = true;
        }
        interrupt();
    }

    /** Stops library code that ignores interrupts, on the JDKs that still can. */
    @SuppressWarnings({"deprecation", "removal"})
    void force() {
        for (StackTraceElement frame : getStackTrace()) {
            if (frame.getMethodName().equals("<clinit>")) {
                return; // a class whose initialiser is cut short stays unusable
            }
        }
        try {
            stop();
        } catch (UnsupportedOperationException | NoSuchMethodError e) {
            // From JDK 20 the thread can only be left behind.
        }
    }
}
