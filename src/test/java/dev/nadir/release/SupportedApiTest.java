package dev.nadir.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.Nadir;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the API to the lists in {@code src/test/resources/api}. The list of a released version never changes. */
class SupportedApiTest {
    private static final Set<String> PRESENT = SupportedApi.lines();

    private static List<String> listed() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/api"))) {
            for (Path file : files.toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines;
    }

    @Test
    void nothingThatWasPromisedIsGoneOrChanged() throws IOException {
        List<String> gone = listed();
        gone.removeAll(PRESENT);
        gone.removeIf(line -> PRESENT.contains(widened(line)));
        assertEquals("", String.join("\n", gone), "Programs depend on these");
    }

    @Test
    void nothingIsPromisedByAccident() throws IOException {
        Set<String> unlisted = new TreeSet<>(PRESENT);
        listed().forEach(unlisted::remove);
        assertEquals(
                "", String.join("\n", unlisted), "Mark these @Internal, or add them to the list of the next version");
    }

    @Test
    void theApiNamesNoInternalType() {
        Set<String> supported = SupportedApi.TYPES.stream().map(Class::getName).collect(Collectors.toSet());
        Pattern own = Pattern.compile("dev\\.nadir\\.[\\w.$]+");
        assertEquals(
                List.of(),
                PRESENT.stream()
                        .filter(line -> own.matcher(line).results().anyMatch(name -> !supported.contains(name.group())))
                        .toList());
    }

    @Test
    void otherLanguagesCanCallEverythingByReflection() throws ReflectiveOperationException {
        assertEquals("bfgs()", Nadir.class.getMethod("bfgs").invoke(null).toString());
        assertEquals(
                List.of(),
                SupportedApi.TYPES.stream()
                        .flatMap(SupportedApi::methods)
                        .filter(method ->
                                !Modifier.isPublic(method.getDeclaringClass().getModifiers()))
                        .toList());
    }

    /** A map that is only read may come to take more kinds of value: every old call still compiles and links. */
    private static String widened(String line) {
        return line.replace("? extends Number>)", "?>)");
    }
}
