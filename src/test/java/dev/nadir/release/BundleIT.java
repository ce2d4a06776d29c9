package dev.nadir.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Compares {@code target/nadir.jar} with the whole libraries, which are on the tests' class path. */
class BundleIT {
    private static final Path JAR = Path.of("target/nadir.jar");
    private static final String LICENSES = "META-INF/licenses/";
    private static final Pattern LISTED = Pattern.compile("(?m)^ *\\((.*?)\\) .*\\((\\S+):(\\S+):(\\S+) - ");
    private static final Pattern LEGAL = Pattern.compile("(?i)(?!.*(\\.class|/)$).*(licen[cs]e|notice|copying).*");

    private final ZipFile bundle;

    BundleIT() throws IOException {
        bundle = new ZipFile(JAR.toFile());
    }

    @AfterEach
    void close() throws IOException {
        bundle.close();
    }

    private static List<String> names(ZipFile jar) {
        return jar.stream().map(ZipEntry::getName).toList();
    }

    private static byte[] read(ZipFile jar, String name) throws IOException {
        assertNotNull(jar.getEntry(name), name + " is missing");
        try (InputStream content = jar.getInputStream(jar.getEntry(name))) {
            return content.readAllBytes();
        }
    }

    @Test
    void everyBundledLibraryIsListedWithItsLicenceAndNotices() throws IOException {
        String list = new String(read(bundle, LICENSES + "THIRD-PARTY.txt"), UTF_8);
        Set<String> unclaimed = new TreeSet<>();
        names(bundle).forEach(name -> unclaimed.add(name.replaceFirst("^shaded/(?=.)", "")));
        Matcher listed = LISTED.matcher(list);
        while (listed.find()) {
            String group = listed.group(2).replace('.', '/') + "/";
            String folder = group + listed.group(3) + "/" + listed.group(4) + "/";
            try (ZipFile library = new ZipFile(onClassPath(folder))) {
                names(library).forEach(unclaimed::remove);
                List<String> legal =
                        names(library).stream().filter(LEGAL.asMatchPredicate()).toList();
                for (String name : legal) {
                    assertArrayEquals(read(library, name), read(bundle, LICENSES + folder + name), folder + name);
                }
                assertTrue(
                        legal.stream().anyMatch(name -> name.contains("LICENSE"))
                                || bundle.getEntry(LICENSES + group + "LICENSE.txt") != null
                                || bundle.getEntry(LICENSES + listed.group(1) + ".txt") != null,
                        folder + " needs the text of its licence in src/main/resources/" + LICENSES);
                if (listed.group(1).matches(".*(GPL|General Public).*")) {
                    assertEquals(
                            List.of(),
                            names(library).stream()
                                    .filter(name -> name.endsWith(".class") && entry(name) != null)
                                    .toList());
                }
            }
        }
        unclaimed.removeIf(name -> name.matches("(dev/nadir|META-INF/(nadir|licenses))/.*|.*/"));
        assertEquals(Set.of(), unclaimed, "these come from no listed library");
    }

    private ZipEntry entry(String name) {
        return bundle.getEntry(bundle.getEntry(name) != null ? name : "shaded/" + name);
    }

    @Test
    void everyTypeOfTheApiHasItsSourceForShiftTab() throws IOException {
        for (Class<?> type : SupportedApi.TYPES) {
            read(
                    bundle,
                    "META-INF/nadir/sources/" + type.getNestHost().getName().replace('.', '/') + ".java");
        }
    }

    private static String onClassPath(String folder) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> entry.replace('\\', '/').contains("/" + folder))
                .findFirst()
                .orElseThrow();
    }

    /** Its bridge to Smile links only once that library is added, which Tablesaw does not bring. */
    @Test
    void everyClassOfTablesawLinksWithTheJarAlone() throws IOException {
        try (URLClassLoader alone =
                new URLClassLoader(new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            for (String name : tablesaw()) {
                if (!name.startsWith("tech/tablesaw/conversion/smile/")) {
                    assertDoesNotThrow(
                            () -> Class.forName(name.replace('/', '.'), true, alone)
                                    .getDeclaredMethods(),
                            name);
                }
            }
        }
    }

    private static List<String> tablesaw() throws IOException {
        try (ZipFile library = new ZipFile(onClassPath("tablesaw-core/"))) {
            return names(library).stream()
                    .filter(name -> name.startsWith("tech/") && name.endsWith(".class"))
                    .map(name -> name.replace(".class", ""))
                    .toList();
        }
    }
}
