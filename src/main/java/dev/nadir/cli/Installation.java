package dev.nadir.cli;

import dev.nadir.io.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A kernel's folder. It holds all that the kernel needs but the JDK, and a running kernel never writes to it. */
record Installation(Path folder, PrintWriter out) {
    void install(List<String> extraFlags, boolean withArchive) throws IOException, InterruptedException {
        Path source = KernelSpec.codeLocation();
        if (Files.isDirectory(source)) {
            throw new IOException("only nadir.jar can be installed; build it with: mvn package");
        }
        KernelSpec spec = KernelSpec.load();
        ClassArchive archive = new ClassArchive(folder);
        if (!hasSameJar()) {
            archive.delete();
            try (InputStream content = Files.newInputStream(source)) {
                AtomicFile.write(folder.resolve(KernelSpec.JAR), content);
            }
        }
        spec.write(folder, extraFlags); // the kernel works from here on, whatever becomes of the archive
        if (withArchive && provide(archive, spec.jvm(folder, extraFlags))) {
            List<String> flags = new ArrayList<>(extraFlags);
            flags.addAll(archive.flags());
            spec.write(folder, flags);
        } else {
            archive.delete();
        }
        out.println("Installed the Nadir kernel in " + folder);
    }

    private boolean provide(ClassArchive archive, List<String> jvm) throws IOException, InterruptedException {
        if (archive.suits(jvm)) {
            return true;
        }
        out.println("Archiving classes, so that kernels start sooner ...");
        boolean built = archive.build(jvm);
        if (!built) {
            out.println("This Java made no archive. The kernel works without one.");
        }
        return built;
    }

    private boolean hasSameJar() throws IOException {
        Path jar = folder.resolve(KernelSpec.JAR);
        return Files.isRegularFile(jar) && Files.mismatch(jar, KernelSpec.codeLocation()) < 0;
    }

    /** The heap limit of the kernel that is there now, as flags. */
    List<String> heapFlags() throws IOException {
        Path file = folder.resolve("kernel.json");
        return Files.isRegularFile(file)
                ? Pattern.compile("-Xmx\\w+")
                        .matcher(Files.readString(file))
                        .results()
                        .map(MatchResult::group)
                        .toList()
                : List.of();
    }
}
