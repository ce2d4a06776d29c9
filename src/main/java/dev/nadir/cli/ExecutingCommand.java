package dev.nadir.cli;

import dev.nadir.notebook.Notebook;
import dev.nadir.notebook.NotebookRunner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that executes notebooks. */
abstract class ExecutingCommand extends NotebookCommand {
    @Mixin
    private HeapOption heap = new HeapOption();

    private Duration cellLimit = Duration.ofMillis(Long.MAX_VALUE);

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "Fail a cell that runs for longer.")
    final void timeout(int seconds) {
        if (seconds < 1) {
            throw misuse("--timeout must be at least 1, not " + seconds);
        }
        cellLimit = Duration.ofSeconds(seconds);
    }

    /** Replaces the notebook's outputs, with a line of progress that grows by a dot for each cell. */
    final Optional<NotebookRunner.Failure> execute(Path file, Notebook notebook)
            throws IOException, InterruptedException {
        out().print(file + " ");
        try (Scratch scratch = Scratch.create()) {
            NotebookRunner runner =
                    new NotebookRunner(KernelSpec.load().workerCommand(scratch.folder(), heap.flags()), cellLimit);
            return runner.execute(
                    notebook, folder(file), () -> out().append('.').flush());
        } finally {
            out().println();
        }
    }

    final int report(Path file, NotebookRunner.Failure failure) {
        err().println("nadir: " + file + ": cell " + failure.cell() + " failed");
        failure.error().lines().forEach(line -> err().println("  " + line));
        return NadirCommand.FAILED;
    }
}
