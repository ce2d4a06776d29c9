package dev.nadir.kernel.shell;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** Runs users' code on the cell thread, and watches it for interrupts and for a full heap. */
final class CellRunner implements AutoCloseable {
    private static final long TICK_MILLIS = 10;
    /** Time for woven checks and solvers to end the code in good order. */
    private static final long FORCE_MILLIS = 500;
    /** After this the thread is left behind, so that an interrupt always takes less than a second. */
    private static final long ABANDON_MILLIS = 700;

    private final ClassLoader loader;
    private final Tracebacks tracebacks;
    private final MemoryReserve reserve = new MemoryReserve();
    private @Nullable CellThread thread;
    private volatile boolean interrupted;
    private long nanos;

    CellRunner(ClassLoader loader, Tracebacks tracebacks) {
        this.loader = loader;
        this.tracebacks = tracebacks;
    }

    /** Stops the running task, and refuses new ones until {@link #resume}. Any thread may call it. */
    void interrupt() {
        interrupted = true;
    }

    void resume() {
        interrupted = false;
    }

    /** The time spent in tasks so far. */
    long nanos() {
        return nanos;
    }

    void checkInterrupt() throws CellException {
        if (interrupted) {
            throw interruption(List.of());
        }
    }

    /** Starts a task whose outcome does not matter. Later tasks wait for it, so they never race it to set up a class. */
    void prepare(Callable<?> task) {
        worker().submit(task);
    }

    @Nullable
    Object call(Callable<?> task) throws CellException {
        CellThread worker = worker();
        try {
            do {
                checkInterrupt();
            } while (!worker.await(TICK_MILLIS));
            boolean held = reserve.hold();
            long start = System.nanoTime();
            worker.submit(task);
            Object value = watch(worker, held);
            nanos += System.nanoTime() - start;
            return value;
        } catch (InterruptedException e) {
            worker.requestStop();
            Thread.currentThread().interrupt();
            throw interruption(List.of());
        } finally {
            reserve.releaseIfShort();
        }
    }

    private CellThread worker() {
        if (thread == null || thread.isStopped()) {
            thread = new CellThread(loader);
            thread.start();
        }
        return thread;
    }

    private @Nullable Object watch(CellThread worker, boolean heldAtStart) throws CellException, InterruptedException {
        for (boolean held = heldAtStart; !worker.await(TICK_MILLIS); held = held || reserve.hold()) {
            if (interrupted) {
                throw interruption(stop(worker));
            }
            if (reserve.exhausted()) {
                worker.requestStop();
                reserve.release();
                throw outOfMemory(stop(worker));
            }
        }
        Throwable thrown = worker.thrown();
        if (thrown instanceof OutOfMemoryError) {
            reserve.release();
            throw outOfMemory(tracebacks.frames(thrown.getStackTrace()));
        }
        if (thrown != null) {
            throw thrown instanceof CellException ready ? ready : new CellException(tracebacks.of(thrown));
        }
        return worker.takeValue();
    }

    /** Ends the worker's task by ever stronger means, and says where it was. */
    private List<String> stop(CellThread worker) throws InterruptedException {
        long start = System.nanoTime();
        StackTraceElement[] where = worker.getStackTrace();
        Guard.stopWorkers = true;
        Guard.STOPPING.incrementAndGet();
        try {
            worker.requestStop();
            boolean forced = false;
            while (!worker.await(TICK_MILLIS) && millisSince(start) < ABANDON_MILLIS) {
                if (!forced && millisSince(start) > FORCE_MILLIS) {
                    worker.force();
                    forced = true;
                }
            }
            while (ForkJoinPool.commonPool().getActiveThreadCount() > 0 && millisSince(start) < FORCE_MILLIS) {
                Thread.sleep(TICK_MILLIS);
            }
        } finally {
            Guard.STOPPING.decrementAndGet();
            Guard.stopWorkers = false;
        }
        List<String> details = tracebacks.frames(where);
        if (!worker.await(1)) {
            details.add("A library call would not stop, and goes on in the background until it returns."
                    + " Restart the kernel to end it sooner.");
        }
        return details;
    }

    private static long millisSince(long start) {
        return (System.nanoTime() - start) / 1_000_000;
    }

    private static CellException interruption(List<String> where) {
        return new CellException(Failure.of("Interrupted", "The cell was interrupted. Variables are kept.", where));
    }

    static CellException outOfMemory(List<String> where) {
        return new CellException(Failure.of(
                "OutOfMemoryError",
                "The heap is too small for this. Variables are kept: set a large one to null to free its memory,"
                        + " or install the kernel with a larger heap.",
                where));
    }

    @Override
    public void close() {
        if (thread != null) {
            thread.requestStop();
        }
    }
}
