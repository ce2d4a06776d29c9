package dev.nadir.io;

import dev.nadir.annotation.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Deletes files and folders alike on every system. */
@Internal
public final class Folders {
    private Folders() {}

    /** Deletes a file, or a folder with its contents, if it is there. A link is deleted, and not followed. */
    public static void delete(Path root) throws IOException {
        if (!Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        boolean posix = root.getFileSystem().supportedFileAttributeViews().contains("posix");
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                if (!posix && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    // Windows deletes no read-only file, and the JVM makes its class archives so.
                    Files.setAttribute(file, "dos:readonly", false);
                }
                Files.delete(file);
            }
        }
    }
}
