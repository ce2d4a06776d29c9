package dev.nadir.kernel.shell;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The class that JShell wraps around a declaration, followed by the classes nested in it. */
record Wrapper(List<ClassNode> classes) {
    private static final Pattern NAME = Pattern.compile("REPL/\\$JShell\\$\\d\\w*");

    static Wrapper read(String name, Function<String, byte @Nullable []> files, int flags) {
        List<ClassNode> classes = new ArrayList<>(List.of(parse(Objects.requireNonNull(files.apply(name)), flags)));
        for (String nested : Objects.requireNonNullElse(classes.get(0).nestMembers, List.<String>of())) {
            classes.add(parse(Objects.requireNonNull(files.apply(nested)), flags));
        }
        return new Wrapper(classes);
    }

    private static ClassNode parse(byte[] bytes, int flags) {
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, flags);
        return node;
    }

    static boolean isWrapper(String internalName) {
        return internalName.startsWith("REPL/") && NAME.matcher(internalName).matches();
    }

    /** The name of the wrapper that is, or holds, this class. */
    static String nameAround(String internalName) {
        int nested = internalName.indexOf('$', "REPL/$JShell$".length());
        return nested < 0 ? internalName : internalName.substring(0, nested);
    }

    /** Whether a wrapper's method of this name is the user's own, and not made by JShell or the compiler. */
    static boolean isCellMethod(String name) {
        return !name.startsWith("<")
                && !name.equals("do_it$")
                && !name.equals("do_itAux")
                && !name.startsWith("lambda$")
                && !name.equals("$deserializeLambda$");
    }

    ClassNode outer() {
        return classes.get(0);
    }

    /** Whether it holds a type that other code can name, and so cannot be loaded afresh under another name. */
    boolean declaresType() {
        return outer().innerClasses.stream().anyMatch(inner -> outer().name.equals(inner.outerName));
    }

    List<FieldNode> variables() {
        return outer().fields.stream()
                .filter(field -> (field.access & Opcodes.ACC_SYNTHETIC) == 0)
                .toList();
    }

    List<Method> methods() {
        return outer().methods.stream()
                .filter(method -> isCellMethod(method.name))
                .map(method -> new Method(method.name, method.desc))
                .toList();
    }

    /** All that must stay the same for new code to take the place of the old. */
    List<String> shape() {
        boolean type = declaresType();
        List<String> shape = new ArrayList<>();
        for (ClassNode node : type ? classes : List.of(outer())) {
            shape.add(node.name + " " + node.access + node.superName + node.interfaces + node.signature
                    + node.permittedSubclasses);
            for (FieldNode field : type ? node.fields : variables()) {
                shape.add(field.name + " " + field.access + field.desc + field.signature + field.value);
            }
            for (MethodNode method : node.methods) {
                if (type || isCellMethod(method.name)) {
                    shape.add(method.name + " " + method.access + method.desc + method.signature + method.exceptions);
                }
            }
        }
        return shape;
    }

    /** The code of every method, or only of the static initialisers, in a form that can be compared. */
    List<String> code(boolean initialisersOnly) {
        List<String> code = new ArrayList<>();
        for (ClassNode node : classes) {
            ClassWriter writer = Slots.newClass(node.name);
            for (MethodNode method : node.methods) {
                if (!initialisersOnly || method.name.equals("<clinit>")) {
                    method.accept(writer);
                }
            }
            code.add(new String(writer.toByteArray(), StandardCharsets.ISO_8859_1));
        }
        return code;
    }
}
