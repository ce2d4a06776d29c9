package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What differs on Windows, on a file system in memory. */
class WindowsTest {
    private final FileSystem windows = Jimfs.newFileSystem(Configuration.windows());

    @AfterEach
    void close() throws IOException {
        windows.close();
    }

    private Path file(String name) throws IOException {
        Path file = windows.getPath(name);
        Files.createDirectories(file.getParent());
        return Files.createFile(file);
    }

    @Test
    void aProgramNeedsItsExtensionAndThePathMayHoldQuotesAndRubbish() throws Exception {
        file("C:\\msys\\jupyter-lab");
        Path lab = file("C:\\Program Files\\Python\\Scripts\\jupyter-lab.exe");
        Path py = file("C:\\Windows\\py.exe");
        Programs programs =
                new Programs(windows, "C:\\msys;;C:\\a|b;\"C:\\Program Files\\Python\\Scripts\\\";C:\\Windows");
        assertEquals(List.of(lab.toString()), programs.jupyter().orElseThrow());
        assertEquals(List.of(py), programs.pythons());
    }

    @Test
    void aJarIsStaleOnceAnySourceIsNewer() throws IOException {
        Path source = file("C:\\nadir\\src\\main\\java\\A.java");
        Path jar = file("C:\\nadir\\target\\nadir.jar");
        List<Path> sources = List.of(file("C:\\nadir\\pom.xml"), windows.getPath("C:\\nadir\\src\\main"));
        long built = Files.getLastModifiedTime(jar).toMillis() + 60_000;
        Files.setLastModifiedTime(jar, FileTime.fromMillis(built));
        assertTrue(Freshness.isFresh(jar, sources));
        Files.setLastModifiedTime(source, FileTime.fromMillis(built + 1));
        assertFalse(Freshness.isFresh(jar, sources));
    }

    @ParameterizedTest
    @CsvSource({
        "Windows 11, sun.stdout.encoding, cp850, IBM850",
        "Windows 11, stdout.encoding, ms932, windows-31j",
        "Windows 11, stderr.encoding, cp850, UTF-8",
        "Windows 10, sun.stdout.encoding, cp99999, UTF-8",
        "Linux, stdout.encoding, US-ASCII, UTF-8"
    })
    void aWindowsConsoleGetsItsOwnCodePage(String system, String key, String value, String expected) {
        Properties properties = new Properties();
        properties.setProperty("os.name", system);
        properties.setProperty(key, value);
        assertEquals(Charset.forName(expected), Main.encoding("stdout", properties));
    }
}
