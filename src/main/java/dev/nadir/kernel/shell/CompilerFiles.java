package dev.nadir.kernel.shell;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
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
    private @Nullable JarIndex ownJar;

    CompilerFiles(StandardJavaFileManager standard) {
        super(standard);
        try {
            ownJar = JarIndex.of(System.getProperty("java.class.path"));
            if (ownJar != null) {
                standard.setLocation(StandardLocation.CLASS_PATH, List.of());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (ownJar != null && location == StandardLocation.CLASS_PATH && kinds.contains(JavaFileObject.Kind.CLASS)) {
            return ownJar.classesOf(packageName);
        }
        return super.list(location, packageName, kinds, recurse);
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof JarIndex.ClassFile indexed
                ? indexed.binaryName()
                : super.inferBinaryName(location, file);
    }

    /** JShell extends the class path by setting the whole of it, which hands it all back to the standard manager. */
    @Override
    public boolean handleOption(String option, Iterator<String> values) {
        if (option.equals("-classpath")) {
            ownJar = null;
        }
        return super.handleOption(option, values);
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
