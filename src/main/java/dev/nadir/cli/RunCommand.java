package dev.nadir.cli;

import dev.nadir.io.AtomicFile;
import dev.nadir.notebook.HtmlPage;
import dev.nadir.notebook.Notebook;
import dev.nadir.notebook.NotebookRunner;
import dev.nadir.notebook.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Execute notebooks without Jupyter, and write each as .ipynb and .html.")
final class RunCommand extends ExecutingCommand {
    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: out")
    private @Nullable Path out;

    @Option(names = "--in-place", description = "Save the outputs in the notebook itself, and the page beside it.")
    private boolean inPlace;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Override a variable of the cell tagged 'parameters'.")
    private Map<String, String> overrides = new LinkedHashMap<>();

    private Path outFolder() {
        return Objects.requireNonNullElse(out, Path.of("out"));
    }

    @Override
    void prepare(List<Path> files) throws IOException {
        if (inPlace && out != null) {
            throw misuse("give --out or --in-place, not both");
        }
        if (!inPlace) {
            requireRoom(files, outFolder(), "give another --out, or --in-place");
        }
    }

    @Override
    int process(Path file, Notebook notebook) throws IOException, InterruptedException {
        overrides.forEach((name, value) -> Parameters.set(notebook, name, value));
        Optional<NotebookRunner.Failure> failure = execute(file, notebook);
        int status = failure.isPresent() ? report(file, failure.get()) : 0;

        Path copy = inPlace ? file : outFolder().resolve(name(file) + EXTENSION);
        Path page = copy.resolveSibling(name(file) + ".html");
        notebook.write(copy);
        AtomicFile.write(page, HtmlPage.of(notebook, name(file), folder(file)));
        out().println((failure.isPresent() ? "Wrote the outputs so far to " : "Wrote ") + copy + " and " + page);
        return status;
    }
}
