package dev.nadir.kernel.shell;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * The classes of Nadir's jar by package. The compiler's own reader needs a quarter of a second for a jar of this size;
 * this one shares the directory that the JVM has already read.
 */
final class JarIndex {
    private static final String SUFFIX = ".class";

    private final JarFile jar;
    private final Map<String, List<String>> byFolder = new HashMap<>();

    private JarIndex(JarFile jar) {
        this.jar = jar;
        for (Enumeration<JarEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
            String name = entries.nextElement().getName();
            if (name.endsWith(SUFFIX)) {
                String folder = name.substring(0, Math.max(0, name.lastIndexOf('/')));
                byFolder.computeIfAbsent(folder, key -> new ArrayList<>()).add(name);
            }
        }
    }

    /** The index of a class path that is one self-contained jar, or else null. */
    static @Nullable JarIndex of(String classPath) throws IOException {
        if (classPath.contains(File.pathSeparator) || !Files.isRegularFile(Path.of(classPath))) {
            return null;
        }
        JarFile jar = new JarFile(classPath, false);
        Manifest manifest = jar.getManifest();
        if (manifest != null && manifest.getMainAttributes().containsKey(Attributes.Name.CLASS_PATH)) {
            jar.close();
            return null;
        }
        return new JarIndex(jar);
    }

    List<JavaFileObject> classesOf(String packageName) {
        List<JavaFileObject> classes = new ArrayList<>();
        for (String name : byFolder.getOrDefault(packageName.replace('.', '/'), List.of())) {
            classes.add(new ClassFile(name));
        }
        return classes;
    }

    final class ClassFile extends SimpleJavaFileObject {
        private final String entry;

        private ClassFile(String entry) {
            super(URI.create("nadir:/" + entry), Kind.CLASS);
            this.entry = entry;
        }

        String binaryName() {
            return entry.substring(0, entry.length() - SUFFIX.length()).replace('/', '.');
        }

        @Override
        public InputStream openInputStream() throws IOException {
            return jar.getInputStream(jar.getEntry(entry));
        }
    }
}
