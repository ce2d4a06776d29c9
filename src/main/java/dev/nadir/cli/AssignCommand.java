package dev.nadir.cli;

import dev.nadir.io.AtomicFile;
import dev.nadir.notebook.Assignment;
import dev.nadir.notebook.Companions;
import dev.nadir.notebook.Notebook;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "assign",
        description = "Write the students' copy: no solutions, hidden tests or outputs, but the data files.")
final class AssignCommand extends NotebookCommand {
    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where to write.")
    private Path out = Path.of("");

    /** The source of each data file that has been copied, by its place in {@code out}. */
    private final Map<Path, Path> sources = new HashMap<>();

    private final Set<Path> withheld = new HashSet<>();

    @Override
    void prepare(List<Path> files) throws IOException {
        requireRoom(files, out, "give another --out");
    }

    @Override
    int process(Path file, Notebook notebook) throws IOException {
        Assignment.Removed removed = Assignment.strip(notebook);
        Path copy = out.resolve(name(file) + EXTENSION);
        notebook.write(copy);
        out().println("Wrote " + copy + ", without " + count(removed.solutions(), "solution") + " and "
                + count(removed.hiddenTests(), "hidden test"));
        Companions companions = Companions.of(notebook, folder(file), out);
        for (Path data : companions.data()) {
            copy(data, out.resolve(folder(file).relativize(data)));
        }
        for (Path secret : companions.withheld()) {
            if (withheld.add(secret)) {
                out().println("Left out " + secret + ", which holds a solution or a hidden test");
            }
        }
        return 0;
    }

    private void copy(Path data, Path target) throws IOException {
        Path earlier = sources.putIfAbsent(target, data);
        if (earlier == null) {
            try (InputStream content = Files.newInputStream(data)) {
                AtomicFile.write(target, content);
            }
            out().println("Copied " + target);
        } else if (Files.mismatch(earlier, data) >= 0) {
            throw new IOException(earlier + " and " + data + " would both be copied to " + target
                    + "; give each folder its own --out");
        }
    }
}
