package dev.nadir.cli;

import dev.nadir.io.AtomicFile;
import dev.nadir.io.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The copies of Nadir in a kernel's folder. Each is a folder with a jar and the files that go with it. None of them is
 * ever replaced, since a running kernel reads them, and Jupyter restarts it by the command that it first started with.
 */
record Copies(Path folder) {
    private static final String PREFIX = "nadir-";

    static boolean hasArchive(Path copy) {
        return Files.exists(copy.resolve(ClassArchive.FILE));
    }

    List<Path> all() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> String.valueOf(entry.getFileName()).startsWith(PREFIX))
                    .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
                    .toList();
        }
    }

    /** Copies the jar into a folder whose name is new. */
    Path add(Path jar, String version) throws IOException {
        Path copy = folder.resolve(PREFIX + version);
        for (int n = 2; Files.exists(copy, LinkOption.NOFOLLOW_LINKS); n++) {
            copy = folder.resolve(PREFIX + version + "-" + n);
        }
        try (InputStream content = Files.newInputStream(jar)) {
            AtomicFile.write(copy.resolve(KernelSpec.JAR), content);
        }
        return copy;
    }

    /** Removes the other copies, but for those in use, which are left for a later call. */
    void keepOnly(Path current) throws IOException {
        for (Path copy : all()) {
            if (!copy.equals(current)) {
                remove(copy.resolve(KernelSpec.JAR), copy);
            }
        }
        // Version 1.0.0 kept its files in the kernel's folder itself. A link then takes the place of its jar.
        Path fixedName = folder.resolve(KernelSpec.JAR);
        if (remove(fixedName, folder.resolve(ClassArchive.FILE))) {
            link(fixedName, folder.relativize(current.resolve(KernelSpec.JAR)));
        }
    }

    /** The jar goes first: Windows does not show other processes' arguments, but refuses to delete an open jar. */
    private static boolean remove(Path jar, Path rest) {
        if (Files.isRegularFile(jar, LinkOption.NOFOLLOW_LINKS) && isRunning(jar)) {
            return false;
        }
        try {
            Folders.delete(jar);
            Folders.delete(rest);
            return true;
        } catch (IOException inUse) {
            return false;
        }
    }

    private static boolean isRunning(Path jar) {
        return ProcessHandle.allProcesses()
                .flatMap(process -> process.info().arguments().stream().flatMap(Arrays::stream))
                .anyMatch(argument -> argument.endsWith(KernelSpec.JAR) && names(argument, jar));
    }

    private static boolean names(String argument, Path jar) {
        try {
            return Files.isSameFile(jar.getFileSystem().getPath(argument), jar);
        } catch (IOException | InvalidPathException noSuchFile) {
            return false;
        }
    }

    private static void link(Path name, Path target) {
        try {
            Files.createSymbolicLink(name, target);
        } catch (IOException | UnsupportedOperationException ignored) {
            // Windows lets few users make links, and no kernel needs this one.
        }
    }
}
