package dev.nadir.kernel.protocol;

import dev.nadir.annotation.Internal;

/** Starts the kernel's own threads, none of which keeps the process alive. */
@Internal
public final class Threads {
    private Threads() {}

    public static void start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
