package dev.nadir.kernel.shell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Makes whole a library of which Nadir's jar holds a part, such as fastutil, when a cell adds it. The missing classes
 * must come from the loader of the others, or they could not use what is private to their packages.
 */
final class TrimmedLibraries {
    private TrimmedLibraries() {}

    /** Does nothing to any other entry of the class path. */
    static void complete(Path entry) {
        try (JarFile jar = new JarFile(entry.toFile(), false)) {
            if (isHeldInPart(jar) && Agent.isAvailable()) {
                Agent.addToOwnClassPath(jar);
            }
        } catch (IOException e) {
            // It is a folder, or a broken jar, which the compiler names.
        }
    }

    /** A jar with classes of another origin is left alone, as they may need other jars that cells have added. */
    private static boolean isHeldInPart(JarFile jar) {
        List<String> classes = jar.stream()
                .map(JarEntry::getName)
                .filter(name -> name.endsWith(".class") && !name.startsWith("META-INF/") && !name.contains("-info."))
                .toList();
        return classes.stream().map(TrimmedLibraries::origin).distinct().allMatch(TrimmedLibraries::isHeld)
                && classes.stream().anyMatch(TrimmedLibraries::isHeld)
                && !classes.stream().allMatch(TrimmedLibraries::isHeld);
    }

    /** The first two folders of a name, such as {@code it/unimi/}. */
    private static String origin(String name) {
        return name.replaceFirst("^((?:[^/]+/){1,2}).*", "$1");
    }

    private static boolean isHeld(String name) {
        return ClassLoader.getSystemResource(name) != null;
    }
}
