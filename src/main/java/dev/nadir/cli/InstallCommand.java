package dev.nadir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "install", description = "Register the kernel with Jupyter, with its own copy of the jar.")
final class InstallCommand extends Subcommand {
    @Option(names = "--user", description = "For the current user. This is the default.")
    private boolean user;

    @Option(names = "--sys-prefix", description = "In the active Python environment.")
    private boolean sysPrefix;

    @Option(names = "--prefix", paramLabel = "DIR", description = "In DIR/share/jupyter; /usr/local serves every user.")
    private @Nullable Path prefix;

    @Option(
            names = "--no-archive",
            description = "Skip the class archive, which takes some seconds and makes kernels start sooner.")
    private boolean noArchive;

    @Mixin
    private HeapOption heap = new HeapOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if ((user && sysPrefix) || ((user || sysPrefix) && prefix != null)) {
            throw misuse("give one of --user, --sys-prefix and --prefix");
        }
        Path root = sysPrefix ? pythonPrefix() : prefix;
        Path folder = root == null ? JupyterFolders.here().user() : JupyterFolders.under(root);
        Installation.in(folder, out()).install(heap.flags(), !noArchive);
        return 0;
    }

    private Path pythonPrefix() throws IOException, InterruptedException {
        Optional<Path> active = JupyterFolders.here().activeEnvironment();
        if (active.isPresent()) {
            return active.get();
        }
        for (Path python : Programs.here().pythons()) {
            Process query = new ProcessBuilder(python.toString(), "-X", "utf8", "-c", "import sys; print(sys.prefix)")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String answer = new String(query.getInputStream().readAllBytes(), UTF_8).strip();
            if (query.waitFor() == 0 && !answer.isEmpty()) {
                return Path.of(answer);
            }
        }
        throw misuse("--sys-prefix found no Python; activate the environment, or name its folder with --prefix");
    }
}
