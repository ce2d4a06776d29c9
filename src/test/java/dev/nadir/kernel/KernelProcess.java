package dev.nadir.kernel;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A kernel in a JVM of its own, with the flags of kernel.json, the tests' class path and a home of its own. */
public final class KernelProcess implements AutoCloseable {
    public static final List<String> CHANNELS = List.of("shell", "control", "stdin", "iopub", "hb");
    private static KernelProcess shared;

    /** The kernel's working folder and home. */
    public final Path folder = Files.createTempDirectory("nadir");

    public final Map<String, Integer> ports = freePorts();
    private final Process process;
    private Client client;

    public KernelProcess(String transport, long parent, String... flags) throws IOException {
        Map<String, Object> connection = new HashMap<>(Map.of(
                "transport",
                transport,
                "ip",
                transport.equals("ipc") ? folder.resolve("ipc").toString() : "127.0.0.1",
                "key",
                Client.KEY,
                "signature_scheme",
                "hmac-sha256"));
        ports.forEach((channel, port) -> connection.put(channel + "_port", port));
        Path file = Files.writeString(folder.resolve("connection.json"), new Gson().toJson(connection));
        List<String> command = new ArrayList<>(List.of(java()));
        command.addAll(specFlags());
        command.addAll(List.of(flags));
        command.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + folder,
                "-cp",
                classPath() + File.pathSeparator + sources()));
        command.addAll(List.of(Entry.class.getName(), file.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("JPY_PARENT_PID", Long.toString(parent));
        builder.environment().put("LC_ALL", "C");
        process = builder.redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    static KernelProcess start(String... flags) throws IOException {
        return new KernelProcess("tcp", ProcessHandle.current().pid(), flags);
    }

    /** The kernel of all tests that leave it standing. Its machine is German, which must not show. */
    static synchronized KernelProcess shared() {
        if (shared == null) {
            try {
                shared = start("-Duser.language=de", "-Duser.country=DE");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    private static List<String> specFlags() throws IOException {
        return JsonParser.parseString(Files.readString(Path.of("kernel.json")))
                .getAsJsonObject()
                .getAsJsonArray("argv")
                .asList()
                .stream()
                .map(JsonElement::getAsString)
                .skip(1)
                .takeWhile(argument -> !argument.equals("-jar"))
                .map(flag -> flag.replace(
                        "{resource_dir}",
                        Path.of("src/main/resources/dev/nadir/kernel/spec")
                                .toAbsolutePath()
                                .toString()))
                .toList();
    }

    /** The DSL's sources where the jar has them, so that the tests need no packaging. */
    private Path sources() throws IOException {
        Path root = folder.resolve("resources");
        Path main = Path.of("src/main/java");
        try (Stream<Path> files = Files.walk(main.resolve("dev/nadir"), 2)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = root.resolve("META-INF/nadir/sources").resolve(main.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        return root;
    }

    private static String classPath() {
        return String.join(
                File.pathSeparator,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> new File(entry).getAbsolutePath())
                        .toList());
    }

    public static Map<String, Integer> freePorts() throws IOException {
        Map<String, Integer> ports = new HashMap<>();
        List<ServerSocket> held = new ArrayList<>();
        for (String channel : CHANNELS) {
            ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
            held.add(socket);
            ports.put(channel, socket.getLocalPort());
        }
        for (ServerSocket socket : held) {
            socket.close();
        }
        return ports;
    }

    Client client() {
        if (client == null) {
            client = new Client(ports);
        }
        return client;
    }

    /** Whether the process ends by itself, and cleanly. */
    boolean exits() throws InterruptedException {
        return process.waitFor(60, TimeUnit.SECONDS) && process.exitValue() == 0;
    }

    @Override
    public void close() {
        if (client != null) {
            client.close();
        }
        process.destroyForcibly().onExit().join();
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static final class Entry {
        public static void main(String[] arguments) throws IOException {
            NadirKernel.serve(Path.of(arguments[0]));
        }
    }
}
