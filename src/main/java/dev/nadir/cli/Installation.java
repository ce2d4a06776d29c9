package dev.nadir.cli;

import dev.nadir.io.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A kernel's folder. It holds all that the kernel needs but the JDK, and a running kernel never writes to it.
 *
 * @param jar the jar to install
 */
record Installation(Path folder, Path jar, PrintWriter out) {
    /** For the jar that is running. */
    static Installation in(Path folder, PrintWriter out) throws IOException {
        Path jar = KernelSpec.codeLocation();
        if (Files.isDirectory(jar)) {
            throw new IOException("only nadir.jar can be installed; build it with: mvn package");
        }
        return new Installation(folder, jar, out);
    }

    /** Installs, with the heap limit of the kernel that is there, unless that kernel is this jar on this Java. */
    void update() throws IOException, InterruptedException {
        List<String> command = KernelSpec.commandIn(folder);
        List<String> heap =
                command.stream().filter(flag -> flag.startsWith("-Xmx")).toList();
        if (!command.contains(KernelSpec.java())
                || reusable(KernelSpec.load(), heap).isEmpty()) {
            install(heap, true);
        }
    }

    void install(List<String> extraFlags, boolean withArchive) throws IOException, InterruptedException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try (FileChannel turn =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock(); // or one installer might remove the copy that another is making
            KernelSpec spec = KernelSpec.load();
            Copies copies = new Copies(folder);
            Optional<Path> reusable = reusable(spec, extraFlags);
            Path copy = reusable.isPresent() ? reusable.get() : copies.add(jar, NadirCommand.version());
            spec.write(folder, copy, extraFlags); // the kernel works from here on, whatever becomes of the archive
            ClassArchive archive = new ClassArchive(copy);
            if (withArchive && (Copies.hasArchive(copy) || build(archive, spec.jvm(copy, extraFlags)))) {
                List<String> flags = new ArrayList<>(extraFlags);
                flags.addAll(archive.flags());
                spec.write(folder, copy, flags);
            }
            for (String logo : KernelSpec.LOGOS) {
                try (InputStream content = KernelSpec.file(logo)) {
                    AtomicFile.write(folder.resolve(logo), content);
                }
            }
            copies.keepOnly(copy);
        }
        out.println("Installed the Nadir kernel in " + folder);
    }

    /** The copy that kernels start from now, if none of its files would have to be replaced. */
    private Optional<Path> reusable(KernelSpec spec, List<String> extraFlags) throws IOException, InterruptedException {
        List<String> command = KernelSpec.commandIn(folder);
        for (Path copy : new Copies(folder).all()) {
            Path installed = copy.resolve(KernelSpec.JAR);
            if (command.contains(installed.toString())
                    && Files.isRegularFile(installed)
                    && Files.mismatch(installed, jar) < 0
                    && (!Copies.hasArchive(copy) || new ClassArchive(copy).suits(spec.jvm(copy, extraFlags)))) {
                return Optional.of(copy);
            }
        }
        return Optional.empty();
    }

    private boolean build(ClassArchive archive, List<String> jvm) throws IOException, InterruptedException {
        out.println("Archiving classes, so that kernels start sooner ...");
        boolean built = archive.build(jvm);
        if (!built) {
            archive.delete();
            out.println("This Java made no archive. The kernel works without one.");
        }
        return built;
    }
}
