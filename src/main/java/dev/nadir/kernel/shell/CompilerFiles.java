package dev.nadir.kernel.shell;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * The compiler's view of the class path. It hides the paths themselves, since JShell would spend a second of every
 * start on indexing them for a search by simple name that the kernel never makes.
 */
final class CompilerFiles extends ForwardingJavaFileManager<StandardJavaFileManager>
        implements StandardJavaFileManager {
    private final @Nullable JarIndex ownJar;
    private final List<Path> unindexed = new ArrayList<>();
    private final List<Path> added;

    /** JShell has a compiler for each of its steps, and each of them asks for the same packages of the JDK. */
    private final Map<List<Object>, Iterable<JavaFileObject>> systemPackages = new HashMap<>();

    private final IdentityHashMap<JavaFileObject, String> binaryNames = new IdentityHashMap<>();

    /** @param added the entries that users add, which are read whenever JShell announces a new class path */
    CompilerFiles(StandardJavaFileManager standard, List<Path> added) {
        super(standard);
        this.added = added;
        try {
            ownJar = JarIndex.of(System.getProperty("java.class.path"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (ownJar == null) {
            standard.getLocationAsPaths(StandardLocation.CLASS_PATH).forEach(unindexed::add);
        }
        setClassPath();
    }

    private void setClassPath() {
        try {
            fileManager.setLocationFromPaths(
                    StandardLocation.CLASS_PATH,
                    Stream.concat(unindexed.stream(), added.stream()).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Nadir's own classes come first, as they do when a cell runs. */
    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (location.getName().startsWith(StandardLocation.SYSTEM_MODULES.getName()) && !recurse) {
            return systemPackage(location, packageName, kinds);
        }
        Iterable<JavaFileObject> others = super.list(location, packageName, kinds, recurse);
        if (ownJar == null || location != StandardLocation.CLASS_PATH || !kinds.contains(JavaFileObject.Kind.CLASS)) {
            return others;
        }
        List<JavaFileObject> all = ownJar.classesOf(packageName);
        others.forEach(all::add);
        return all;
    }

    private Iterable<JavaFileObject> systemPackage(Location module, String name, Set<JavaFileObject.Kind> kinds)
            throws IOException {
        List<Object> key = List.of(module, name, Set.copyOf(kinds));
        Iterable<JavaFileObject> files = systemPackages.get(key);
        if (files == null) {
            files = super.list(module, name, kinds, false);
            for (JavaFileObject file : files) {
                String path = file.getName();
                int end = path.length() - file.getKind().extension.length();
                binaryNames.put(file, name + "." + path.substring(path.lastIndexOf('/') + 1, end));
            }
            systemPackages.put(key, files);
        }
        return files;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        String known = file instanceof JarIndex.ClassFile indexed ? indexed.binaryName() : binaryNames.get(file);
        return known != null ? known : super.inferBinaryName(location, file);
    }

    @Override
    public boolean handleOption(String option, Iterator<String> values) {
        if (!option.equals("-classpath")) {
            return super.handleOption(option, values);
        }
        values.next();
        setClassPath();
        return true;
    }

    @Override
    public Iterable<? extends File> getLocation(Location location) {
        return List.of();
    }

    @Override
    public void setLocation(Location location, Iterable<? extends File> files) throws IOException {
        fileManager.setLocation(location, files);
    }

    @Override
    public Iterable<? extends JavaFileObject> getJavaFileObjectsFromFiles(Iterable<? extends File> files) {
        return fileManager.getJavaFileObjectsFromFiles(files);
    }

    @Override
    public Iterable<? extends JavaFileObject> getJavaFileObjectsFromStrings(Iterable<String> names) {
        return fileManager.getJavaFileObjectsFromStrings(names);
    }

    @Override
    public Iterable<? extends JavaFileObject> getJavaFileObjects(File... files) {
        return fileManager.getJavaFileObjects(files);
    }

    @Override
    public Iterable<? extends JavaFileObject> getJavaFileObjects(String... names) {
        return fileManager.getJavaFileObjects(names);
    }
}
