package dev.nadir.kernel.shell;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassDefinition;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Loads compiled cells, and the jars that users add.
 *
 * <p>As a resource, a cell's class is its current code without the woven checks. That is what the differentiator of
 * lambdas reads.
 */
final class CellLoader extends URLClassLoader {
    private static final String SUFFIX = ".class";

    private final Map<String, byte[]> readable = new ConcurrentHashMap<>();

    CellLoader() {
        super(new URL[0], CellLoader.class.getClassLoader());
        setDefaultAssertionStatus(true);
    }

    void add(Path entry) {
        try {
            addURL(entry.toUri().toURL());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sets the code of a class: what is read from now on, and what runs if the class is not yet loaded. */
    void put(String internalName, byte[] bytes) {
        readable.put(internalName, bytes);
    }

    boolean isLoaded(String internalName) {
        return findLoadedClass(internalName.replace('/', '.')) != null;
    }

    Class<?> define(String internalName, byte[] bytes) {
        return defineClass(internalName.replace('/', '.'), bytes, 0, bytes.length);
    }

    Class<?> load(String internalName) {
        try {
            return loadClass(internalName.replace('/', '.'));
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A loaded class with new code for it. */
    ClassDefinition redefinition(String internalName, byte[] bytes) {
        return new ClassDefinition(load(internalName), Weaver.weave(bytes));
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        String internalName = name.replace('.', '/');
        byte[] bytes = readable.get(internalName);
        if (bytes == null) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : define(internalName, Weaver.weave(bytes));
        }
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        byte[] bytes = name.endsWith(SUFFIX) ? readable.get(name.substring(0, name.length() - SUFFIX.length())) : null;
        return bytes != null ? new ByteArrayInputStream(bytes) : super.getResourceAsStream(name);
    }
}
