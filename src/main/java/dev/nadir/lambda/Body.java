package dev.nadir.lambda;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** The code of one method. */
final class Body {
    final Class<?> owner;
    final MethodNode method;
    final AbstractInsnNode[] code;
    /** By instruction: the class, field or call that it names, once that has been looked up. */
    private final @Nullable Object[] links;

    Body(Class<?> owner, MethodNode method) {
        this.owner = owner;
        this.method = method;
        code = method.instructions.toArray();
        links = new Object[code.length];
    }

    boolean has(int modifier) {
        return (method.access & modifier) != 0;
    }

    boolean isNative() {
        return has(Opcodes.ACC_NATIVE);
    }

    int indexOf(LabelNode label) {
        return method.instructions.indexOf(label);
    }

    <T> T link(int instruction, Class<T> kind, Supplier<T> lookUp) {
        Object link = links[instruction];
        if (link == null) {
            link = lookUp.get();
            links[instruction] = link;
        }
        return kind.cast(link);
    }
}
