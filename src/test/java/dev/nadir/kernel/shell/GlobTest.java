package dev.nadir.kernel.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    /** The working folder and the home are both {@code work}, under the root. */
    private static String matches(Configuration system, String pattern) throws IOException {
        try (FileSystem files = Jimfs.newFileSystem(system)) {
            Path work = files.getPath("").toAbsolutePath();
            for (String name :
                    List.of("lib/b.jar", "lib/a.jar", "lib/a.txt", "lib/old/c.jar", "[1] {x}/d.jar", "e.jar")) {
                Files.createDirectories(work.resolve(name).getParent());
                Files.createFile(work.resolve(name));
            }
            return Glob.matching(pattern, files, work.toString()).stream()
                    .map(file -> file.getFileName().toString())
                    .collect(Collectors.joining(" "));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lib/*.jar      | a.jar b.jar
            *.jar          | e.jar
            ~/lib/a.???    | a.jar a.txt
            */*/c.jar      | c.jar
            l*/../e.jar    | e.jar
            lib//o*/       | old
            [1] {*/*.jar   | d.jar
            lib/a.jar      | a.jar
            lib/z.jar      | ''
            none/*.jar     | ''
            """)
    void matchesAlikeOnBothSystems(String pattern, String names) throws IOException {
        assertEquals(names, matches(Configuration.unix(), pattern));
        assertEquals(names, matches(Configuration.windows(), pattern));
        assertEquals(names, matches(Configuration.windows(), pattern.replace('/', '\\')));
    }

    @ParameterizedTest
    @CsvSource({"C:\\work\\lib\\*.jar", "c:/WORK\\Lib/*.JAR", "C:\\*\\lib\\?.jar"})
    void windowsHasDrivesAndIgnoresCase(String pattern) throws IOException {
        assertEquals("a.jar b.jar", matches(Configuration.windows(), pattern));
    }
}
