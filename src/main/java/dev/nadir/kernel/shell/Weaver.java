package dev.nadir.kernel.shell;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Weaves the {@link Guard} into a method: a check on entry and before each backward jump, and no exits. */
final class Weaver extends MethodVisitor {
    private static final String GUARD = Type.getInternalName(Guard.class);

    private final Set<Label> passed = new HashSet<>();

    private Weaver(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    static byte[] weave(byte[] bytes) {
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor methods = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String generic, String[] thrown) {
                return new Weaver(super.visitMethod(access, name, type, generic, thrown));
            }
        };
        new ClassReader(bytes).accept(methods, 0);
        return writer.toByteArray();
    }

    @Override
    public void visitCode() {
        super.visitCode();
        check();
    }

    @Override
    public void visitLabel(Label label) {
        passed.add(label);
        super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        if (passed.contains(target)) {
            check();
        }
        super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String type, boolean onInterface) {
        String standIn = exitStandIn(owner, name);
        if (standIn == null) {
            super.visitMethodInsn(opcode, owner, name, type, onInterface);
        } else {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, GUARD, "exit", standIn, false);
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... arguments) {
        Object[] guarded = arguments.clone();
        for (int i = 0; i < guarded.length; i++) {
            String standIn =
                    guarded[i] instanceof Handle target ? exitStandIn(target.getOwner(), target.getName()) : null;
            if (standIn != null) {
                guarded[i] = new Handle(Opcodes.H_INVOKESTATIC, GUARD, "exit", standIn, false);
            }
        }
        super.visitInvokeDynamicInsn(name, type, bootstrap, guarded);
    }

    /** The descriptor of the {@code Guard.exit} that replaces this method, if it would end the JVM. */
    private static @Nullable String exitStandIn(String owner, String name) {
        if (!name.equals("exit") && !name.equals("halt")) {
            return null;
        }
        return switch (owner) {
            case "java/lang/System" -> "(I)V";
            case "java/lang/Runtime" -> "(Ljava/lang/Runtime;I)V";
            default -> null;
        };
    }

    private void check() {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, GUARD, "check", "()V", false);
    }
}
