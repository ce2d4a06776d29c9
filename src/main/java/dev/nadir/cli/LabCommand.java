package dev.nadir.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "lab", description = "Install the kernel for this user, and open notebooks in JupyterLab or Notebook.")
final class LabCommand extends Subcommand {
    @Parameters(
            paramLabel = "DIR | -- OPTION",
            description = "The folder to open (default: the course), then options for Jupyter after --.")
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        boolean folderGiven = !arguments.isEmpty() && !arguments.get(0).startsWith("-");
        if (folderGiven && !Files.isDirectory(Path.of(arguments.get(0)))) {
            throw misuse("there is no folder " + arguments.get(0) + "; nadir init makes one, with the course in it");
        }
        Installation.in(JupyterFolders.here().user(), out()).update();

        Optional<List<String>> jupyter = Programs.here().jupyter();
        if (jupyter.isEmpty()) {
            err().println("nadir: neither JupyterLab nor Jupyter Notebook is installed. Get one with: "
                    + wayToGetJupyter());
            return NadirCommand.UNUSABLE;
        }
        Path folder = folderGiven ? Path.of(arguments.get(0)) : course();
        List<String> command = new ArrayList<>(jupyter.get());
        command.add(folder.toAbsolutePath().toString());
        command.addAll(arguments.subList(folderGiven ? 1 : 0, arguments.size()));
        out().println("Opening " + folder + " with " + String.join(" ", jupyter.get()));
        Process server = new ProcessBuilder(command).inheritIO().start();
        // Ctrl-C ends this JVM at once. Jupyter, asked to end too, shuts its kernels down in order.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // Windows can only kill a process; there, Ctrl-C reaches Jupyter by itself.
            if (server.supportsNormalTermination()) {
                server.destroy();
            }
            server.onExit().join();
        }));
        return server.waitFor();
    }

    /** The checkout's notebooks, which the launcher names; for a jar alone, a copy in the current folder. */
    private static Path course() throws IOException {
        Path folder = Path.of(System.getProperty("nadir.checkout", ""), "notebooks");
        if (!Files.isDirectory(folder)) {
            Course.writeTo(folder);
        }
        return folder;
    }

    private static String wayToGetJupyter() {
        JupyterFolders machine = JupyterFolders.here();
        if (machine.isWindows()) {
            return "py -m pip install jupyterlab";
        }
        // Debian and Ubuntu do not let pip install outside an environment.
        return Files.exists(Path.of("/etc/debian_version"))
                        && machine.activeEnvironment().isEmpty()
                ? "sudo apt-get install jupyter-notebook"
                : "python3 -m pip install jupyterlab";
    }
}
