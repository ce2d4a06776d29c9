package dev.nadir.cli;

import dev.nadir.notebook.NotebookException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands, and how their failures are told. */
@Command(
        name = "nadir",
        description = "Numerical optimisation in Java notebooks.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            SolveCommand.class,
            AssignCommand.class,
            InitCommand.class,
            InstallCommand.class,
            LabCommand.class,
            CommandLine.HelpCommand.class
        })
final class NadirCommand {
    /** The exit status when a cell failed, an output differs or a run did not converge. */
    static final int FAILED = 1;

    /** The exit status when the arguments, a file or the machine did not let the work be done. */
    static final int UNUSABLE = 2;

    private NadirCommand() {}

    static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    static int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(new NadirCommand());
        line.getCommandSpec().version("Nadir " + version());
        return line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, arguments) -> {
                    err.println("nadir: " + e.getMessage());
                    UnmatchedArgumentException.printSuggestions(e, err);
                    err.println("See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
                    return UNUSABLE;
                })
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (!(e instanceof IOException || e instanceof NotebookException)) {
                        throw e;
                    }
                    err.println("nadir: " + reason(e));
                    return UNUSABLE;
                })
                .execute(args.length == 0 ? new String[] {"--help"} : args);
    }

    /** The JDK's file exceptions give only the path as their message. */
    static String reason(Exception e) {
        if (e instanceof NoSuchFileException missing) {
            return "there is no file " + missing.getFile();
        }
        if (e instanceof AccessDeniedException denied) {
            return "no permission for " + denied.getFile();
        }
        if (e instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is a file, where a folder is needed";
        }
        return String.valueOf(e.getMessage());
    }
}
