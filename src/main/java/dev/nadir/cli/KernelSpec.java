package dev.nadir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.nadir.io.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The project's {@code kernel.json}: the one statement of how a JVM for cells is started, in Jupyter or without it. */
final class KernelSpec {
    static final String JAR = "nadir.jar";

    private static final String FOLDER = "{resource_dir}";
    private static final Gson GSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private final JsonObject json;

    private KernelSpec(JsonObject json) {
        this.json = json;
    }

    static KernelSpec load() throws IOException {
        try (InputStream text = resource("kernel.json")) {
            return new KernelSpec(GSON.fromJson(new String(text.readAllBytes(), UTF_8), JsonObject.class));
        }
    }

    /** The jar that is running, or a folder of classes. */
    static Path codeLocation() throws IOException {
        try {
            return Path.of(KernelSpec.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException("cannot tell where Nadir's jar is", e);
        }
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** Writes {@code kernel.json} for the jar in {@code folder}. */
    void write(Path folder, List<String> extraFlags) throws IOException {
        List<String> command = jvm(folder, extraFlags);
        command.addAll(List.of("-jar", folder.resolve(JAR).toString(), "kernel", "{connection_file}"));
        JsonObject installed = json.deepCopy();
        installed.add("argv", GSON.toJsonTree(command));
        AtomicFile.write(folder.resolve("kernel.json"), GSON.toJson(installed) + "\n");
    }

    /** The command for a worker from the running jar. The files that its flags name are put in {@code folder}. */
    List<String> workerCommand(Path folder, List<String> extraFlags) throws IOException {
        List<String> command = jvm(folder, extraFlags);
        Path code = codeLocation();
        command.addAll(
                Files.isDirectory(code)
                        ? List.of("-cp", System.getProperty("java.class.path"), Main.class.getName(), "worker")
                        : List.of("-jar", code.toString(), "worker"));
        return command;
    }

    /** This Java with the kernel's flags. The files that they name are put in {@code folder}. */
    List<String> jvm(Path folder, List<String> extraFlags) throws IOException {
        List<String> argv = json.getAsJsonArray("argv").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
        List<String> command = new ArrayList<>(List.of(java()));
        for (String flag : argv.subList(1, argv.indexOf("-jar"))) {
            int at = flag.indexOf(FOLDER + "/");
            if (at >= 0) {
                String name = flag.substring(at + FOLDER.length() + 1);
                try (InputStream content = resource("/dev/nadir/kernel/spec/" + name)) {
                    AtomicFile.write(folder.resolve(name), content);
                }
            }
            command.add(flag.replace(FOLDER + "/", folder + File.separator));
        }
        command.addAll(extraFlags);
        return command;
    }

    private static InputStream resource(String name) throws IOException {
        InputStream content = KernelSpec.class.getResourceAsStream(name);
        if (content == null) {
            throw new IOException(name + " is missing from Nadir's jar; build it again");
        }
        return content;
    }
}
