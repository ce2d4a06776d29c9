package dev.nadir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nadir.annotation.Internal;
import dev.nadir.kernel.NadirKernel;
import dev.nadir.notebook.Worker;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Properties;

/** The jar's entry point. */
@Internal
public final class Main {
    private Main() {}

    /** Runs a command. Jupyter starts {@code kernel} and the runner starts {@code worker}; neither waits for picocli. */
    public static void main(String[] args) throws Exception {
        if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
            System.err.println("nadir: the Java in " + System.getProperty("java.home")
                    + " has no JShell. Install a full JDK, 17 or later, and point JAVA_HOME at it.");
            System.exit(NadirCommand.UNUSABLE);
        } else if (args.length == 2 && args[0].equals("kernel")) {
            NadirKernel.serve(Path.of(args[1]));
        } else if (args.length == 1 && args[0].equals("worker")) {
            Worker.serve();
        } else {
            System.exit(NadirCommand.execute(
                    new PrintWriter(System.out, true, encoding("stdout", System.getProperties())),
                    new PrintWriter(System.err, true, encoding("stderr", System.getProperties())),
                    args));
        }
    }

    /** UTF-8, but on Windows the code page that the JVM found for the stream, which JDK 17 and 18 call by an older name. */
    static Charset encoding(String stream, Properties system) {
        String found =
                system.getProperty(stream + ".encoding", system.getProperty("sun." + stream + ".encoding", "UTF-8"));
        return system.getProperty("os.name", "").startsWith("Windows") && Charset.isSupported(found)
                ? Charset.forName(found)
                : UTF_8;
    }
}
