package dev.nadir.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Where Jupyter looks for kernels, by its conventions for each system. */
record JupyterFolders(String system, Map<String, String> environment, String accountHome) {
    static JupyterFolders here() {
        return new JupyterFolders(System.getProperty("os.name"), System.getenv(), System.getProperty("user.home"));
    }

    /** The kernel's folder under an installation prefix, such as {@code /usr/local} or a Python environment. */
    static Path under(Path prefix) {
        return kernelIn(prefix.resolve("share").resolve("jupyter"));
    }

    /** The kernel's folder for the current user. */
    Path user() {
        return kernelIn(variable("JUPYTER_DATA_DIR").orElseGet(this::userData));
    }

    /** The root of the active Python environment, if it announces itself. */
    Optional<Path> activeEnvironment() {
        return variable("VIRTUAL_ENV", "CONDA_PREFIX");
    }

    boolean isWindows() {
        return system.startsWith("Windows");
    }

    private Path userData() {
        Path home = variable(isWindows() ? "USERPROFILE" : "HOME").orElse(Path.of(accountHome));
        if (isWindows()) {
            return variable("APPDATA")
                    .map(data -> data.resolve("jupyter"))
                    .orElse(home.resolve(".jupyter").resolve("data"));
        }
        if (system.startsWith("Mac")) {
            return home.resolve("Library").resolve("Jupyter");
        }
        return variable("XDG_DATA_HOME")
                .orElse(home.resolve(".local").resolve("share"))
                .resolve("jupyter");
    }

    private Optional<Path> variable(String... names) {
        return Arrays.stream(names)
                .map(name -> environment.getOrDefault(name, ""))
                .filter(value -> !value.isEmpty())
                .map(Path::of)
                .findFirst();
    }

    private static Path kernelIn(Path data) {
        return data.resolve("kernels").resolve("nadir").toAbsolutePath().normalize();
    }
}
