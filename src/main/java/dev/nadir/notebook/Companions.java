package dev.nadir.notebook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nadir.annotation.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that go to students with a notebook: those beside it, in the folder {@code data}, and in the folders that
 * its cells name. Hidden files, notebooks and their exports never go.
 *
 * @param data the files to hand out
 * @param withheld the files that would go, but for a marker of a solution, a hidden test or a mark scheme
 */
@Internal
public record Companions(List<Path> data, List<Path> withheld) {
    private static final Pattern EXPORT = Pattern.compile("(?i)(.*)\\.(html|pdf|tex|md|jshell)");
    private static final Pattern MARKER = Pattern.compile("(?i)BEGIN\\h+(SOLUTION|HIDDEN\\h+TEST|MARK\\h+SCHEME)");
    private static final int BLOCK = 1 << 16;
    private static final int OVERLAP = 32;

    /** For the students' copy of a notebook in {@code folder}. What is in {@code out} is passed over. */
    public static Companions of(Notebook notebook, Path folder, Path out) throws IOException {
        List<Path> files = new ArrayList<>();
        Set<Path> barred = new HashSet<>(List.of(folder.toRealPath(), out.toRealPath()));
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.sorted().toList()) {
                if (!Files.isDirectory(entry) || name(entry).equals("data") || mentions(notebook, name(entry))) {
                    gather(entry, barred, files);
                }
            }
        }
        Companions companions = new Companions(new ArrayList<>(), new ArrayList<>());
        for (Path file : files) {
            (hasMarker(file) ? companions.withheld : companions.data).add(file);
        }
        return companions;
    }

    private static boolean mentions(Notebook notebook, String folder) {
        Pattern asPath = Pattern.compile("(?<![\\w-])%1$s[/\\\\]|\"%1$s\"".formatted(Pattern.quote(folder)));
        return notebook.cells().stream()
                .anyMatch(cell -> asPath.matcher(cell.source()).find());
    }

    /** Follows links. The folders on the way down are barred, so a circle ends. */
    private static void gather(Path entry, Set<Path> barred, List<Path> files) throws IOException {
        if (name(entry).startsWith(".")) {
            return;
        }
        if (Files.isRegularFile(entry) && !isNotebookOrExport(entry)) {
            files.add(entry);
        } else if (Files.isDirectory(entry) && barred.add(entry.toRealPath())) {
            try (Stream<Path> entries = Files.list(entry)) {
                for (Path inner : entries.sorted().toList()) {
                    gather(inner, barred, files);
                }
            }
            barred.remove(entry.toRealPath());
        }
    }

    private static boolean isNotebookOrExport(Path file) {
        Matcher export = EXPORT.matcher(name(file));
        return name(file).toLowerCase(Locale.ROOT).contains(".ipynb")
                || (export.matches() && Files.exists(file.resolveSibling(export.group(1) + ".ipynb")));
    }

    /** Reads in blocks that overlap, since data may be large. Without its zero bytes, UTF-16 reads as ASCII too. */
    private static boolean hasMarker(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            String text = "";
            for (byte[] block = content.readNBytes(BLOCK); block.length > 0; block = content.readNBytes(BLOCK)) {
                text = text.substring(Math.max(0, text.length() - OVERLAP))
                        + new String(block, ISO_8859_1).replace("\0", "");
                if (MARKER.matcher(text).find()) {
                    return true;
                }
            }
            return false;
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
