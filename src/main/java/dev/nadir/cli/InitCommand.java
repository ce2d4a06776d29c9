package dev.nadir.cli;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write the tour and the course into a folder. Overwrites nothing.")
final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder, which is made if need be.")
    private Path folder = Path.of("");

    @Override
    public Integer call() throws IOException {
        Course.Written written = Course.writeTo(folder);
        written.kept().forEach(file -> out().println("Kept " + file + ", which was there already"));
        out().println("Wrote " + count(written.added().size(), "file") + " to " + folder
                + ". Open them with: nadir lab \"" + folder + "\"");
        return 0;
    }
}
