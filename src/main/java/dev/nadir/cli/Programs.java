package dev.nadir.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Other programs, as a shell would find them. */
final class Programs {
    private Programs() {}

    /** The first of these names that is on the PATH. */
    static Optional<Path> find(String... names) {
        String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
        for (String name : names) {
            for (String folder : folders) {
                for (String file : List.of(name, name + ".exe")) {
                    File program = new File(folder, file);
                    if (program.isFile() && program.canExecute()) {
                        return Optional.of(program.toPath().toAbsolutePath());
                    }
                }
            }
        }
        return Optional.empty();
    }
}
