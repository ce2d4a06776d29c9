package dev.nadir.kernel.shell;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Heap that is kept from users' code, so that after a variable has filled the rest the kernel can still answer, and
 * compile the cell that frees it.
 */
final class MemoryReserve {
    private static final int BLOCK = 1 << 18;
    /** Several times what compiling a cell needs, since each further attempt on a full heap eats into it. */
    private static final long RESERVE = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 5);
    /** What code may use even when the heap is full. */
    private static final long ROOM = 2L << 20;
    /** More than small objects can fill between two looks at the heap. */
    private static final long PLENTY = 512L << 20;

    private static final int CANARY = 4 << 20;

    private final List<byte[]> blocks = new ArrayList<>();
    /** The collector clears this before it fails an allocation, which gives warning while there is still room. */
    private @Nullable SoftReference<byte[]> canary;

    /** Takes the reserve, or as much of it as leaves the code some room. False if the heap is too empty to need it. */
    boolean hold() {
        if (free() > PLENTY) {
            return false;
        }
        try {
            if (missing() > 0 && free() < missing() + 4L * CANARY) {
                System.gc(); // what looks used may be garbage
            }
            while (missing() > 0 && free() > ROOM) {
                blocks.add(new byte[BLOCK]);
            }
            if (canary == null || canary.get() == null) { // on a heap that is full already it would cry wolf
                canary = free() > 4L * CANARY ? new SoftReference<>(new byte[CANARY]) : null;
            }
        } catch (OutOfMemoryError e) {
            for (long freed = 0; freed < ROOM && !blocks.isEmpty(); freed += BLOCK) {
                blocks.remove(blocks.size() - 1);
            }
        }
        return true;
    }

    private long missing() {
        return RESERVE - (long) blocks.size() * BLOCK;
    }

    /** Whether the heap has just proved to be full of live objects. */
    boolean exhausted() {
        return canary != null && canary.get() == null && free() < 2L * CANARY;
    }

    void release() {
        blocks.clear();
        canary = null;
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
