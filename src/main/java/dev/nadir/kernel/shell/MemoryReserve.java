package dev.nadir.kernel.shell;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;

/**
 * Heap that is kept from users' code, so that after a variable has filled the rest the kernel can still answer, and
 * compile the cell that frees it.
 */
final class MemoryReserve {
    private static final int BLOCK = 1 << 18;
    /** Several times what compiling a cell needs. */
    private static final long RESERVE = 16L << 20;

    private static final int CANARY = 4 << 20;
    /** More than small objects can fill between two looks at the heap. */
    private static final long PLENTY = 512L << 20;

    private final List<byte[]> blocks = new ArrayList<>();
    /** The collector clears this before it fails an allocation, which gives warning while there is still room. */
    private SoftReference<byte[]> canary = new SoftReference<>(null);

    /** Takes the reserve, or as much of it as leaves the code some room. False if the heap is too empty to need it. */
    boolean hold() {
        if (free() > PLENTY) {
            return false;
        }
        try {
            if (canary.get() == null) {
                canary = new SoftReference<>(new byte[CANARY]);
            }
            if ((long) blocks.size() * BLOCK < RESERVE && free() < RESERVE + CANARY) {
                System.gc(); // what looks used may be garbage
            }
            while ((long) blocks.size() * BLOCK < RESERVE && free() > CANARY) {
                blocks.add(new byte[BLOCK]);
            }
        } catch (OutOfMemoryError e) {
            blocks.clear();
        }
        return true;
    }

    /** Whether the heap has just proved to be full of live objects. */
    boolean exhausted() {
        return !blocks.isEmpty() && canary.get() == null && free() < 2L * CANARY;
    }

    void release() {
        blocks.clear();
    }

    /** Gives the reserve back if the compiler may need it. */
    void releaseIfShort() {
        if (free() < RESERVE) {
            release();
        }
    }

    private static long free() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }
}
