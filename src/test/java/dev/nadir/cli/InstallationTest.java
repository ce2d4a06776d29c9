package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import com.google.gson.Gson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With a text for a jar, and so without class archives, which test_distribution.py covers. */
class InstallationTest {
    private final FileSystem windows = Jimfs.newFileSystem(Configuration.windows().toBuilder()
            .setAttributeViews("basic", "dos")
            .build());
    private final StringWriter log = new StringWriter();
    private Path folder = windows.getPath("C:\\Users\\Zoë Smith\\AppData\\Roaming\\jupyter\\kernels\\nadir");

    @AfterEach
    void close() throws IOException {
        windows.close();
    }

    private Installation of(String content) throws IOException {
        Path jar = Files.createDirectories(folder.resolveSibling("download")).resolve("nadir.jar");
        return new Installation(folder, Files.writeString(jar, content), new PrintWriter(log));
    }

    /** Returns the jar that kernel.json then names. */
    private Path install(String content, String... flags) throws Exception {
        of(content).install(List.of(flags), false);
        List<String> command = KernelSpec.commandIn(folder);
        Path jar = folder.getFileSystem().getPath(command.get(command.indexOf("-jar") + 1));
        assertEquals(content, Files.readString(jar));
        return jar;
    }

    private Path installVersionOne() throws IOException {
        Path jar = Files.writeString(Files.createDirectories(folder).resolve("nadir.jar"), "1.0.0");
        Files.writeString(folder.resolve("nadir.jsa"), "its archive");
        Files.writeString(
                folder.resolve("kernel.json"),
                new Gson().toJson(Map.of("argv", List.of(KernelSpec.java(), "-Xmx300m", "-jar", jar.toString()))));
        return jar;
    }

    /** A process that names the jar among its arguments, as a kernel does, and waits. */
    private static Process kernelOn(Path jar) throws IOException {
        Process process = new ProcessBuilder("sh", "-c", "echo; read line", "-jar", jar.toString()).start();
        assertEquals('\n', process.getInputStream().read());
        return process;
    }

    @Test
    void aRebuiltJarGoesBesideTheLastWhichIsThenRemoved() throws Exception {
        Path first = install("first");
        assertTrue(first.toString().startsWith(folder + "\\nadir-"), first.toString());
        assertEquals(first, install("first", "-Xmx1g"));
        assertTrue(KernelSpec.commandIn(folder).contains("-Xmx1g"));
        Path second = install("second");
        assertNotEquals(first, second);
        assertEquals(List.of(second.getParent()), new Copies(folder).all());
    }

    @Test
    void versionOneIsUpgradedAndItsReadOnlyArchiveRemoved() throws Exception {
        installVersionOne();
        Files.setAttribute(folder.resolve("nadir.jsa"), "dos:readonly", true);
        // Jimfs would delete a read-only file, so a second name shows that the mark was taken off first.
        Path witness = Files.createLink(folder.resolveSibling("witness"), folder.resolve("nadir.jsa"));
        install("new");
        assertEquals(false, Files.getAttribute(witness, "dos:readonly"));
        assertFalse(Files.exists(folder.resolve("nadir.jsa")));
        assertEquals("new", Files.readString(folder.resolve("nadir.jar")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @DisabledOnOs(OS.WINDOWS)
    void aRunningKernelKeepsItsFilesUntilItEnds(boolean versionOne, @TempDir Path real) throws Exception {
        folder = real.resolve("my kernels/nadir");
        Path old = versionOne ? installVersionOne() : install("1.0.0");
        Process kernel = kernelOn(old);
        try {
            install("second");
            install("third");
            assertEquals("1.0.0", Files.readString(old));
            assertEquals(versionOne, Files.exists(folder.resolve("nadir.jsa")));
        } finally {
            kernel.destroyForcibly().waitFor();
        }
        assertEquals(List.of(install("third").getParent()), new Copies(folder).all());
        assertEquals("third", Files.readString(folder.resolve("nadir.jar")));
    }

    @Test
    void anUpdateLeavesWhatIsCurrent() throws Exception {
        install("jar");
        Path spec = folder.resolve("kernel.json");
        String edited = Files.readString(spec).replace("\"Nadir\"", "\"My Nadir\"");
        Files.writeString(spec, edited);
        log.getBuffer().setLength(0);
        of("jar").update();
        assertEquals(edited, Files.readString(spec));
        assertEquals("", log.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"argv\": [", "[]", "{\"argv\": [null, {}]}"})
    void aDamagedKernelIsReplaced(String spec) throws Exception {
        install("jar");
        Files.writeString(folder.resolve("kernel.json"), spec);
        assertEquals(List.of(install("jar").getParent()), new Copies(folder).all());
    }

    @Test
    void hugePagesAreAskedForOnlyWhereTheyComeOnRequest() throws IOException {
        Path setting = windows.getPath("C:\\enabled");
        assertEquals(List.of(), KernelSpec.pageFlags(setting));
        assertEquals(List.of(), KernelSpec.pageFlags(Files.writeString(setting, "always madvise [never]\n")));
        assertEquals(
                List.of("-XX:+UseTransparentHugePages"),
                KernelSpec.pageFlags(Files.writeString(setting, "always [madvise] never\n")));
    }

    @Test
    void theLogosHaveTheSizesThatJupyterAsksFor() throws Exception {
        install("jar");
        for (int size : new int[] {32, 64}) {
            byte[] png = Files.readAllBytes(folder.resolve("logo-" + size + "x" + size + ".png"));
            assertEquals(size, ImageIO.read(new ByteArrayInputStream(png)).getWidth());
        }
        assertTrue(Files.readString(folder.resolve("logo-svg.svg")).startsWith("<svg"));
    }
}
