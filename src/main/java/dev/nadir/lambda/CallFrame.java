package dev.nadir.lambda;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The locals and the operand stack of one call. As in the JVM, a long or a double takes two slots. */
final class CallFrame {
    final Body body;
    final Object[] slots;
    /** The index of the next instruction. */
    int next;
    /** The type in which the caller wants the result. */
    Type result = Type.VOID_TYPE;

    private int top;

    CallFrame(Body body, Type[] types, Object[] arguments) {
        this.body = body;
        slots = new Object[body.method.maxLocals + body.method.maxStack];
        for (int i = 0; i < types.length; i++) {
            push(arguments[i], types[i].getSize());
        }
        top = body.method.maxLocals;
    }

    void push(Object value) {
        slots[top++] = value;
    }

    void push(Object value, int size) {
        if (size > 0) {
            slots[top] = value;
            top += size;
        }
    }

    Object pop() {
        return slots[--top];
    }

    Object pop(int size) {
        top -= size;
        return size == 0 ? Value.NULL : slots[top];
    }

    int popInt() {
        return (int) pop();
    }

    /** The arguments of a call, in order. */
    Object[] pop(Type[] types) {
        Object[] arguments = new Object[types.length];
        for (int i = types.length - 1; i >= 0; i--) {
            arguments[i] = pop(types[i].getSize());
        }
        return arguments;
    }

    /** Does one of the instructions from POP to SWAP. */
    void shuffle(int opcode) {
        switch (opcode) {
            case Opcodes.POP -> top--;
            case Opcodes.POP2 -> top -= 2;
            case Opcodes.DUP, Opcodes.DUP_X1, Opcodes.DUP_X2 -> duplicate(1, opcode - Opcodes.DUP);
            case Opcodes.DUP2, Opcodes.DUP2_X1, Opcodes.DUP2_X2 -> duplicate(2, opcode - Opcodes.DUP2);
            default -> {
                Object upper = pop();
                Object lower = pop();
                push(upper);
                push(lower);
            }
        }
    }

    /** Puts a copy of the top {@code size} slots beneath the {@code under} slots below them. */
    private void duplicate(int size, int under) {
        int bottom = top - size - under;
        System.arraycopy(slots, bottom, slots, bottom + size, size + under);
        System.arraycopy(slots, top, slots, bottom, size);
        top += size;
    }
}
