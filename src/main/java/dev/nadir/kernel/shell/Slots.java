package dev.nadir.kernel.shell;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.FieldNode;

/**
 * The lasting homes of cell variables and methods. JShell moves both to a new class whenever it compiles them again,
 * which loses values and strands lambdas; code that goes through a slot does not notice.
 *
 * <p>A variable has one holder class for each type that it has had, and a method one {@link Forwarder} for each
 * descriptor.
 */
final class Slots {
    private static final Pattern HOLDER = Pattern.compile("REPL\\.\\$Slot\\$\\d+\\.");

    private final CellLoader loader;
    private final Map<String, String> holdersByNameAndType = new HashMap<>();
    private final Map<String, String> holdersByField = new HashMap<>();
    private final Map<String, String> holdersByName = new HashMap<>();
    private final Set<String> readByLambdas = new HashSet<>();
    private final Map<Method, Forwarder> forwarders = new LinkedHashMap<>();
    private int count;

    /** What became of a variable's earlier value when it was compiled again. */
    enum Move {
        NONE,
        /** Its type changed, and the value is gone. */
        DROPPED,
        /** Its type changed, and only lambdas made earlier see the value. */
        STRANDED
    }

    Slots(CellLoader loader) {
        this.loader = loader;
    }

    static ClassWriter newClass(String name) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, "java/lang/Object", null);
        return writer;
    }

    /** Drops the names of slot classes, which the JVM's messages about null mention. */
    static String unwrapped(String text) {
        return HOLDER.matcher(text).replaceAll("");
    }

    /** Gives a home to the variable that a wrapper class declares. */
    Move declare(String wrapper, FieldNode field) throws ReflectiveOperationException {
        String type = Objects.requireNonNullElse(field.signature, field.desc);
        String holder = holdersByNameAndType.computeIfAbsent(field.name + " " + type, key -> newHolder(field));
        holdersByField.put(wrapper + "." + field.name, holder);
        String previous = holdersByName.put(field.name, holder);
        if (previous == null || previous.equals(holder)) {
            return Move.NONE;
        }
        if (readByLambdas.contains(previous)) {
            return Move.STRANDED;
        }
        Field old = loader.load(previous).getField(field.name);
        boolean held = old.get(null) != null;
        if (!old.getType().isPrimitive()) {
            old.set(null, null);
        }
        return held ? Move.DROPPED : Move.NONE;
    }

    private String newHolder(FieldNode field) {
        String name = nextName();
        ClassWriter writer = newClass(name);
        writer.visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, field.name, field.desc, field.signature, null);
        loader.put(name, writer.toByteArray());
        return name;
    }

    /** The holder that stands for a wrapper's field, or null if that is no cell variable. */
    @Nullable
    String holder(String wrapper, String name, boolean fromLambda) {
        String holder = holdersByField.get(wrapper + "." + name);
        if (holder != null && fromLambda) {
            readByLambdas.add(holder);
        }
        return holder;
    }

    /** A variable's type as source text that depends on no import. */
    @Nullable
    String qualifiedType(String name) throws NoSuchFieldException {
        String holder = holdersByName.get(name);
        if (holder == null) {
            return null;
        }
        String type = loader.load(holder).getField(name).getGenericType().getTypeName();
        return Tracebacks.unwrapped(type).replace('$', '.');
    }

    Forwarder forwarder(Method method) {
        return forwarders.computeIfAbsent(method, key -> new Forwarder(nextName(), key, loader));
    }

    /** Sends every call of a method to its definition in this class. */
    void define(Method method, String definition) throws ReflectiveOperationException {
        forwarder(method).leadTo(definition);
        String signature = withoutResult(method);
        for (Map.Entry<Method, Forwarder> other : forwarders.entrySet()) {
            if (!other.getKey().equals(method) && withoutResult(other.getKey()).equals(signature)) {
                other.getValue().retire();
            }
        }
    }

    private static String withoutResult(Method method) {
        return method.getName()
                + method.getDescriptor().substring(0, method.getDescriptor().indexOf(')'));
    }

    private String nextName() {
        return "REPL/$Slot$" + ++count;
    }
}
