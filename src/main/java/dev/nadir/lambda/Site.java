package dev.nadir.lambda;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A call as the bytecode states it. */
final class Site {
    /** One of the invoke instructions, or NEW for a reference to a constructor. */
    final int opcode;

    final Class<?> owner;
    final String name;
    final String descriptor;
    /** The types of the arguments, with the receiver first if there is one. */
    final Type[] arguments;

    final Type result;

    /** The class that the method was last looked up in, and what was found. Most calls only ever meet one. */
    @Nullable
    Class<?> lastType;

    @Nullable
    Body lastBody;

    /** The method, once it has been called for real. */
    @Nullable
    Method method;

    Site(int opcode, Class<?> owner, String name, String descriptor) {
        this.opcode = opcode;
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
        arguments = Type.getArgumentTypes(hasReceiver() ? "(Ljava/lang/Object;" + descriptor.substring(1) : descriptor);
        result = Type.getReturnType(descriptor);
    }

    boolean hasReceiver() {
        return opcode != Opcodes.INVOKESTATIC && opcode != Opcodes.NEW;
    }

    @Override
    public String toString() {
        String type = owner.getSimpleName();
        // The classes that hold a notebook's cells have names that their author never saw.
        return name.equals("<init>") ? "new " + type : owner.getPackageName().equals("REPL") ? name : type + "." + name;
    }
}
