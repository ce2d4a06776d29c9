package dev.nadir.cli;

import dev.nadir.io.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The notebooks and their data, as the build packs them into the jar. */
final class Course {
    private static final String FOLDER = "dev/nadir/cli/notebooks";

    record Written(List<Path> added, List<Path> kept) {}

    private Course() {}

    static Written writeTo(Path folder) throws IOException {
        Path code = KernelSpec.codeLocation();
        if (Files.isDirectory(code)) {
            return copy(code.resolve(FOLDER), folder);
        }
        try (FileSystem jar = FileSystems.newFileSystem(code)) {
            return copy(jar.getPath(FOLDER), folder);
        }
    }

    private static Written copy(Path from, Path folder) throws IOException {
        Written written = new Written(new ArrayList<>(), new ArrayList<>());
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                Path target = folder.resolve(from.relativize(file).toString());
                if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                    written.kept().add(target);
                    continue;
                }
                try (InputStream content = Files.newInputStream(file)) {
                    AtomicFile.write(target, content);
                }
                written.added().add(target);
            }
        }
        return written;
    }
}
