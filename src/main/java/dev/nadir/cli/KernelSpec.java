package dev.nadir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.nadir.io.AtomicFile;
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
    static final List<String> LOGOS = List.of("logo-32x32.png", "logo-64x64.png", "logo-svg.svg");

    private static final String FOLDER = "{resource_dir}";
    private static final Path HUGE_PAGES = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");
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

    /** The command of the kernel that is installed in this folder; empty if there is none, or its file is damaged. */
    static List<String> commandIn(Path folder) throws IOException {
        Path file = folder.resolve("kernel.json");
        try {
            return Files.isRegularFile(file)
                    ? argv(JsonParser.parseString(new String(Files.readAllBytes(file), UTF_8)))
                    : List.of();
        } catch (JsonParseException damaged) {
            return List.of();
        }
    }

    private static List<String> argv(JsonElement spec) {
        return spec instanceof JsonObject object && object.get("argv") instanceof JsonArray argv
                ? argv.asList().stream()
                        .filter(JsonElement::isJsonPrimitive)
                        .map(JsonElement::getAsString)
                        .toList()
                : List.of();
    }

    /** Writes {@code kernel.json} into {@code folder}, for the jar in the folder {@code copy}. */
    void write(Path folder, Path copy, List<String> extraFlags) throws IOException {
        List<String> command = jvm(copy, extraFlags);
        command.addAll(List.of("-jar", copy.resolve(JAR).toString(), "kernel", "{connection_file}"));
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
        List<String> argv = argv(json);
        List<String> command = new ArrayList<>(List.of(java()));
        for (String flag : argv.subList(1, argv.indexOf("-jar"))) {
            int at = flag.indexOf(FOLDER + "/");
            if (at >= 0) {
                String name = flag.substring(at + FOLDER.length() + 1);
                if (!Files.exists(folder.resolve(name))) {
                    try (InputStream content = file(name)) {
                        AtomicFile.write(folder.resolve(name), content);
                    }
                }
            }
            command.add(
                    flag.replace(FOLDER + "/", folder + folder.getFileSystem().getSeparator()));
        }
        command.addAll(pageFlags(HUGE_PAGES));
        command.addAll(extraFlags);
        return command;
    }

    /** Asks for huge pages where Linux gives them on request, which spares a start many page faults. Elsewhere the JVM objects. */
    static List<String> pageFlags(Path setting) {
        try {
            return Files.readString(setting).contains("[madvise]")
                    ? List.of("-XX:+UseTransparentHugePages")
                    : List.of();
        } catch (IOException noSuchSetting) {
            return List.of();
        }
    }

    /** One of the files that go with {@code kernel.json}. */
    static InputStream file(String name) throws IOException {
        return resource("/dev/nadir/kernel/spec/" + name);
    }

    private static InputStream resource(String name) throws IOException {
        InputStream content = KernelSpec.class.getResourceAsStream(name);
        if (content == null) {
            throw new IOException(name + " is missing from Nadir's jar; build it again");
        }
        return content;
    }
}
