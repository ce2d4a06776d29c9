package dev.nadir.kernel;

import dev.nadir.kernel.protocol.Threads;
import java.io.File;
import java.util.Optional;

/** Notices when the Jupyter server that launched the kernel has died. */
final class ParentWatch {
    private static final long POLL_MILLIS = 500;

    private ParentWatch() {}

    /** Jupyter sets {@code JPY_PARENT_PID} unless the kernel is meant to outlive it. */
    static void start(Runnable onDeath) {
        String named = System.getenv("JPY_PARENT_PID");
        if (named == null || !named.matches("[1-9]\\d{0,17}")) {
            return;
        }
        Threads.start("parent watch", () -> {
            Optional<ProcessHandle> parent = ProcessHandle.current().parent();
            // On Windows the variable holds a handle, not a process id.
            Optional<ProcessHandle> server =
                    File.separatorChar == '\\' ? parent : ProcessHandle.of(Long.parseLong(named));
            boolean direct = server.equals(parent);
            try {
                while (server.isPresent() && isAlive(server.get(), direct)) {
                    Thread.sleep(POLL_MILLIS);
                }
                onDeath.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** A dead process that nobody has reaped still counts as alive, but its children have a new parent. */
    private static boolean isAlive(ProcessHandle server, boolean direct) {
        try {
            return server.isAlive()
                    && (!direct || ProcessHandle.current().parent().equals(Optional.of(server)));
        } catch (OutOfMemoryError e) {
            return true; // a cell has filled the heap; ask again later
        }
    }
}
