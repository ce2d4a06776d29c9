package dev.nadir.cli;

import dev.nadir.annotation.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;

/** Compares a jar's time with its sources' for {@code nadir.cmd}, since a batch file cannot. */
@Internal
public final class Freshness {
    private Freshness() {}

    /** Takes the jar and then its sources, and exits with 0 only if it needs no build. */
    public static void main(String[] args) throws IOException {
        List<Path> files = Stream.of(args).map(Path::of).toList();
        System.exit(isFresh(files.get(0), files.subList(1, files.size())) ? 0 : 1);
    }

    /** A jar that cannot be replaced counts as fresh. */
    static boolean isFresh(Path jar, List<Path> sources) throws IOException {
        FileTime built = Files.getLastModifiedTime(jar);
        for (Path source : sources) {
            try (Stream<Path> newer = Files.find(
                    source,
                    Integer.MAX_VALUE,
                    (file, about) -> about.lastModifiedTime().compareTo(built) > 0)) {
                if (newer.findAny().isPresent()) {
                    return !Files.isWritable(jar);
                }
            }
        }
        return true;
    }
}
