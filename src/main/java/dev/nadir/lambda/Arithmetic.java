package dev.nadir.lambda;

import static org.objectweb.asm.Opcodes.*;

import dev.nadir.graph.Op;
import dev.nadir.lambda.Value.Active;
import java.util.List;

/** The JVM's arithmetic, conversions and comparisons. Opcodes come in runs of int, long, float and double. */
final class Arithmetic {
    private static final List<Op> DOUBLE_OPS = List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.REMAINDER);

    private Arithmetic() {}

    /** The slots that the type at this place in a run takes. */
    static int size(int place) {
        return place == 1 || place == 3 ? 2 : 1;
    }

    /** Does an instruction from IADD to LXOR. */
    static void calculate(int opcode, CallFrame frame, Recorder recorder) {
        int place = (opcode - IADD) % (opcode < ISHL ? 4 : 2);
        int operation = opcode - place;
        int size = size(place);
        Object b = frame.pop(operation >= ISHL && operation <= IUSHR ? 1 : size);
        Object a = operation == INEG ? b : frame.pop(size);
        Object result = switch (place) {
            case 0 -> (int) whole(operation, (int) a, (int) b, Integer.SIZE);
            case 1 -> whole(operation, (long) a, ((Number) b).longValue(), Long.SIZE);
            // A double has more than twice the digits of a float, so rounding twice gives the float's result.
            case 2 -> (float) op(operation).apply((float) a, (float) b);
            default -> recorder.apply(op(operation), a, b);
        };
        frame.push(result, size);
    }

    private static Op op(int operation) {
        return operation == INEG ? Op.NEGATE : DOUBLE_OPS.get((operation - IADD) / 4);
    }

    private static long whole(int operation, long a, long b, int bits) {
        long shift = b & (bits - 1);
        return switch (operation) {
            case IADD -> a + b;
            case ISUB -> a - b;
            case IMUL -> a * b;
            case IDIV -> a / b;
            case IREM -> a % b;
            case INEG -> -a;
            case ISHL -> a << shift;
            case ISHR -> a >> shift;
            case IUSHR -> (bits == Integer.SIZE ? a & 0xFFFFFFFFL : a) >>> shift;
            case IAND -> a & b;
            case IOR -> a | b;
            default -> a ^ b;
        };
    }

    /** Does an instruction from I2L to I2S. */
    static void convert(int opcode, CallFrame frame, Recorder recorder) {
        Object value = frame.pop(opcode >= I2B ? 1 : size((opcode - I2L) / 3));
        if (value instanceof Active && opcode == D2F) {
            throw new Untraceable("it rounds a value that depends on x to a float");
        }
        Number number = value instanceof Active ? (Number) recorder.truncate(value) : (Number) value;
        switch (opcode) {
            case I2L, F2L, D2L -> frame.push(number.longValue(), 2);
            case I2D, L2D, F2D -> frame.push(number.doubleValue(), 2);
            case I2F, L2F, D2F -> frame.push(number.floatValue());
            case I2B -> frame.push((int) number.byteValue());
            case I2S -> frame.push((int) number.shortValue());
            case I2C -> frame.push(number.intValue() & 0xFFFF);
            default -> frame.push(number.intValue());
        }
    }

    /** Does an instruction from LCMP to DCMPG. */
    static void compare(int opcode, CallFrame frame, Recorder recorder) {
        int size = opcode == FCMPL || opcode == FCMPG ? 1 : 2;
        Object b = frame.pop(size);
        Object a = frame.pop(size);
        if (opcode == LCMP) {
            frame.push(Long.compare((long) a, (long) b));
            return;
        }
        int jump = frame.body.code[frame.next].getOpcode();
        int order = jump == IFEQ || jump == IFNE ? recorder.distinguish(a, b) : recorder.compare(a, b);
        frame.push(order != 2 ? order : opcode == FCMPG || opcode == DCMPG ? 1 : -1);
    }

    /** Pops the operands of a jump, and tells whether it is taken. */
    static boolean jumps(int opcode, CallFrame frame) {
        if (opcode == GOTO) {
            return true;
        }
        if (opcode > IF_ICMPLE) {
            Object other = opcode >= IFNULL ? Value.NULL : frame.pop();
            return identical(frame.pop(), other) == (opcode == IF_ACMPEQ || opcode == IFNULL);
        }
        int b = opcode >= IF_ICMPEQ ? frame.popInt() : 0;
        int a = frame.popInt();
        return switch (opcode) {
            case IFEQ, IF_ICMPEQ -> a == b;
            case IFNE, IF_ICMPNE -> a != b;
            case IFLT, IF_ICMPLT -> a < b;
            case IFGE, IF_ICMPGE -> a >= b;
            case IFGT, IF_ICMPGT -> a > b;
            default -> a <= b;
        };
    }

    @SuppressWarnings("ReferenceEquality") // The instruction compares references.
    static boolean identical(Object a, Object b) {
        return a == b;
    }
}
