package dev.nadir.kernel.shell;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files that a path stands for, when {@code *} and {@code ?} in its names match any characters and any one. */
final class Glob {
    private static final Pattern WILDCARD = Pattern.compile("[*?]");

    private Glob() {}

    /** Absolute and sorted. A leading {@code ~} is {@code home}. Names part at a slash, or as the system parts them. */
    static List<Path> matching(String pattern, FileSystem files, String home) throws IOException {
        String path = pattern.replace(files.getSeparator(), "/");
        Matcher wildcard = WILDCARD.matcher(path);
        int literal = wildcard.find() ? path.lastIndexOf('/', wildcard.start()) + 1 : path.length();
        String start = path.substring(0, literal);
        List<Path> found = List.of(files.getPath(start.startsWith("~/") ? home + start.substring(1) : start));
        for (String name : path.substring(literal).split("/", -1)) {
            List<Path> next = new ArrayList<>();
            for (Path folder : found) {
                if (!WILDCARD.matcher(name).find()) {
                    next.add(name.isEmpty() ? folder : folder.resolve(name));
                } else if (Files.isDirectory(folder)) {
                    String glob = name.replaceAll("[\\[\\]{}\\\\]", "\\\\$0");
                    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
                        entries.forEach(next::add);
                    }
                }
            }
            found = next;
        }
        return found.stream()
                .filter(Files::exists)
                .map(file -> file.toAbsolutePath().normalize())
                .sorted()
                .toList();
    }
}
