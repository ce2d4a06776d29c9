package dev.nadir.cli;

import dev.nadir.notebook.Assignment;
import dev.nadir.notebook.Notebook;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "assign", description = "Write the students' copy: no solutions, hidden tests or outputs.")
final class AssignCommand extends NotebookCommand {
    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where to write.")
    private Path out = Path.of("");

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
        return 0;
    }
}
