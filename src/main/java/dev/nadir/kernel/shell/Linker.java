package dev.nadir.kernel.shell;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntUnaryOperator;
import jdk.jshell.spi.ExecutionControl;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * JShell's execution engine, which executes nothing: it collects class files, and links them once JShell has finished.
 *
 * <p>Each version of a method or of a variable's initialiser is loaded under a name of its own, so an old lambda keeps
 * its own body and reaches everything else through {@link Slots}. A declared type keeps its name and its objects while
 * only method bodies change.
 */
final class Linker implements ExecutionControl {
    private final CellLoader loader;
    private final Slots slots;
    private final Tracebacks tracebacks;
    private final Map<String, byte[]> files = new HashMap<>();
    private final Set<String> unlinked = new HashSet<>();
    private final Map<String, List<String>> typeCode = new HashMap<>();
    private final Map<String, String> versions = new HashMap<>();
    private int versionCount;

    /** Where a wrapper's code came from: its cell, and the cell's line for each of its own. */
    record Origin(CellSource cell, IntUnaryOperator lines) {}

    Linker(CellLoader loader, Slots slots, Tracebacks tracebacks) {
        this.loader = loader;
        this.slots = slots;
        this.tracebacks = tracebacks;
    }

    @Override
    public void load(ClassBytecodes[] classes) {
        for (ClassBytecodes file : classes) {
            String name = file.name().replace('.', '/');
            files.put(name, file.bytecodes());
            unlinked.add(Wrapper.nameAround(name));
        }
    }

    /** Accepts new code under an old name, or throws to have JShell rename it and compile its dependants again. */
    @Override
    public void redefine(ClassBytecodes[] classes) throws NotImplementedException {
        Map<String, byte[]> changed = new HashMap<>();
        for (ClassBytecodes file : classes) {
            changed.put(file.name().replace('.', '/'), file.bytecodes());
        }
        String name = Wrapper.nameAround(classes[0].name().replace('.', '/'));
        Wrapper before = Wrapper.read(name, files::get, ClassReader.SKIP_DEBUG);
        Wrapper after = Wrapper.read(name, file -> changed.getOrDefault(file, files.get(file)), ClassReader.SKIP_DEBUG);
        if (!before.shape().equals(after.shape()) || (isLoadedType(before) && !canSwap(before, after))) {
            throw new NotImplementedException("The class changed shape.");
        }
        files.putAll(changed);
        unlinked.add(name);
    }

    private boolean isLoadedType(Wrapper wrapper) {
        return wrapper.declaresType() && wrapper.classes().stream().anyMatch(node -> loader.isLoaded(node.name));
    }

    /** Swapping would not run a static initialiser again, so a change to one counts as a change of shape. */
    private boolean canSwap(Wrapper before, Wrapper after) {
        throughSlots(before);
        throughSlots(after);
        return before.code(true).equals(after.code(true))
                && (before.code(false).equals(after.code(false)) || Agent.isAvailable());
    }

    boolean isUnlinked(String wrapper) {
        return unlinked.contains(wrapper);
    }

    /** Makes these wrappers the current code, and returns what became of the variables among them. */
    Map<String, Slots.Move> link(Map<String, Origin> origins)
            throws ReflectiveOperationException, UnmodifiableClassException {
        unlinked.clear();
        Map<String, Slots.Move> moves = new LinkedHashMap<>();
        Map<String, Wrapper> wrappers = new LinkedHashMap<>();
        for (String name : origins.keySet()) {
            Wrapper wrapper = Wrapper.read(name, files::get, 0);
            wrappers.put(name, wrapper);
            for (FieldNode field : wrapper.variables()) {
                moves.put(field.name, slots.declare(name, field));
            }
        }
        List<ClassDefinition> swaps = new ArrayList<>();
        wrappers.forEach((name, wrapper) -> install(wrapper, Objects.requireNonNull(origins.get(name)), swaps));
        if (!swaps.isEmpty()) {
            Agent.swap(swaps);
        }
        for (Wrapper wrapper : wrappers.values()) {
            for (Method method : wrapper.methods()) {
                slots.define(method, version(wrapper.outer().name));
            }
        }
        return moves;
    }

    private void install(Wrapper wrapper, Origin origin, List<ClassDefinition> swaps) {
        String name = wrapper.outer().name;
        if (wrapper.declaresType()) {
            Wrapper bare = Wrapper.read(name, files::get, ClassReader.SKIP_DEBUG);
            throughSlots(bare);
            List<String> code = bare.code(false);
            if (code.equals(typeCode.put(name, code)) && isLoadedType(wrapper)) {
                return;
            }
        }
        String version = wrapper.declaresType() ? name : name + "v" + ++versionCount;
        versions.put(name, version);
        Map<String, String> names = new HashMap<>();
        wrapper.classes().forEach(node -> names.put(node.name, version + node.name.substring(name.length())));
        throughSlots(wrapper);
        for (ClassNode node : wrapper.classes()) {
            locate(node, origin);
            ClassWriter writer = new ClassWriter(0);
            node.accept(new ClassRemapper(writer, new SimpleRemapper(Opcodes.ASM9, names)));
            String renamed = Objects.requireNonNull(names.get(node.name));
            byte[] bytes = writer.toByteArray();
            if (loader.isLoaded(renamed)) {
                swaps.add(loader.redefinition(renamed, bytes));
            }
            loader.put(renamed, bytes);
            tracebacks.register(renamed, origin.cell());
        }
    }

    /** Points every use of a cell variable or method at its slot. */
    private void throughSlots(Wrapper wrapper) {
        boolean type = wrapper.declaresType();
        for (ClassNode node : wrapper.classes()) {
            for (MethodNode method : node.methods) {
                boolean lambda = method.name.startsWith("lambda$") || (!type && !Wrapper.isWrapper(node.name));
                for (AbstractInsnNode instruction : method.instructions) {
                    if (instruction instanceof FieldInsnNode field && Wrapper.isWrapper(field.owner)) {
                        field.owner =
                                Objects.requireNonNullElse(slots.holder(field.owner, field.name, lambda), field.owner);
                    } else if (instruction instanceof MethodInsnNode call
                            && Wrapper.isWrapper(call.owner)
                            && Wrapper.isCellMethod(call.name)) {
                        call.owner = slots.forwarder(new Method(call.name, call.desc)).owner;
                    }
                }
            }
        }
    }

    /** Makes stack traces name the cell and its lines. */
    private static void locate(ClassNode node, Origin origin) {
        node.sourceFile = origin.cell().label();
        for (MethodNode method : node.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof LineNumberNode line) {
                    line.line = origin.lines().applyAsInt(line.line);
                }
            }
        }
    }

    private String version(String wrapper) {
        return Objects.requireNonNull(versions.get(wrapper));
    }

    /** The task that runs a linked variable's initialiser, and returns the value. */
    Callable<?> initialiser(String wrapper) {
        String version = version(wrapper);
        return () -> {
            java.lang.reflect.Method entry = loader.load(version).getDeclaredMethod("do_it$");
            entry.setAccessible(true);
            return entry.invoke(null);
        };
    }

    @Override
    public String invoke(String className, String methodName) {
        return "";
    }

    @Override
    public void addToClasspath(String path) {}

    @Override
    public String varValue(String className, String varName) throws NotImplementedException {
        throw new NotImplementedException("Values are not kept in JShell's classes.");
    }

    @Override
    public Object extensionCommand(String command, @Nullable Object argument) throws NotImplementedException {
        throw new NotImplementedException(command);
    }

    @Override
    public void stop() {}

    @Override
    public void close() {}
}
