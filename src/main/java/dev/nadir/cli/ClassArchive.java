package dev.nadir.cli;

import dev.nadir.io.AtomicFile;
import dev.nadir.kernel.Training;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * An AppCDS archive of the classes that a typical session loads, already parsed and verified. It belongs to one JDK and
 * one jar; after either changes, the JVM notices and starts without it.
 */
record ClassArchive(Path folder) {
    static final String FILE = "nadir.jsa";

    private static final Duration STEP_LIMIT = Duration.ofMinutes(2);

    private Path file() {
        return folder.resolve(FILE);
    }

    private String jar() {
        return folder.resolve(KernelSpec.JAR).toString();
    }

    /** The flags that use the archive if it suits, and say nothing if it does not. */
    List<String> flags() {
        return List.of("-XX:SharedArchiveFile=" + file(), "-Xshare:auto", "-Xlog:cds=off");
    }

    /** Whether a JVM started by this command can use the archive that is there. */
    boolean suits(List<String> jvm) throws IOException, InterruptedException {
        return Files.isRegularFile(file())
                && succeeds(with(jvm, "-XX:SharedArchiveFile=" + file(), "-Xshare:on", "-cp", jar(), "-version"));
    }

    /** Records the classes that a rehearsal loads, and archives them. False if this JVM cannot. */
    boolean build(List<String> jvm) throws IOException, InterruptedException {
        delete();
        try (Scratch scratch = Scratch.create()) {
            Path list = scratch.folder().resolve("classes");
            Path draft = scratch.folder().resolve("archive");
            if (!succeeds(with(jvm, "-XX:DumpLoadedClassList=" + list, "-cp", jar(), Training.class.getName()))
                    || !succeeds(with(
                            jvm,
                            "-Xshare:dump",
                            "-XX:SharedClassListFile=" + list,
                            "-XX:SharedArchiveFile=" + draft,
                            "-cp",
                            jar()))) {
                return false;
            }
            // A JVM may crash on half an archive, so it appears whole or not at all.
            try (InputStream content = Files.newInputStream(draft)) {
                AtomicFile.write(file(), content);
            }
        }
        return suits(jvm);
    }

    void delete() throws IOException {
        Files.deleteIfExists(file());
    }

    private static List<String> with(List<String> jvm, String... arguments) {
        List<String> command = new ArrayList<>(jvm);
        command.addAll(List.of(arguments));
        return command;
    }

    private static boolean succeeds(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            return process.waitFor(STEP_LIMIT.toSeconds(), TimeUnit.SECONDS) && process.exitValue() == 0;
        } finally {
            process.destroyForcibly();
        }
    }
}
