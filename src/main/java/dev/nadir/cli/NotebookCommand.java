package dev.nadir.cli;

import dev.nadir.notebook.Notebook;
import dev.nadir.notebook.NotebookException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Parameters;

/** A command that does one thing to each of several notebooks, and goes on past those that fail. */
abstract class NotebookCommand extends Subcommand {
    static final String EXTENSION = ".ipynb";

    @Parameters(paramLabel = "NOTEBOOK", arity = "1..*", description = "A notebook, or a folder of them.")
    private List<Path> arguments = new ArrayList<>();

    /** Looks at the whole batch before any work is done. */
    void prepare(List<Path> files) throws IOException {}

    /** Returns the exit status for this notebook. */
    abstract int process(Path file, Notebook notebook) throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        List<Path> files = files();
        prepare(files);
        int worst = 0;
        for (Path file : files) {
            try {
                worst = Math.max(worst, process(file, Notebook.read(file)));
            } catch (NotebookException | IOException e) {
                String reason = NadirCommand.reason(e);
                err().println("nadir: " + (reason.endsWith(" " + file) ? "" : file + ": ") + reason);
                worst = NadirCommand.UNUSABLE;
            }
        }
        return worst;
    }

    private List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path argument : arguments) {
            List<Path> inside = Files.isDirectory(argument) ? notebooksIn(argument) : List.of();
            files.addAll(inside.isEmpty() ? List.of(argument) : inside);
        }
        return files.stream().distinct().toList();
    }

    private static List<Path> notebooksIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file ->
                            file.toString().endsWith(EXTENSION) && !name(file).startsWith("."))
                    .sorted()
                    .toList();
        }
    }

    /** Refuses a batch in which a copy written to {@code folder} would replace an input, or another copy. */
    final void requireRoom(List<Path> files, Path folder, String remedy) throws IOException {
        Map<String, Path> byName = new HashMap<>();
        for (Path file : files) {
            Path copy = folder.resolve(name(file) + EXTENSION);
            Path twin = byName.put(name(file).toLowerCase(Locale.ROOT), file);
            if (twin != null) {
                throw misuse(twin + " and " + file + " would both be written to " + copy + "; take them one at a time");
            }
            for (Path input : files) {
                if (Files.exists(copy) && Files.exists(input) && Files.isSameFile(copy, input)) {
                    throw misuse("the copy would overwrite " + input + "; " + remedy);
                }
            }
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw misuse("--out needs a folder, and " + folder + " is a file");
        }
    }

    /** The file's name without {@code .ipynb}. */
    static String name(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.ipynb$", "");
    }

    static Path folder(Path file) {
        return file.toAbsolutePath().resolveSibling("");
    }
}
