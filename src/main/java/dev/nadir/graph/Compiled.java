package dev.nadir.graph;

import static org.objectweb.asm.Opcodes.*;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * A program as JVM bytecode. It does the same operations in the same order as the interpreter, so it gives the same bits.
 * Each is a hidden class, which is unloaded with its function.
 */
abstract class Compiled implements Code {
    /** A longer program would keep the JIT busy for longer than it saves. */
    static final int MAX_INSTRUCTIONS = 20_000;

    static final String BASE = Type.getInternalName(Compiled.class);
    static final String NAME = BASE + "Program";

    final double[][] tables;

    Compiled(double[][] tables) {
        this.tables = tables;
    }

    static Code of(Program program) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, BASE, null);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "([[D)V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitVarInsn(ALOAD, 1);
        constructor.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", "([[D)V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        Partition partition = new Partition(program);
        for (int method = 0; method < partition.methods.size(); method++) {
            Emitter.write(writer, program, partition, method);
        }
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(Code.class)
                    .getDeclaredConstructor(double[][].class)
                    .newInstance((Object) program.tables());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("A compiled graph cannot be loaded.", e);
        }
    }
}
