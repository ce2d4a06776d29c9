package dev.nadir.lambda;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Finds classes, fields and the code of methods. Bytes come from each class's own loader, which in a notebook serves the
 * newest version of a cell, so a library must not outlive the run that it was made for.
 */
final class ClassLibrary {
    private final Map<Class<?>, Map<String, Body>> methods = new HashMap<>();
    private final Map<Class<?>, byte[]> sources = new HashMap<>();

    /** Whether a class is interpreted. Java's own are not, but for the default methods of functional interfaces. */
    static boolean follows(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        boolean platform = loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
        return !type.isArray()
                && !type.isHidden()
                // A test runner or an IDE puts its own class in System.out, whose insides say nothing to the user.
                && !PrintStream.class.isAssignableFrom(type)
                && (!platform || type.getPackageName().equals("java.util.function"));
    }

    /** The class of this internal name, as {@code user} sees it. */
    static Class<?> load(String name, Class<?> user) {
        try {
            return Class.forName(name.replace('/', '.'), false, user.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new Untraceable("it uses the class " + name.replace('/', '.') + ", which cannot be found");
        }
    }

    /** The call that a method handle stands for. */
    static Site site(Handle handle, Class<?> user) {
        int opcode = switch (handle.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKESPECIAL -> Opcodes.INVOKESPECIAL;
            case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.NEW;
            default -> Opcodes.INVOKEVIRTUAL;
        };
        return new Site(opcode, load(handle.getOwner(), user), handle.getName(), handle.getDesc());
    }

    /** A field of a class or of its ancestors, opened if it can be. */
    static Field field(Class<?> owner, String name) {
        for (Class<?> type : ancestry(owner)) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.trySetAccessible();
                    return field;
                }
            }
        }
        throw new Untraceable("it uses the field " + name + ", which cannot be found");
    }

    /** The code that a call runs on a receiver of this class, or null if that is Java's own. */
    @Nullable
    Body resolve(Site site, Class<?> receiver) {
        if (!receiver.equals(site.lastType)) {
            String key = site.name + site.descriptor;
            Body named = declared(site.owner).get(key);
            boolean virtual = site.hasReceiver()
                    && site.opcode != Opcodes.INVOKESPECIAL
                    && !(named != null && named.has(Opcodes.ACC_PRIVATE));
            site.lastBody = inherited(virtual ? receiver : site.owner, key);
            site.lastType = receiver;
        }
        return site.lastBody;
    }

    /** A class's method comes before any default method, and a default method before those that it overrides. */
    private @Nullable Body inherited(Class<?> from, String key) {
        Body found = null;
        for (Class<?> type : ancestry(from)) {
            Body body = declared(type).get(key);
            if (body != null && !body.has(Opcodes.ACC_ABSTRACT)) {
                if (!type.isInterface() || type.equals(from)) {
                    return body;
                }
                found = found == null || found.owner.isAssignableFrom(type) ? body : found;
            }
        }
        return found;
    }

    /** The class, its superclasses, and then all their interfaces. */
    private static List<Class<?>> ancestry(Class<?> from) {
        List<Class<?>> types = new ArrayList<>();
        for (Class<?> type = from; type != null; type = type.getSuperclass()) {
            types.add(type);
        }
        for (int i = 0; i < types.size(); i++) {
            types.addAll(List.of(types.get(i).getInterfaces()));
        }
        return types;
    }

    /** A class's own methods, by name and descriptor; none if it is not followed. */
    Map<String, Body> declared(Class<?> type) {
        return methods.computeIfAbsent(type, t -> follows(t) ? read(t) : Map.of());
    }

    private Map<String, Body> read(Class<?> type) {
        byte[] bytes = bytes(type);
        ClassNode node = new ClassNode();
        try {
            new ClassReader(bytes).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // There are no bytes, or they are of a Java that is newer than ASM.
            throw new Untraceable("the code of the class " + type.getName() + " cannot be read");
        }
        if (type.getClassLoader() != null && !type.getClassLoader().equals(ClassLoader.getSystemClassLoader())) {
            sources.put(type, bytes);
        }
        Map<String, Body> bodies = new LinkedHashMap<>();
        node.methods.forEach(method -> bodies.put(method.name + method.desc, new Body(type, method)));
        return bodies;
    }

    /** The bytes that were read of classes which may change, as those of the class path cannot. */
    Map<Class<?>, byte[]> sources() {
        return sources;
    }

    /** A class file as it is now; empty if it cannot be had. */
    static byte[] bytes(Class<?> type) {
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return in == null ? new byte[0] : in.readAllBytes();
        } catch (IOException unreadable) {
            return new byte[0];
        }
    }
}
