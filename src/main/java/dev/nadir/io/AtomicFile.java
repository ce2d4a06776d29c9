package dev.nadir.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nadir.annotation.Internal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file whole or not at all. A file that is replaced keeps its permissions, and a link stays a link. */
@Internal
public final class AtomicFile {
    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    private AtomicFile() {}

    public static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(UTF_8));
    }

    public static void write(Path file, byte[] content) throws IOException {
        write(file, new ByteArrayInputStream(content));
    }

    public static void write(Path file, InputStream content) throws IOException {
        boolean replacing = Files.exists(file);
        Path target = replacing ? file.toRealPath() : destination(file);
        if (Files.isDirectory(target)) {
            throw new FileSystemException(file.toString(), null, "a folder has that name");
        }
        Path folder = target.resolveSibling("");
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        if (!Files.isWritable(replacing ? target : folder)) {
            throw new AccessDeniedException(file.toString());
        }
        // Files.createTempFile would make the result readable by its owner alone.
        Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
        try {
            // The permissions come before the content, which a private file must not show even for a moment.
            Files.createFile(draft);
            if (replacing && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            try (OutputStream out = Files.newOutputStream(draft)) {
                content.transferTo(out);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Where a file that does not exist is to be made: a link may lead there already. */
    private static Path destination(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(file.toString(), null, "its links lead in a circle");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }
}
