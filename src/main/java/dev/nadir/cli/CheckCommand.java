package dev.nadir.cli;

import dev.nadir.notebook.Notebook;
import dev.nadir.notebook.NotebookRunner;
import dev.nadir.notebook.OutputDiff;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Execute notebooks afresh, and compare text and tables with the saved outputs.")
final class CheckCommand extends ExecutingCommand {
    @Override
    int process(Path file, Notebook saved) throws IOException, InterruptedException {
        Notebook fresh = saved.copy();
        Optional<NotebookRunner.Failure> failure = execute(file, fresh);
        if (failure.isPresent()) {
            return report(file, failure.get());
        }
        Optional<String> difference = OutputDiff.first(saved, fresh);
        if (difference.isPresent()) {
            err().println("nadir: " + file + ": " + difference.get());
            if (!saved.nadirVersion().equals(fresh.nadirVersion())) {
                err().println(saved.nadirVersion()
                                .map(version -> "The outputs were saved by Nadir " + version)
                                .orElse("The notebook does not say which version saved its outputs (1.0.0 never did)")
                        + ", and this is Nadir " + NadirCommand.version() + ". Reports may differ between versions.");
            }
            err().println("If the new outputs are right, save them with: nadir run --in-place \"" + file + "\"");
            return NadirCommand.FAILED;
        }
        out().println("The saved outputs are reproduced.");
        return 0;
    }
}
