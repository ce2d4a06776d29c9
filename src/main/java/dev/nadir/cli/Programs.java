package dev.nadir.cli;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Other programs, as a shell would find them on this {@code PATH}. */
record Programs(FileSystem files, String path) {
    static Programs here() {
        return new Programs(FileSystems.getDefault(), Objects.requireNonNullElse(System.getenv("PATH"), ""));
    }

    private boolean isWindows() {
        return files.getSeparator().equals("\\");
    }

    /** The programs with these names, in that order. */
    List<Path> find(String... names) {
        return Arrays.stream(names).flatMap(name -> first(name).stream()).toList();
    }

    /** On Windows, {@code python3} is mostly an advertisement of the Store. */
    List<Path> pythons() {
        return isWindows() ? find("python", "py") : find("python3", "python");
    }

    /** The command that starts JupyterLab or Notebook. After {@code pip install --user}, only Python may know where. */
    Optional<List<String>> jupyter() throws IOException, InterruptedException {
        List<Path> scripts = find("jupyter-lab", "jupyter-notebook");
        if (!scripts.isEmpty()) {
            return Optional.of(List.of(scripts.get(0).toString()));
        }
        for (String module : List.of("jupyterlab", "notebook")) {
            for (Path python : pythons()) {
                Process query = new ProcessBuilder(python.toString(), "-m", module, "--version")
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start();
                if (query.waitFor() == 0) {
                    return Optional.of(List.of(python.toString(), "-m", module));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Path> first(String name) {
        List<String> extensions = isWindows() ? List.of(".exe", ".bat", ".cmd") : List.of("");
        return folders().stream()
                .flatMap(folder -> extensions.stream().map(extension -> folder.resolve(name + extension)))
                .filter(program -> Files.isRegularFile(program) && Files.isExecutable(program))
                .findFirst();
    }

    private List<Path> folders() {
        List<Path> folders = new ArrayList<>();
        for (String entry : isWindows() ? path.replace("\"", "").split(";", -1) : path.split(":", -1)) {
            try {
                if (!entry.isEmpty()) {
                    folders.add(files.getPath(entry).toAbsolutePath());
                }
            } catch (InvalidPathException ignored) {
                // A shell passes over such an entry too.
            }
        }
        return folders;
    }
}
