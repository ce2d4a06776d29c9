package dev.nadir.kernel.protocol;

/** Starts the kernel's own threads, none of which keeps the process alive. */
public final class Threads {
    private Threads() {}

    public static void start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
